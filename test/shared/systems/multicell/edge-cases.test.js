import { beforeAll, describe, expect, it } from 'vitest'
import { linkGains, LINKS } from '../../../../src-shared/channels/gains'
import { multicell } from '../../../../src-shared/systems/multicell'
import { auditImported } from '../../../../src-shared/systems/solve'
import { drawProblem, solveWith } from '../../../support/problems'
import { expectClose } from '../single-budget'
import { buildProblem, fadingProblem, waterFilledObjective } from './support'

const SCHEMES = ['hse-rr', 'lse-dr', 'fr-milp', 'hse-refined', 'direct-refined']
const PAIR = { cells: 2, users: 2, carriers: 6 }

function solve(scheme, problem) {
  const result = solveWith(multicell, scheme, problem, { sweeps: 40 })
  expect(result.status, result.note).toBe('local')
  expect(result.metrics.rateSpread).toBeLessThan(1)
  return result
}

/** Removes every link to these users on these subcarriers. */
function cut(problem, users, carriers) {
  for (const link of ['sd', 'rd']) {
    for (let from = 0; from < problem.gains.sources; from++) {
      for (const user of users) for (const k of carriers) linkGains(problem.gains, link, from, user)[k] = 0
    }
  }
  return problem
}

beforeAll(() => multicell.schemes[0].prepare())

describe('multicell sizes and data', () => {
  it.each([
    [{ sources: 2, relays: 2, destinations: 10, carriers: 4 }, 'more users (5) than subcarriers (4)'],
    [{ sources: 2, relays: 3, destinations: 4, carriers: 4 }, '2 sources and 3 relays'],
    [{ sources: 2, relays: 2, destinations: 5, carriers: 4 }, '5 users cannot be shared equally among 2 cells']
  ])('refuses %j', (size, cause) => expect(multicell.refuseSize(size)).toContain(cause))

  it('refuses an assignment too large to finish', () => {
    const size = { sources: 1, relays: 1, destinations: 100, carriers: 4096 }
    expect(multicell.schemes[0].refuse(size)).toContain('409,600')
  })

  it('gives each cell its budget and weight', () => {
    const { data } = drawProblem(multicell, { powerDbm: 30, cellOffsetsDb: [0, 10, -10], weights: [1, 2, 3] })
    expect(data).toEqual({ cellPowers: [1, 10, 0.1], weights: [1, 2, 3] })
    expect(() => drawProblem(multicell, { weights: [1, 2] })).toThrow('2 values for 3 cells')
  })
})

describe('the multicell audit', () => {
  const GAINS = { sd: [8, 2], sr: [20, 1], rd: [9, 4] }
  const problem = buildProblem(
    { cells: 2, users: 1, carriers: 1, cellPowers: [3, 2], weights: [1, 2] },
    ({ link, isOwn }) => GAINS[link][isOwn ? 0 : 1]
  )
  const direct = { mode: 'direct', destination: 0, first: 0, second: 0, source1: 1, source2: 2, relays: [0, 0] }
  const relayed = { ...direct, mode: 'relay', destination: 1, source2: 0, relays: [0, 1] }

  it('counts the interference of sources and relays', () => {
    const expected = Math.log(1 + 8 / 3) + Math.log(1 + 16 / 5) + 2 * Math.log(1 + Math.min(20 / 2, 9 / 5))
    expectClose(auditImported(multicell, problem, [direct, relayed]).objective, expected)
  })

  it('holds each cell to its own relay and budget', () => {
    expect(auditImported(multicell, problem, [{ ...relayed, relays: [1, 0] }]).note).toContain('may not serve')
    expect(auditImported(multicell, problem, [{ ...relayed, source1: 2 }]).note).toContain('the power of cell 2')
  })
})

