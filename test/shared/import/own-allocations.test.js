import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readAllocation } from '../../../src-shared/import/allocation'
import { auditRecord } from '../../../src-shared/import/imported-result'
import { planStudy } from '../../../src-shared/study/plan'
import { ProblemSource } from '../../../src-shared/study/problems'
import { readProtocol } from '../../../src-shared/study/protocol'
import { readStudy } from '../../../src-shared/study/read-study'
import { parseProblem } from '../../../src-shared/systems/problem-json'
import { SYSTEMS, systemOf } from '../../../src-shared/systems/registry'
import { solveAndAudit } from '../../../src-shared/systems/solve'

const SIZE = { sources: 1, relays: 2, destinations: 2, carriers: 3 }
const read = (raw, changes = {}) => readAllocation(raw, { size: SIZE, rules: {}, ...changes })
const row = (k, fields) => ({
  mode: 'direct',
  destination: 0,
  first: k,
  second: k,
  source1: 0,
  source2: 0,
  relays: [0, 0],
  ...fields
})

describe('omitted columns', () => {
  it('mean subcarriers in order, no pairing and no power, with one value standing for all', () => {
    expect(read({ destination: [1, 0, 1], source1: 2 })).toEqual(
      [1, 0, 1].map((destination, k) => row(k, { destination, source1: 2 }))
    )
    expect(read([{ destination: 1 }, { destination: 0, source2: 3 }])).toEqual([
      row(0, { destination: 1 }),
      row(1, { source2: 3 })
    ])
  })

  it('take the mode from the relay powers, and not from their round-off', () => {
    const relays = [
      [0, 1],
      [0, 0],
      [1e-14, 0]
    ]
    expect(read({ destination: 0, source1: 1, relays }).map(({ mode }) => mode)).toEqual(['relay', 'direct', 'direct'])
    expect(read({ destination: 0, source1: 1 }, { rules: { only: 'relay' } })[0].mode).toBe('relay')
  })

  it('are refused where their order is not that of the cells and subcarriers', () => {
    const size = { sources: 2, relays: 2, destinations: 4, carriers: 3 }
    const destination = [0, 0, 0, 2, 2, 2]
    const bySubcarrier = [0, 1, 2].map((k) => [k, k + 3])
    for (const key of ['source1', 'relays'])
      expect(() => read({ destination, [key]: bySubcarrier }, { size })).toThrow(/be 2 × 3, .* not 3 × 2; transpose it/)
    // As MATLAB's users(:) gives them.
    expect(() => read({ destination: [0, 2, 0, 2, 0, 2] }, { size })).toThrow(/a user of another cell/)
    expect(() => read({ destination: 0, source1: bySubcarrier }, { size: { ...SIZE, carriers: 6 } })).toThrow(/3 × 2/)
  })

  it('may be tables by cell, with one power for the cell’s own relay', () => {
    const size = { sources: 2, relays: 2, destinations: 2, carriers: 2 }
    expect(
      read(
        {
          source1: [
            [1, 2],
            [3, 4]
          ],
          relays: [
            [0, 5],
            [6, 0]
          ]
        },
        { size }
      )
    ).toEqual([
      row(0, { source1: 1 }),
      row(1, { source1: 2, mode: 'relay', relays: [5, 0] }),
      row(0, { source1: 3, destination: 1, mode: 'relay', relays: [0, 6] }),
      row(1, { source1: 4, destination: 1 })
    ])
  })

  it('count from 1 where the language does', () => {
    expect(read({ destination: 2, second: [3, 1, 2] }, { firstIndex: 1 })[0]).toEqual(
      row(0, { destination: 1, second: 2 })
    )
    expect(() => read({ destination: [0, 1, 1] }, { firstIndex: 1 })).toThrow(/holds 0, but here indices start at 1/)
  })

  it.each([
    [{ destination: 0, power: 1 }, /unknown key "power"/],
    [{ source1: 1 }, /destination: is missing/],
    [{ destination: [0, 1] }, /must have 3 rows, one for each subcarrier, not 2/],
    [
      {
        destination: 0,
        relays: [
          [1, 1, 1],
          [0, 0, 0]
        ]
      },
      /transpose it/
    ],
    [{}, /is empty/]
  ])('are never guessed for %j', (raw, message) => expect(() => read(raw)).toThrow(message))
})

