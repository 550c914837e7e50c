import { describe, expect, it } from 'vitest'
import { estimateImported } from '../../../src-shared/channels/estimate'
import { emptyGains, LINKS } from '../../../src-shared/channels/gains'
import { ChannelGenerator } from '../../../src-shared/channels/generator'
import { momentsOf } from '../../../src-shared/numerics/statistics'
import { planStudy } from '../../../src-shared/study/plan'
import { ProblemSource } from '../../../src-shared/study/problems'
import { readStudy } from '../../../src-shared/study/read-study'
import { toDb } from '../../../src-shared/units'

const planOf = (scenario, system = 'downlink') => planStudy(readStudy({ system, scenario }), [])
const times = (length, make) => Array.from({ length }, (_, index) => make(index))
const mean = (values) => momentsOf(values).mean

/** One link of each kind, each of this length in metres, and a noise of 1 W. */
function generatorOf(length, changes) {
  const [sources, relays, destinations] = [
    [0, 0],
    [1, 0],
    [0.5, Math.sqrt(0.75)]
  ].map(([x, y]) => [{ x: x * length, y: y * length }])
  const { scenario } = planOf({ sources, relays, destinations, carriers: 4, noiseDbw: 0, ...changes }).points[0]
  return new ChannelGenerator(scenario, LINKS, 1)
}
const lossesDb = (generator, realization = 0) =>
  generator.drawLargeScale(realization).map(({ meanGain }) => -toDb(meanGain))
const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits))

describe('the estimate', () => {
  /** Re E[h·ĥ*], from the two gains and the angle between them. */
  const products = (draws, from = 0) =>
    draws.map(
      ({ gains, truth }) => Math.sqrt(gains.rd[from] * truth.gains.rd[from]) * Math.cos(truth.phaseErrors[from])
    )

  it.each([0, 0.5, 0.9])('has the correlation %s and the true channel’s mean gain', (correlation) => {
    const generator = generatorOf(1, { decay: 0.5 })
    const draws = times(6000, (realization) => generator.drawWithEstimate(realization, correlation))
    expect(Math.abs(mean(products(draws, 3)) - correlation)).toBeLessThan(0.04)
    for (const link of LINKS) {
      const [known, actual] = [draws.map(({ gains }) => gains[link][1]), draws.map(({ truth }) => truth.gains[link][1])]
      expect(mean(known)).toBeCloseTo(1, 1)
      // Rayleigh gains have the correlation ρ², and so differ by 2(1 − ρ²) in the mean square.
      const apart = mean(known.map((gain, at) => (gain - actual[at]) ** 2))
      expect(apart / (2 * (1 - correlation ** 2))).toBeCloseTo(1, 0.6)
    }
  })

  it('knows a Rician link’s line of sight, and its shadowing', () => {
    const generator = generatorOf(1, { ricianFactor: 3 })
    expect(mean(products(times(4000, (realization) => generator.drawWithEstimate(realization, 0))))).toBeCloseTo(
      0.75,
      1.3
    )
    const { gains, truth } = generatorOf(1, { ricianFactor: 1e6, shadowingDb: 10 }).drawWithEstimate(0, 0)
    expect(gains.sd[0] / truth.gains.sd[0]).toBeCloseTo(1, 2)
  })

  it('of imported channels has the correlation and each link’s mean gain', () => {
    const imported = emptyGains({ sources: 1, relays: 1, destinations: 1, carriers: 2 })
    imported.rd.set([2, 6])
    const draws = times(8000, (realization) => estimateImported(imported, 0.6, realization))
    expect(mean(products(draws)) / 2).toBeCloseTo(0.6, 1.2)
    expect(mean(draws.map(({ gains }) => gains.rd[0])) / (0.36 * 2 + 0.64 * 4)).toBeCloseTo(1, 1)
    expect([...draws[0].gains.sd]).toEqual([0, 0])
    expect(estimateImported(imported, 1, 0)).toStrictEqual({ gains: imported })
  })
})