describe.each(SCHEMES)('%s', (scheme) => {
  const protocol = scheme.split('-')[0]

  it.each([
    ['its weight is 0', () => fadingProblem({ ...PAIR, weights: [0, 2] })],
    ['its budget is 0', () => fadingProblem({ ...PAIR, cellPowers: [0, 2] })],
    ['user 2 has no usable link', () => cut(fadingProblem(PAIR), [1], [0, 1, 2, 3, 4, 5])],
    ['too few of its subcarriers are usable', () => cut(fadingProblem(PAIR), [0, 1], [1, 2, 3, 4, 5])]
  ])('silences a cell because %s, and gives the other its best powers', (cause, build) => {
    const problem = build()
    const { note, objective, allocation, metrics } = solve(scheme, problem)
    expect(note).toContain(`cell 1 stays silent: ${cause}`)
    expect(metrics.cellRates[0]).toBe(0)
    expectClose(objective, waterFilledObjective(problem, allocation, protocol), 1e-6)
  })

  it('gives 0 where nothing can be sent', () => {
    const silent = buildProblem(PAIR, () => 0)
    expect(solve(scheme, silent)).toMatchObject({ objective: 0, allocation: [] })
  })

  it('treats identical, weakly coupled cells alike', () => {
    const problem = buildProblem({ cells: 3, users: 2, carriers: 4 }, ({ link, isOwn }) =>
      isOwn ? (link === 'sd' ? 80 : 8) : 0.04
    )
    const [first, ...others] = solve(scheme, problem).metrics.cellRates
    const expected = {
      hse: 4 * Math.log1p(10 / 1.01),
      direct: 4 * Math.log1p(10 / 1.01),
      lse: 2 * Math.log1p(20 / 1.02),
      fr: 2 * Math.log1p(1 / 1.01)
    }
    for (const rate of [first, ...others]) expectClose(rate, expected[protocol], 1e-4)
  })

  it('ends for identical cells that hear each other as well as themselves', () => {
    const flat = buildProblem(PAIR, () => 1000)
    const { objective, metrics } = solve(scheme, flat)
    expect(objective).toBeGreaterThanOrEqual(metrics.startObjective)
  })

  it('spends nothing on a null subcarrier', () => {
    const { allocation, metrics } = solve(scheme, cut(fadingProblem(PAIR), [0, 1, 2, 3], [2]))
    const powers = allocation.flatMap((row) => (row.first === 2 ? [row.source1, row.source2, ...row.relays] : []))
    expect(Math.max(...powers)).toBe(0)
    expect(Math.min(...metrics.userRates)).toBeGreaterThan(0)
  })

  it('does not depend on the unit of power or the size of the weights', () => {
    const { gains, data } = fadingProblem(PAIR)
    const scaled = {
      gains: {
        ...gains,
        ...Object.fromEntries(LINKS.map((link) => [link, gains[link].map((gain) => gain * 2 ** 90)]))
      },
      data: { cellPowers: [2 ** -90, 2 ** -90], weights: [2 ** -40, 2 ** -40] }
    }
    expectClose(solve(scheme, scaled).objective * 2 ** 40, solve(scheme, { gains, data }).objective)
  })

  it.each([
    [{ cells: 1, users: 1, carriers: 1 }, 100],
    [{ cells: 2, users: 5, carriers: 5 }, 100],
    [{ cells: 7, users: 2, carriers: 6 }, 100],
    [PAIR, 1e-20],
    [PAIR, 1e12]
  ])('serves every user of %j at an SNR of %d', (size, level) => {
    const { objective, metrics } = solve(scheme, fadingProblem(size, { level, cross: Math.min(1e-3, 1 / level) }))
    expect(Math.min(...metrics.userRates)).toBeGreaterThan(0)
    expect(objective).toBeGreaterThanOrEqual(metrics.startObjective)
  })
})

describe('a user that only the source reaches', () => {
  it('silences its cell under FR alone, and hse-refined still starts from that allocation', () => {
    const problem = fadingProblem(PAIR)
    linkGains(problem.gains, 'rd', 0, 0).fill(0)
    const [fr, refined] = ['fr-rr', 'hse-refined'].map((scheme) => solve(scheme, problem))
    expect(fr.note).toContain('user 1 has no usable link through the relay')
    expect(refined.note).toBeUndefined()
    expect(refined.objective).toBeGreaterThan(fr.objective)
  })
})
