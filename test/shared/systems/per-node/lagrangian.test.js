import { expect, it } from 'vitest'
import { Random } from '../../../../src-shared/numerics/random'
import { perNode } from '../../../../src-shared/systems/per-node'
import { maximiseLagrangian, roundOffOf } from '../../../../src-shared/systems/per-node/dual/lagrangian'
import { emptyAllocation } from '../../../../src-shared/systems/per-node/primal/allocation'
import { networkOf } from '../../../../src-shared/systems/per-node/primal/network'
import { drawProblem } from '../../../support/problems'

it('gives the per-node dual value with one logarithm as with one for each subcarrier', () => {
  const random = new Random(7)
  for (let draw = 0; draw < 60; draw++) {
    const network = networkOf(drawProblem(perNode, { carriers: 128, powerDbw: 4 * draw - 90 }, draw))
    const prices = network.budgets.map(() => 10 ** (8 * random.uniform() - 6))
    const [used, usedAgain] = [0, 1].map(() => new Float64Array(network.nodes))
    const quick = maximiseLagrangian(network, prices, used, null)
    const exact = maximiseLagrangian(network, prices, usedAgain, emptyAllocation(network))
    expect(Math.abs(quick - exact)).toBeLessThanOrEqual(roundOffOf(network, quick))
    expect(used).toEqual(usedAgain)
  }
})
