import { expect, it } from 'vitest'
import { Random } from '../../../../src-shared/numerics/random'
import { perNode } from '../../../../src-shared/systems/per-node'
import { LagrangianMaximiser, roundOffOf } from '../../../../src-shared/systems/per-node/dual/lagrangian'
import { networkOf } from '../../../../src-shared/systems/per-node/primal/network'
import { drawProblem } from '../../../support/problems'

it('gives the per-node dual value with one logarithm as with one for each subcarrier', () => {
  const random = new Random(7)
  for (let draw = 0; draw < 60; draw++) {
    const network = networkOf(drawProblem(perNode, { carriers: 128, powerDbw: 4 * draw - 90 }, draw))
    const prices = network.budgets.map(() => 10 ** (8 * random.uniform() - 6))
    const maximiser = new LagrangianMaximiser(network).maximiseAt(prices)
    const quick = maximiser.quickValue()
    expect(Math.abs(quick - maximiser.value())).toBeLessThanOrEqual(roundOffOf(network, quick))
  }
})

it('keeps the modes of a fresh search while the prices wander, or fall to 0', () => {
  const random = new Random(8)
  let changes = 0
  for (let draw = 0; draw < 12; draw++) {
    const network = networkOf(drawProblem(perNode, { carriers: 47 + (draw % 2), powerDbw: 5 * draw - 5 }, draw))
    const following = new LagrangianMaximiser(network)
    const trends = network.budgets.map(() => 0.012 * (random.uniform() - 0.5))
    let prices = network.budgets.map((_, node) => (node === 0 ? 30 : 3) * (0.2 + random.uniform()))
    const resultAt = (maximiser, prices) => [
      maximiser.maximiseAt(prices).allocation().modes.join(),
      maximiser.used.join()
    ]
    const path = Array.from({ length: 300 }, (_, step) => {
      prices = prices.map((price, node) => price * (1 + trends[node] + 0.002 * random.normal()))
      if (step === 200) prices[1 + (draw % 6)] = 0
      return prices
    })
    const followed = path.map((prices) => resultAt(following, prices))
    expect(followed).toEqual(path.map((prices) => resultAt(new LagrangianMaximiser(network), prices)))
    changes += followed.filter(([modes], step) => modes !== followed[step - 1]?.[0]).length
  }
  expect(changes).toBeGreaterThan(50)
})
