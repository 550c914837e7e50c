import { describe, expect, it } from 'vitest'
import { Random } from '../../../../src-shared/numerics/random'
import { perNode } from '../../../../src-shared/systems/per-node'
import { parseProblem } from '../../../../src-shared/systems/problem-json'
import { drawProblem, solveWith } from '../../../support/problems'
import { expectClose, rowPower } from '../single-budget'
import { mapLinkGains, randomLink, solve } from './support'

describe.each(perNode.schemes.map(({ id }) => id))('per-node %s', (scheme) => {
  const link = randomLink(new Random(4), { carriers: 10, relays: 3, powerDb: 3 })

  it.each([1e12, 1e-12])('gives the same rate with gains scaled by %d and powers inversely', (factor) => {
    const scaled = mapLinkGains(link, (values) => values.map((gain) => gain * factor))
    const budgets = { source: link.source / factor, relays: link.relays.map((watts) => watts / factor) }
    // Over many iterations the subgradient's oscillation magnifies the rounding of the scaling itself.
    const rate = (of) => solve(of, scheme, { iterationLimit: 20 }).objective
    expectClose(rate({ ...scaled, ...budgets }), rate(link), 1e-6)
  })

  it('has a rate of 0 and no energy per bit where nothing can be sent', () => {
    for (const dead of [{ ...link, source: 0 }, mapLinkGains(link, (values) => values.map(() => 0))]) {
      const { objective, metrics, note } = solve(dead, scheme)
      expect(objective, note).toBe(0)
      expect(metrics.energyPerBit).toBeUndefined()
    }
  })
})

// The heuristic spreads the source's power equally by definition.
it.each(['optimal', 'dual-subgradient', 'iterative', 'direct'])(
  'per-node %s gives null subcarriers no power',
  (scheme) => {
    const link = randomLink(new Random(4), { carriers: 10, relays: 3 })
    const { objective, allocation } = solve(
      mapLinkGains(link, (values) => values.map((gain, k) => (k % 3 === 0 ? 0 : gain))),
      scheme
    )
    expect(objective).toBeGreaterThan(0)
    expect([0, 3, 6, 9].map((k) => rowPower(allocation[k]))).toEqual([0, 0, 0, 0])
  }
)

describe('per-node heuristic', () => {
  it('follows the paper’s rule, and reports the energy per bit', () => {
    const { allocation, objective, metrics } = solve(
      {
        sd: [1, 5, 1, 4],
        sr: [
          [9, 2, 2, 5],
          [3, 1, 8, 1]
        ],
        rd: [
          [3, 1, 1, 1],
          [9, 9, 1, 9]
        ],
        source: 4,
        relays: [4, 2]
      },
      'heuristic'
    )
    // Relay 0 hears subcarriers 0 and 3 best, but 3 does better direct, so half its budget stays unspent.
    expect(allocation.map(({ mode, source1, source2, relays }) => [mode, source1, source2, ...relays])).toEqual([
      ['relay', 1, 0, 2, 0],
      ['direct', 0.5, 0.5, 0, 0],
      ['relay', 1, 0, 0, 2],
      ['direct', 0.5, 0.5, 0, 0]
    ])
    expectClose(objective, Math.log2(8 * 3.5 ** 2 * 4 * 3 ** 2))
    expectClose(metrics.energyPerBit, 8e-3 / objective)
  })
})

describe('per-node direct', () => {
  it('water-fills both slots', () => {
    const result = solve({ sd: [1, 0.5, 0.1], sr: [[9, 9, 9]], rd: [[9, 9, 9]], source: 6, relays: [6] }, 'direct')
    expect(result.status).toBe('optimal')
    expect(result.allocation.map(({ source1 }) => source1)).toEqual([2, 1, 0].map((watts) => expect.closeTo(watts, 12)))
    expectClose(result.objective, 2 * Math.log2(3 * 1.5))
  })
})

