import { describe, expect, it } from 'vitest'
import { Random } from '../../../../src-shared/numerics/random'
import { perNode } from '../../../../src-shared/systems/per-node'
import { drawProblem, solveWith } from '../../../support/problems'
import { expectClose } from '../single-budget'
import { bruteForce, expectCertified, randomLink, solve } from './support'

const RULES = { reference: { idleSecondSlot: true }, fr: { only: 'relay' }, 'single-relay': { singleRelay: true } }

describe.each(Object.keys(RULES))('per-node %s', (scheme) => {
  it.each([
    [1, 4, 60],
    [2, 1, 30],
    [2, 2, 6],
    [3, 1, 1]
  ])('equals brute force with %i subcarriers and %i relays', (carriers, relays, count) => {
    for (let seed = 0; seed < count; seed++) {
      const random = new Random(carriers, relays, seed)
      const link = randomLink(random, { carriers, relays, powerDb: 30 * random.uniform() - 15, spreadDb: 15 })
      // A strong direct link on some draws is what sets the protocols apart.
      if (seed % 2) link.sd = link.sd.map((gain) => 8 * gain)
      const [result, optimum] = [solve(link, scheme), bruteForce(link, RULES[scheme])]
      expectCertified(result, optimum, `seed ${seed}`)
      expectClose(result.objective, optimum, 1e-4)
    }
  })

  it('closes its gap at the size of the preset', () => {
    for (let draw = 0; draw < 9; draw++) {
      expectCertified(solveWith(perNode, scheme, drawProblem(perNode, { powerDbw: 10 + 5 * (draw % 9) }, draw)))
    }
  })
})

describe('per-node protocols, on worked cases', () => {
  it('differ in what they make of a strong direct link', () => {
    const link = { sd: [6], sr: [[3]], rd: [[9]], source: 1, relays: [1] }
    const rates = ['optimal', 'reference', 'fr'].map((scheme) => solve(link, scheme).objective)
    rates.forEach((rate, index) => expectClose(rate, [4, Math.log2(7), 2][index], 1e-6))
  })

  it('gives one relay no beamforming gain', () => {
    const link = { sd: [0.5], sr: [[10], [10]], rd: [[1], [2]], source: 1, relays: [1, 1] }
    const result = solve(link, 'single-relay')
    expectClose(result.objective, Math.log2(1 + 0.5 + 2), 1e-6)
    expect(result.allocation[0].relays[0]).toBe(0)
  })

  it('carries nothing when always relayed and no relay hears the source', () => {
    const result = solve({ sd: [5, 1], sr: [[0, 0]], rd: [[1, 1]], source: 1, relays: [1] }, 'fr')
    expect(result).toMatchObject({ status: 'optimal', objective: 0 })
  })
})
