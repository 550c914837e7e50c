import { describe, expect, it } from 'vitest'
import { presetsOf, presetStudy } from '../../../src-shared/papers/presets'
import { planStudy } from '../../../src-shared/study/plan'
import { multicell } from '../../../src-shared/systems/multicell'
import * as claims from '../../../src-shared/papers/multicell/claims'

/** Evidence from `value(scheme, metric, draw)` at one sweep point. */
const evidenceOf = (value, length = 100) => ({
  points: [[20]],
  label: String,
  values: (scheme, [power], metric = 'objective') =>
    Float64Array.from({ length }, (_, draw) => value(scheme, metric, draw, power))
})

const against = (other, value) => (scheme) => (scheme === other ? value : 100)
const gaining = (least) => (_, metric, draw) => (metric === 'objective' ? 100 + least + draw / 5 : 100)
const once = (value) => (scheme, _, draw) => (scheme === 'b' && draw === 7 ? value : 0)

/** A claim, with values that bear it out and values that refute it. */
const CASES = [
  [claims.hseWins, against('hse-rr', 101), (scheme) => (scheme === 'lse-rr' ? 90 : 100)],
  [
    claims.optimisationHelps,
    (_, metric) => (metric === 'objective' ? 111 : 100),
    (_, metric) => (metric === 'objective' ? 109 : 100)
  ],
  [
    claims.helpsMostAtHighPower,
    (_, metric, __, power) => (metric === 'objective' ? 110 + power : 100),
    (_, metric, __, power) => (metric === 'objective' ? 170 - power : 100)
  ],
  [claims.rrCloseToMilp, against('hse-milp', 104), against('hse-milp', 106)],
  [claims.rrBeatsDr, against('hse-dr', 99), against('hse-dr', 101)],
  [claims.neverFalls(['a', 'b']), once(0), once(-1e-3)],
  [claims.equalRates(['a', 'b']), once(0.9), once(1.1)],
  [claims.equalRatesOnOneDraw(['a', 'b']), once(1.1), against('a', 0)],
  [claims.gainsAbout('hse-rr', 73), gaining(60), gaining(40)]
].map(([claim, ...values]) => [claim.statement, claim, ...values])

describe('multicell claims', () => {
  it.each(CASES)('%s', (_, claim, supporting, refuting) => {
    expect(claim.check(evidenceOf(supporting)).verdict).toBe('reproduced')
    expect(claim.check(evidenceOf(refuting)).verdict).toBe('not reproduced')
  })

  it('leaves a one-draw figure undecided on few draws', () => {
    expect(claims.gainsAbout('hse-rr', 73).check(evidenceOf(gaining(73), 5)).verdict).toBe('undecided')
  })

  it.each(presetsOf(multicell))('$id holds the schemes and metrics that its claims read', ({ id, claims = [] }) => {
    const { study } = planStudy(presetStudy(id), [])
    expect(study.system).toBe('multicell')
    const checked = (scheme, metric) => {
      expect(study.schemes.map(({ name }) => name)).toContain(scheme)
      expect(multicell.metrics.map(({ key }) => key)).toContain(metric)
      return 1
    }
    for (const claim of claims) claim.check(evidenceOf(checked, 2))
  })
})
