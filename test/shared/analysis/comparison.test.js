import { describe, expect, it } from 'vitest'
import { compare, quickGain } from '../../../src-shared/analysis/comparison'
import { crossings } from '../../../src-shared/analysis/crossings'
import { monotoneCubic } from '../../../src-shared/analysis/monotone-curve'
import { canSavePower, powerSaved, quickPowerSaved } from '../../../src-shared/analysis/power-saved'
import { sweepLines } from '../../../src-shared/analysis/sweep-lines'
import { Random } from '../../../src-shared/numerics/random'
import { fromDb } from '../../../src-shared/units'
import { overPowers, pairOf, resultsOf } from '../../support/results'

const POWERS = [0, 5, 10, 15, 20, 25, 30]
const MIN_POWER = { system: 'min-power', schemes: ['optimal', 'direct'], realizations: 3 }
const alongAxis = (method, results) => method(pairOf(results), sweepLines(results.plan)[0])

describe('a paired comparison', () => {
  it('counts wins, ties and losses on the draws that both schemes have', () => {
    const values = { proposed: [4, 2 + 1e-12, 1, 'failed', 50], reference: [2, 2, 2, 50] }
    const found = compare(pairOf(resultsOf(overPowers(null, 5), (scheme, _, draw) => values[scheme][draw])), 0)
    expect(found).toMatchObject({ won: 1, tied: 1, lost: 1, difference: { n: 3, mean: expect.closeTo(1 / 3) } })
    expect(found.gain.mean).toBeCloseTo(100 / 6)
  })

  it('takes less power as a win, and states it as the ratio of mean watts in dB', () => {
    const watts = { optimal: [1, 1, 4], direct: [2, 2, 8] }
    const results = resultsOf(MIN_POWER, (scheme, _, draw) => watts[scheme][draw])
    const found = compare(pairOf(results), 0)
    expect(found).toMatchObject({ won: 3, lost: 0, difference: { mean: 2 } })
    expect(found.gain.mean).toBeCloseTo(3.0103, 4)
    expect(alongAxis(powerSaved, results).get(0)).toEqual(found.gain)
  })

  it('reads no trial of a huge study for a quick gain, and then errs on the wide side', () => {
    const results = resultsOf(overPowers(null, 100_001), (scheme, _, draw) =>
      scheme === 'proposed' ? 3 + (draw % 7) + (draw % 2) : 1 + (draw % 7)
    )
    const quick = quickGain(pairOf(results), 0)
    expect(results.reads).toBe(0)
    const { gain } = compare(pairOf(results), 0)
    expect(quick.mean).toBeCloseTo(gain.mean, 9)
    expect([quick.low < gain.low, quick.high > gain.high]).toEqual([true, true])
  })
})

describe('crossings', () => {
  const crossed = (lead) =>
    alongAxis(
      crossings,
      resultsOf(
        overPowers(POWERS, 10),
        (scheme, [db], draw) => 50 + draw + (scheme === 'proposed' ? lead(db, draw) : 0)
      )
    )

  it('lie where the difference of the means changes sign', () => {
    expect(crossed((db) => db - 12)).toMatchObject([
      { x: expect.closeTo(12), between: [2, 3], aheadAbove: { name: 'proposed' }, isClear: true }
    ])
  })

  it('pass over a tie, and a touch is none', () => {
    expect(crossed((db) => 10 - db)).toMatchObject([{ x: expect.closeTo(10), aheadAbove: { name: 'reference' } }])
    expect(crossed((db) => Math.abs(db - 10))).toEqual([])
  })

  it('are not clear where one side is within the noise', () => {
    expect(crossed((db, draw) => (db < 12 ? -5 : 0.01 + (-1) ** draw))).toMatchObject([{ isClear: false }])
  })
})

describe('power saved at equal rate', () => {
  const capacity = (db, gain) => Math.log1p(gain * fromDb(db - 10))

  it.each([
    [0, 0, 0],
    [0.4, 0.014055696202531649, 0.07351898734177216],
    [1.2, 1.0921142278481006, 8.028609620253164],
    [3, 3.47973045856798, 0.14871015285599354],
    [4.1, 5.856596495932765, 30.522923929561017],
    [4.2, 9, 26.822222222222194]
  ])('interpolates as SciPy’s PchipInterpolator does at %d', (x, y, slope) => {
    const found = monotoneCubic([0, 1, 1.5, 4, 4.2], [0, 0.1, 3, 4, 9], x)
    expect(found).toEqual({ y: expect.closeTo(y, 10), slope: expect.closeTo(slope, 10) })
  })

  it.each([
    [7, [2, 3, 4, 5, 6]],
    [-7, [0, 1, 2, 3, 4]],
    [0, [0, 1, 2, 3, 4, 5, 6]]
  ])('finds a shift of %d dB, and never extrapolates', (shift, points) => {
    const results = resultsOf(overPowers(POWERS, 4), (scheme, [db], draw) =>
      capacity(db + (scheme === 'proposed' ? shift : 0), 1 + draw)
    )
    const quick = alongAxis(quickPowerSaved, results)
    expect(results.reads).toBe(0)
    const saved = alongAxis(powerSaved, results)
    expect([...saved.keys()]).toEqual(points)
    for (const { mean } of saved.values()) expect(Math.abs(mean - shift)).toBeLessThan(0.05)
    expect(quick).toEqual([...saved.values()].map(({ mean }) => expect.closeTo(mean, 9)))
  })

  it('is not biased by a draw that one scheme lacks at one power', () => {
    const results = resultsOf(overPowers(POWERS, 3), (scheme, [db], draw) =>
      scheme === 'proposed' && db === 15 && draw === 2 ? 'failed' : capacity(db, 100 ** draw)
    )
    for (const estimate of alongAxis(powerSaved, results).values()) {
      expect(estimate).toMatchObject({ n: 2, mean: expect.closeTo(0, 9) })
    }
    expect(alongAxis(quickPowerSaved, results)).toEqual([])
  })

  it('takes the least power where a curve rises and then falls', () => {
    const rates = { proposed: [1, 2, 4, 3, 2, 1, 1], reference: [0.5, 0.5, 0.5, 0.5, 0.5, 2, 5] }
    const results = resultsOf(overPowers(POWERS, 1), (scheme, [db]) => rates[scheme][db / 5])
    expect([...alongAxis(powerSaved, results)]).toEqual([[5, { n: 1, mean: 20, low: null, high: null }]])
  })

  it('has an interval that covers the true saving about 95 times in 100', () => {
    const random = new Random(3)
    const covered = Array.from({ length: 400 }, () => {
      const gains = Array.from({ length: 60 }, () => Math.exp(random.normal()))
      const results = resultsOf(overPowers([10, 15, 20], 30), (scheme, [db], draw) =>
        scheme === 'proposed' ? capacity(db + 4, gains[draw]) : capacity(db, gains[30 + draw])
      )
      const { low = -Infinity, high = Infinity } = alongAxis(powerSaved, results).get(2) ?? {}
      return low <= 4 && 4 <= high
    })
    expect(Math.abs(covered.filter(Boolean).length / 400 - 0.95)).toBeLessThan(0.035)
  })

  it('applies only against a power in decibels, or to a power that is minimised', () => {
    const byCarriers = overPowers(null, 1, { sweep: [{ parameter: 'carriers', values: [8, 16] }] })
    const studies = [overPowers(POWERS, 1), MIN_POWER, overPowers([5], 1), overPowers(null, 1), byCarriers]
    expect(studies.map((study) => canSavePower(resultsOf(study, () => 1).plan))).toEqual([
      true,
      true,
      false,
      false,
      false
    ])
  })
})