describe('a link budget', () => {
  it('gives each kind of link its own exponent and gain', () => {
    const losses = lossesDb(generatorOf(100, { srExponent: 2, rdGainDb: 5, sdExponent: 'none' }))
    expect(losses).toEqual(closeTo([60, 40, 55], 9))
  })

  it('changes shadowing and fading on that kind alone', () => {
    const [plain, changed] = [{}, { srShadowingDb: 6, rdRicianFactor: 4 }].map((more) => generatorOf(10, more).draw(0))
    const everywhere = [{ shadowingDb: 6 }, { ricianFactor: 4 }].map((more) => generatorOf(10, more).draw(0))
    expect([changed.sd, changed.sr, changed.rd]).toEqual([plain.sd, everywhere[0].sr, everywhere[1].rd])
  })

  it('loses what free space does up to the reference distance', () => {
    // 38.47 dB over 1 m at 2 GHz.
    expect(lossesDb(generatorOf(100, { carrierGhz: 2, referenceDistance: 10 }))[0]).toBeCloseTo(38.468 + 20 + 30, 2)
  })

  it('measures a map in kilometres, or with no unit, in kilometres', () => {
    for (const id of ['min-power', 'af-pairing']) {
      const [plain, real] = [{}, { carrierGhz: 2 }].map((scenario) => {
        const { system, points } = planOf(scenario, id)
        return new ProblemSource(system, 1).problem(points[0], 0).gains.sr[0]
      })
      expect(toDb(plain / real)).toBeCloseTo(98.468, 2)
    }
  })

  it('takes the noise from a noise figure, and only then counts the spacing', () => {
    const pointOf = (scenario) => planOf(scenario).points[0]
    const point = pointOf({ noiseFigureDb: 9, spacingKhz: 100 })
    expect(toDb(point.band.noiseWatts) + 30).toBeCloseTo(-174 + 50 + 9, 9)
    expect(pointOf({ noiseFigureDb: 9, spacingKhz: 100, noiseDbw: 7 }).key).toBe(point.key)
    expect(pointOf({ noiseFigureDb: 9 }).key).not.toBe(point.key)
    expect([point, pointOf({ spacingKhz: 30 })].map(({ band }) => band.efficiencyScale)).toEqual([1, 2])
  })

  it.each([
    ['csiCorrelation', 1.1],
    ['snrGapDb', -1],
    ['rateMarginDb', -3],
    ['amplifierEfficiency', 0],
    ['circuitPowerW', -1],
    ['carrierGhz', 0],
    ['carrierGhz', 2e9],
    ['noiseFigureDb', -174],
    ['srRicianFactor', -1],
    ['pathLoss', 'rural']
  ])('refuses %s = %s by name', (key, value) => {
    expect(() => planOf({ [key]: value })).toThrow(`scenario.${key}: must be`)
  })
})

describe('the 3GPP urban model', () => {
  const DRAWS = 3000
  const unshadowed = { pathLoss: '3gpp-urban', sdShadowingDb: 0, srShadowingDb: 0, rdShadowingDb: 0 }

  // For each kind of link: the loss in sight, the loss otherwise, and the probability of sight.
  it.each([
    [
      50,
      [
        [71.915, 75.416, 0.6494],
        [70.126, 77.973, 0.6796],
        [76.608, 96.611, 0.7792]
      ]
    ],
    [
      100,
      [
        [79.2, 88.3, 0.3477],
        [77.2, 88.9, 0.3845],
        [82.9, 107.9, 0.1784]
      ]
    ],
    [
      1000,
      [
        [103.4, 131.1, 0.018],
        [100.7, 125.2, 0.018],
        [103.8, 145.4, 0]
      ]
    ]
  ])('has its losses and line-of-sight shares at %s m', (length, expected) => {
    const generator = generatorOf(length, unshadowed)
    const draws = times(DRAWS, (realization) => lossesDb(generator, realization))
    expected.forEach(([inSight, otherwise, probability], link) => {
      const share = (loss) => draws.filter((losses) => Math.abs(losses[link] - loss) < 0.002).length / DRAWS
      expect(share(inSight) + share(otherwise)).toBeCloseTo(1, 12)
      const error = Math.sqrt((probability * (1 - probability)) / DRAWS)
      expect(Math.abs(share(inSight) - probability)).toBeLessThanOrEqual(4 * error)
    })
  })

  it('shadows each kind of link by its own amount', () => {
    const [shadowed, clear] = [{ pathLoss: '3gpp-urban' }, unshadowed].map((changes) => generatorOf(100, changes))
    const draws = times(DRAWS, (realization) => [lossesDb(shadowed, realization), lossesDb(clear, realization)])
    const deviations = times(3, (link) => Math.sqrt(mean(draws.map(([a, b]) => (a[link] - b[link]) ** 2))))
    expect(deviations).toEqual(closeTo([8, 6, 10], 0))
  })
})
