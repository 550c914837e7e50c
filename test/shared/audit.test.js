import { describe, expect, it } from 'vitest'
import { audit } from '../../src-shared/systems/audit'
import { parseProblem } from '../../src-shared/systems/problem-json'
import { systemOf } from '../../src-shared/systems/registry'
import { auditImported, solveAndAudit } from '../../src-shared/systems/solve'

const downlink = systemOf('downlink')
const json = {
  power: 10,
  weights: [0.5],
  gains: {
    sd: [[[1, 3]]],
    sr: [
      [
        [20, 1],
        [12, 1]
      ]
    ],
    rd: [[[4, 1]], [[9, 1]]]
  }
}
const problem = parseProblem(downlink, json)
const relayed = { mode: 'relay', destination: 0, first: 0, second: 0, source1: 3, source2: 0, relays: [1, 1] }
const direct = { mode: 'direct', destination: 0, first: 1, second: 1, source1: 2, source2: 1, relays: [0, 0] }
// Relayed: min(3·12, 3 + (2 + 3)²) = 28. Direct: 7 and 4.
const OBJECTIVE = 0.5 * Math.log(29 * 7 * 4)

describe('the audit', () => {
  it('scores beamforming, combining and both direct slots', () => {
    expect(audit(downlink, {}, problem, [relayed, direct]).score.objective).toBeCloseTo(OBJECTIVE, 12)
  })

  it('holds the rate to what the weakest forwarding relay decoded', () => {
    expect(audit(downlink, {}, problem, [{ ...relayed, source1: 1 }]).score.rowRates[0]).toBeCloseTo(Math.log(13), 12)
  })

  it.each([
    ['the total power', {}, [{ ...relayed, source1: 5.5 }, direct], 0.5],
    ['power range', {}, [{ ...relayed, relays: [1, -2] }], 2],
    ['power range', {}, [{ ...direct, source2: NaN }], NaN],
    ['shape', {}, [{ ...relayed, relays: [1] }], undefined],
    ['shape', {}, [{ ...relayed, destination: 1 }], undefined],
    ['shape', {}, [{ ...relayed, first: 0.5 }], undefined],
    ['one sender in slot 2', {}, [{ ...relayed, source2: 0.25 }], 0.25],
    ['one sender in slot 2', {}, [{ ...direct, relays: [0, 2] }], 2],
    ['idle slot 2', { idleSecondSlot: true }, [direct], 1],
    ['mode', { only: 'relay' }, [direct], undefined],
    ['single relay', { singleRelay: true }, [relayed], 1],
    ['no pairing', {}, [{ ...relayed, second: 1 }], undefined],
    ['subcarrier reuse', { pairing: true }, [{ ...relayed, second: 1 }, direct], undefined]
  ])('names a broken "%s" with its amount', (constraint, rules, rows, amount) => {
    const { valid, violations } = audit(downlink, rules, problem, rows)
    expect([valid, violations.map((violation) => [violation.constraint, violation.amount])]).toEqual([
      false,
      [[constraint, amount]]
    ])
  })

  describe('with a second destination', () => {
    const twoUsers = parseProblem(downlink, {
      power: 10,
      weights: [1, 2],
      gains: {
        sd: [
          [
            [1, 3],
            [5, 7]
          ]
        ],
        sr: [[[20, 1]]],
        rd: [
          [
            [4, 1],
            [9, 1]
          ]
        ]
      }
    })
    const split = { ...direct, destination2: 1, second: 0, relays: [0] }
    const broken = (rules, row) => audit(downlink, rules, twoUsers, [row]).violations?.[0].constraint

    it('credits each slot’s symbol to its own user', () => {
      const { score } = audit(downlink, { pairing: true }, twoUsers, [split])
      expect(score.userRates).toEqual([Math.log(7), Math.log(6)].map((rate) => expect.closeTo(rate, 12)))
      expect(score.rowRates[0]).toBeCloseTo(Math.log(42), 12)
      expect(score.objective).toBeCloseTo(Math.log(7 * 36), 12)
    })

    it('allows another user only on a direct row under pairing', () => {
      expect(broken({}, { ...split, second: 1 })).toBe('no pairing')
      expect(broken({}, { ...split, second: 1, destination2: 0 })).toBeUndefined()
      expect(broken({ pairing: true }, { ...relayed, relays: [1], destination2: 1 })).toBe('one destination')
      expect(broken({ pairing: true }, { ...split, destination2: 2 })).toBe('shape')
    })
  })

  it('gives an invalid outside allocation no objective', () => {
    const result = auditImported(downlink, problem, [{ ...relayed, source1: 9 }])
    expect(result).toMatchObject({
      status: 'invalid',
      objective: null,
      note: expect.stringContaining('exceeded by 1 W')
    })
  })
})

describe('a solver’s word', () => {
  const resultOf = (solve) => solveAndAudit(downlink, { rules: {}, solve }, problem, {})
  const claiming = (bound, allocation = [relayed, direct]) => resultOf(() => ({ status: 'optimal', bound, allocation }))

  it('counts as optimal only where the audited gap is closed', () => {
    expect([OBJECTIVE, OBJECTIVE * 1.001, null].map((bound) => claiming(bound).status)).toEqual([
      'optimal',
      'feasible',
      'feasible'
    ])
  })

  it('fails where its bound is beaten, its allocation is refused or it throws', () => {
    const results = [
      claiming(OBJECTIVE * 0.999),
      claiming(NaN),
      claiming(null, [relayed, relayed]),
      resultOf(() => null.allocation)
    ]
    for (const result of results)
      expect(result).toMatchObject({ status: 'failed', objective: null, note: expect.any(String) })
  })
})

describe('a problem file', () => {
  it.each([
    [{ power: -1 }, /^power: must be a number from 0/],
    [{ power: NaN }, /^power: .* not NaN/],
    [{ power: undefined }, /^power: is missing/],
    [{ weights: [1, 1] }, /^weights: has length 2; expected a list of 1/],
    [{ gains: { ...json.gains, sd: [[[1]]] } }, /^gains.sd\[0\]\[0\]: has length 1; expected a list of 2/],
    [{ gains: { ...json.gains, sr: [[1, 2]] } }, /^gains.sr: must be lists nested three deep/],
    [{ gains: { ...json.gains, rd: [[[4, 1]], [[9, null]]] } }, /^gains.rd\[1\]\[0\]\[1\]: .* not null/]
  ])('with %j is refused, naming the field', (changes, message) => {
    expect(() => parseProblem(downlink, { ...json, ...changes })).toThrow(message)
  })
})
