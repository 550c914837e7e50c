import { describe, expect, it } from 'vitest'
import { Random } from '../../../../src-shared/numerics/random'
import { afPairing } from '../../../../src-shared/systems/af-pairing'
import { Medium } from '../../../../src-shared/systems/af-pairing/contention'
import { parseProblem } from '../../../../src-shared/systems/problem-json'
import { drawProblem, readVectors, solveWith } from '../../../support/problems'
import { expectClose, nodesOf } from '../single-budget'

const IDEAL = { windowMs: 0, deadlineMs: 1e60, tolerance: 1e-9 }
const solve = (problem, options) => solveWith(afPairing, 'distributed', problem, options)

describe('contention for one pair', () => {
  const timing = { timerConstant: 1, window: 0.01, deadline: 10, retries: 7 }
  const flags = (...lagrangians) => lagrangians.map((lagrangian, relay) => ({ relay, lagrangian, watts: [1, 1] }))

  it('lets the shortest timer silence the others', () => {
    const medium = new Medium(timing, new Random(1))
    expect(medium.contend(flags(1, 4, 2))).toMatchObject({ flag: { relay: 1 }, time: 0.26 })
    expect(medium).toMatchObject({ flags: 1, collisions: 0 })
  })

  it('backs off after a collision until the best relay is heard', () => {
    const flagCounts = new Set()
    for (let seed = 0; seed < 50; seed++) {
      const medium = new Medium(timing, new Random(seed))
      const { flag, time } = medium.contend(flags(2, 2.01, 0.2))
      expect(flag.relay).toBe(1)
      expect(time).toBeGreaterThan(0.51)
      expect(medium.collisions).toBeGreaterThan(0)
      flagCounts.add(medium.flags)
    }
    // Two collide; then the better one is heard first, or after the other.
    expect([...flagCounts]).toEqual(expect.arrayContaining([3, 4]))
  })

  it('leaves the pair to a worse relay once the better ones give up', () => {
    expect(new Medium({ ...timing, retries: 0 }, new Random(1)).contend(flags(2, 2, 1)).flag.relay).toBe(2)
  })

  it('hears nothing after the deadline', () => {
    expect(new Medium(timing, new Random(1)).contend([null, ...flags(0.09)])).toBeNull()
  })
})

describe('the distributed scheme', () => {
  it('matches the central dual method without collisions', () => {
    for (let draw = 0; draw < 15; draw++) {
      const problem = drawProblem(afPairing, { carriers: 8, carrierPowerDbw: 2 * draw - 12 }, draw)
      const central = solveWith(afPairing, 'optimal', problem)
      const result = solve(problem, IDEAL)
      expect(nodesOf(central)).toBe(1)
      expect(result).toMatchObject({ status: 'feasible', metrics: { collisions: 0 } })
      expectClose(result.objective, central.objective)
      expectClose(result.metrics.relativePrice, central.metrics.relativePrice, 1e-4)
    }
  })

  it('halves the price from its ceiling, and counts one flag for each pair that gets power', () => {
    const problem = parseProblem(afPairing, { gains: { sr: [[[4]]], rd: [[[4]]] }, power: 3 })
    // The gain is 1, so the optimal price is 3/4 of K/(2P ln 2): the second one tried.
    const { metrics, traces } = solve(problem, { priceCeiling: 1, windowMs: 0 })
    expect(traces[0].values.map((price) => price * 3 * Math.log(4)).slice(0, 2)).toEqual([
      expect.closeTo(0.5),
      expect.closeTo(0.75)
    ])
    expect(metrics.messages).toBe(2 * metrics.rounds + 1)
    const lagrangians = traces[0].values.map(
      (price, round) => traces[2].values[round] - price * traces[1].values[round]
    )
    expectClose(
      metrics.latency,
      lagrangians.reduce((sum, lagrangian) => sum + 1 / lagrangian, 0)
    )
  })

  it('pays for a wider collision window in messages, and repeats itself', () => {
    const problem = drawProblem(afPairing)
    const [narrow, wide, again] = [0.001, 0.05, 0.05].map((windowMs) => solve(problem, { windowMs }))
    expect(wide.metrics.collisions).toBeGreaterThan(narrow.metrics.collisions)
    expect(wide.metrics.messages).toBeGreaterThan(narrow.metrics.messages)
    expect(again.metrics).toEqual(wide.metrics)
    expect(solve(problem, { windowMs: 0.05, backoffSeed: 2 }).metrics).not.toEqual(wide.metrics)
  })

  it('refuses more subcarriers than it can simulate', () => {
    const { refuse } = afPairing.schemes.find(({ id }) => id === 'distributed')
    expect(refuse({ carriers: 512 })).toBeNull()
    expect(refuse({ carriers: 1000 })).toContain('1,000,000 contentions')
  })

  it('resolves identical relays, which collide on every pair', () => {
    const problem = parseProblem(
      afPairing,
      readVectors('af-pairing').find(({ name }) => name === 'identical-nodes')
    )
    const result = solve(problem)
    expect(result.metrics.collisions).toBeGreaterThan(100)
    expectClose(result.objective, solveWith(afPairing, 'optimal', problem).objective, 1e-3)
  })

  it('says that its rule never fired where the budget lies in a jump', () => {
    const problem = parseProblem(
      afPairing,
      readVectors('af-pairing').find(({ name }) => name === 'duality-gap-1')
    )
    const result = solve(problem, IDEAL)
    expect(result).toMatchObject({
      status: 'limit',
      note: expect.stringContaining('never met the budget in 60 rounds')
    })
    expectClose(result.objective, solveWith(afPairing, 'optimal', problem).objective, 0.02)
  })
})