describe('per-node iterative', () => {
  it('never loses rate, and ends at the audited one', () => {
    let longest = 0
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(5, seed)
      const link = randomLink(random, { carriers: 16, relays: 4, powerDb: 40 * random.uniform() - 20, spreadDb: 20 })
      const { status, objective, traces, metrics } = solve(link, 'iterative')
      const rates = traces[0].values
      expect(status).toBe('local')
      expect(rates).toEqual(rates.toSorted((a, b) => a - b))
      expectClose(rates.at(-1), objective, 1e-12)
      longest = Math.max(longest, metrics.iterations)
    }
    expect(longest).toBeGreaterThan(2)
  })

  const widening = { sd: [0.1], sr: [[10], [8], [1]], rd: [[1], [1], [50]], source: 1, relays: [1, 1, 1] }

  it('starts with the best first hop, then takes in the relays that can decode', () => {
    const { traces, allocation } = solve(widening, 'iterative')
    expect(traces[0].values).toEqual([2.1, 5.1].map((ratio) => expect.closeTo(Math.log2(ratio), 6)))
    expect(allocation[0].relays).toEqual([1, 1, 0].map((watts) => expect.closeTo(watts, 6)))
  })

  it('says when it was cut short', () => {
    const result = solve(widening, 'iterative', { iterationLimit: 1 })
    expect(result).toMatchObject({ status: 'limit', note: expect.stringMatching(/still changing/) })
    expectClose(result.objective, Math.log2(2.1), 1e-6)
  })
})

describe('per-node dual-subgradient', () => {
  it('takes the paper’s steps', () => {
    const link = { sd: [10], sr: [[1]], rd: [[1]], source: 1, relays: [1] }
    const { traces } = solve(link, 'dual-subgradient', { start: 'ones', stepDelay: 3, epsilon: 0, iterationLimit: 3 })
    const next = (price, step) => price - step * (1 - 2 * (Math.LOG2E / price - 1 / 10))
    const prices = [1, next(1, 1), next(next(1, 1), 4 / 5)]
    expect(traces[1].values).toEqual(prices.map((price) => expect.closeTo(price, 12)))
  })

  it('is within ε of the optimum whenever its stopping rule fires', () => {
    let fired = 0
    for (let seed = 0; seed < 40; seed++) {
      const link = randomLink(new Random(6, seed), { carriers: 3, relays: 2, powerDb: 10 })
      const { status, objective, bound, metrics } = solve(link, 'dual-subgradient', { epsilon: 1 })
      if (status === 'limit') continue
      fired++
      expect(status).toBe('feasible')
      expect(metrics.iterations).toBeLessThan(1000)
      expect(bound - objective).toBeLessThanOrEqual(1)
      expect(solve(link).objective - objective).toBeLessThanOrEqual(1)
    }
    expect(fired).toBeGreaterThan(5)
  })

  it('still sends on a draw whose lowest dual value lies where nothing is bought', () => {
    const problem = drawProblem(perNode, { powerDbw: 10 }, 15)
    const [found, best] = ['dual-subgradient', 'optimal'].map((scheme) => solveWith(perNode, scheme, problem))
    expect(found.status).toBe('limit')
    expect(found.objective).toBeGreaterThan(0.9 * best.objective)
  })

  it('says when the rule never fired, and still keeps the budgets', () => {
    const problem = drawProblem(perNode)
    const result = solveWith(perNode, 'dual-subgradient', problem, { iterationLimit: 50 })
    expect(result).toMatchObject({ status: 'limit', note: expect.stringMatching(/had not fired .* 50$/) })
    expect(result.traces[0].values).toHaveLength(50)
    expect(result.bound).toBe(Math.min(...result.traces[0].values))
    expect(result.objective).toBeGreaterThan(0)
  })
})

describe('per-node input', () => {
  it('sets each relay’s budget from its offset', () => {
    const { data } = drawProblem(perNode, { powerDbw: 20, relayOffsetsDb: [0, -10, 10, 0, 0, -20] })
    expect(data).toEqual({ sourcePower: 100, relayPowers: [100, 10, 1000, 100, 100, 1] })
    expect(() => drawProblem(perNode, { relayOffsetsDb: [0, 0] })).toThrow(
      /relayOffsetsDb: lists 2 values for 6 relays/
    )
  })

  it('refuses a second destination', () => {
    const gains = { sd: [[[1], [1]]], sr: [[[1]]], rd: [[[1], [1]]] }
    expect(() => parseProblem(perNode, { sourcePower: 1, relayPowers: [1], gains })).toThrow(/one destination/)
  })
})