describe('a declared protocol', () => {
  it('is a scheme’s, a name or a set of rules', () => {
    const declared = (raw) => readProtocol(systemOf('downlink'), raw, 'protocol')
    for (const raw of ['reference', 'LSE', { idleSecondSlot: true, pairing: false }])
      expect(declared(raw)).toEqual({ idleSecondSlot: true })
    expect(readProtocol(systemOf('min-power'), { pairing: 0 }, 'protocol')).toEqual({})
    expect(() => readProtocol(systemOf('multicell'), 'pairing', 'protocol')).toThrow(/no subcarrier pairing/)
    expect(() => readProtocol(systemOf('af-pairing'), { singleRelay: false }, 'protocol')).toThrow(/only one relay/)
  })
})

describe('round-off', () => {
  const downlink = systemOf('downlink')
  const problem = parseProblem(downlink, {
    power: 100,
    weights: [1],
    gains: {
      sd: [[[1, 1]]],
      sr: [
        [
          [9, 9],
          [0.01, 0.01]
        ]
      ],
      rd: [[[9, 9]], [[9, 9]]]
    }
  })
  const judge = (allocation, tolerance = 1e-4, rules = {}) =>
    auditRecord(downlink, problem, { allocation }, { rules, tolerance })
  const even = { source1: 25, source2: 25 }
  const relayed = (faint) => ({
    source1: 25,
    relays: [
      [25 - faint, faint],
      [25, 0]
    ]
  })

  it.each([
    ['a negative power', { source1: [50, -1e-12], source2: [50, 0] }, 2 * Math.log(51)],
    [
      'power on an idle relay',
      {
        ...even,
        relays: [
          [0, 0],
          [1e-14, 0]
        ]
      },
      4 * Math.log(26)
    ],
    ['a budget over by the tolerance', { source1: 25.0025, source2: 25.0025 }, 4 * Math.log(26)],
    ['a faint relay that cannot decode', relayed(1e-12), 2 * Math.log(226)]
  ])('is mended for %s, and the mended allocation is scored', (_, allocation, objective) => {
    const result = judge(allocation)
    expect(result).toMatchObject({ status: 'feasible', objective: expect.closeTo(objective, 9) })
    expect(result.metrics.mendedRoundOff).toBeGreaterThan(0)
    expect(judge(result.allocation, 0).objective).toBe(result.objective)
  })

  it('leaves a sound allocation as it is', () => {
    expect(judge(even).metrics).not.toHaveProperty('mendedRoundOff')
    expect(judge(relayed(1)).objective).toBeCloseTo(Math.log(1.25) + Math.log(226), 12)
  })

  it.each([
    [{ source1: 25.003, source2: 25.003 }, 1e-4, {}, /100.012/],
    [{ source1: 25.000001, source2: 25 }, 0, {}, /100.000002/],
    [{ source1: [50, -0.1], source2: [50, 0] }, 1e-4, {}, /-0.1 W is negative/],
    [{ source1: 49, source2: 0.009 }, 1e-4, { idleSecondSlot: true }, /must stay idle/]
  ])('past the tolerance stays invalid (%#)', (allocation, tolerance, rules, note) => {
    expect(judge(allocation, tolerance, rules)).toMatchObject({
      status: 'invalid',
      objective: null,
      note: expect.stringMatching(note)
    })
  })

  it.each(SYSTEMS.map(({ id }) => id))('in a solution of %s never gains on it, and loses little', async (id) => {
    const { system, study, points } = planStudy(readStudy({ system: id, scenario: { carriers: 8 } }), [])
    const [scheme] = system.schemes
    await scheme.prepare?.()
    const own = new ProblemSource(system, 1).problem(points[0], 0)
    const best = solveAndAudit(system, scheme, own, study.schemes[0].options)
    const sense = id === 'min-power' ? -1 : 1
    const property = fc.property(fc.double({ min: 1e-8, max: 5e-5, noNaN: true }), (excess) => {
      const noisy = (watts) => (watts === 0 ? -1e-15 : Math.fround(watts * (1 + sense * excess)))
      const allocation = best.allocation.map((given) => ({
        ...given,
        source1: noisy(given.source1),
        source2: noisy(given.source2),
        relays: given.relays.map(noisy)
      }))
      const { objective } = auditRecord(system, own, { allocation }, { rules: system.rules, tolerance: 1e-4 })
      expect(objective / best.objective).toBeCloseTo(1, 3)
      if (best.bound !== null) expect(sense * (objective / best.bound - 1)).toBeLessThan(1e-9)
    })
    fc.assert(property, { seed: 1, numRuns: 10 })
  })
})
