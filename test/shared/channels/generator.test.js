import { describe, expect, it } from 'vitest'
import { linkGains, LINKS } from '../../../src-shared/channels/gains'
import { ChannelGenerator } from '../../../src-shared/channels/generator'
import { drawPositions } from '../../../src-shared/channels/geometry'
import { tapProfile } from '../../../src-shared/channels/tap-profile'
import { Random } from '../../../src-shared/numerics/random'
import { momentsOf } from '../../../src-shared/numerics/statistics'
import { defaultSettings, point } from '../../../src-shared/parameters'
import { systemOf } from '../../../src-shared/systems/registry'

const DEFAULTS = defaultSettings(systemOf('downlink').parameters)
const DRAWS = 12_000
/** 10 m at exponent 3 under −30 dBW of noise has a mean gain of 1. */
const UNIT_LINK = { ...DEFAULTS, destinations: [point(10, 0)], relays: [point(5, 0)], carriers: 16 }

/** The direct link's gains, [subcarrier][draw]. */
function sample(changes) {
  const generator = new ChannelGenerator({ ...UNIT_LINK, ...changes }, ['sd'], 7)
  const draws = Array.from({ length: DRAWS }, (_, realization) => generator.draw(realization).sd)
  return Array.from(draws[0], (_, k) => draws.map((gains) => gains[k]))
}

function expectMean(values, expected) {
  const { n, mean, squares } = momentsOf(values)
  expect(Math.abs(mean - expected)).toBeLessThan((4 * Math.sqrt(squares)) / n)
}

describe('fading', () => {
  it('has the mean gain of the path loss over the noise', () => {
    expectMean(sample({ exponent: 2, referenceDistance: 2, noiseDbw: -10, carriers: 4 })[3], 0.4)
  })

  it.each(['exponential', 'TDL-A', 'TDL-B', 'TDL-C', 'EPA', 'EVA', 'ETU', 'custom'])(
    '%s has unit mean and the correlation of its taps',
    (profile) => {
      const changes = { profile, decay: 0.5, delaySpreadNs: 300, spacingKhz: 120, carriers: 8 }
      const gains = sample(changes)
      const { powers, turns } = tapProfile({ ...UNIT_LINK, ...changes })
      expectMean(gains[0], 1)
      for (const lag of [0, 1, 7]) {
        // For Rayleigh fading E[g_k·g_(k+lag)] = 1 + |Σ p_i·exp(−2πj·lag·turns_i)|².
        const [re, im] = [Math.cos, Math.sin].map((wave) =>
          powers.reduce((sum, p, i) => sum + p * wave(2 * Math.PI * lag * turns[i]), 0)
        )
        expectMean(
          gains[0].map((gain, draw) => gain * gains[lag][draw]),
          1 + re * re + im * im
        )
      }
    }
  )

  it.each([
    ['TDL-A', 300.018],
    ['TDL-B', 299.997],
    ['TDL-C', 300],
    ['EPA', 43.13],
    ['EVA', 356.65],
    ['ETU', 990.94]
  ])('%s spreads over %f ns', (profile, spreadNs) => {
    const { powers, turns } = tapProfile({ ...DEFAULTS, profile, delaySpreadNs: 300, spacingKhz: 15 })
    const moment = (order) => powers.reduce((sum, power, tap) => sum + power * (turns[tap] / 15e-6) ** order, 0)
    expect(moment(0)).toBeCloseTo(1, 12)
    expect(Math.sqrt(moment(2) - moment(1) ** 2)).toBeCloseTo(spreadNs, 1)
  })

  it('is normalised over the ensemble, so a draw’s own mean varies', () => {
    const gains = sample({ taps: 4, decay: 0 })
    const means = gains[0].map((_, draw) => gains.reduce((sum, byDraw) => sum + byDraw[draw], 0) / 16)
    expectMean(
      means.map((mean) => (mean - 1) ** 2),
      1 / 4
    )
  })

  it('keeps its mean under a Rician factor K, with variance (2K + 1)/(K + 1)²', () => {
    const gains = sample({ ricianFactor: 4, decay: 0 })[5]
    expectMean(gains, 1)
    expectMean(
      gains.map((gain) => (gain - 1) ** 2),
      9 / 25
    )
  })

  it('shadows each link by a log-normal factor, on top of the same fading', () => {
    const [plain, shadowed] = [0, 8].map((shadowingDb) => sample({ shadowingDb, carriers: 2 }))
    const [first, second] = [0, 1].map((k) => plain[k].map((gain, draw) => 10 * Math.log10(shadowed[k][draw] / gain)))
    expectMean(first, 0)
    expectMean(
      first.map((db) => db * db),
      64
    )
    expect(second[9]).toBeCloseTo(first[9], 9)
  })
})

describe('keyed streams', () => {
  const draw = (changes, seed = 1, realization = 5) =>
    new ChannelGenerator({ ...DEFAULTS, ...changes }, LINKS, seed).draw(realization)

  it('leave a link as it was when other nodes come and go', () => {
    const more = draw({
      relays: [...DEFAULTS.relays, point(0, -9)],
      destinations: [{ ...DEFAULTS.destinations[0], count: 11 }]
    })
    expect(linkGains(more, 'rd', 2, 6)).toEqual(linkGains(draw({}), 'rd', 2, 6))
  })

  it('keep a link’s fading when its end moves', () => {
    const [near, far] = [5, 10].map((x) => draw({ relays: [point(x, 0)] }).sr)
    near.forEach((gain, k) => expect(gain / far[k]).toBeCloseTo(8, 9))
  })

  it('are uncorrelated between neighbouring keys, and depend on the order of the key', () => {
    const first = (...key) => new Random(...key).uniform() - 0.5
    const keys = Array.from({ length: DRAWS }, (_, index) => index)
    expectMean(
      keys.map((index) => first(2, 1, index) * first(2, 1, index + 1)),
      0
    )
    expectMean(
      keys.map((index) => first(2, index, 0) * first(2, 0, index + 1)),
      0
    )
    expect(new Set([first(1, 2), first(2, 1), first(1, 2, 0)]).size).toBe(3)
  })

  it('spread nodes evenly over a box and a disc', () => {
    const scenario = { ...DEFAULTS, relays: [{ shape: 'disc', x: 1, y: 2, radius: 3, count: 1 }] }
    const draws = Array.from({ length: 3000 }, (_, realization) => drawPositions(scenario, 1, realization))
    expectMean(
      draws.map(({ relays: [[x, y]] }) => (x - 1) ** 2 + (y - 2) ** 2),
      4.5
    )
    expectMean(
      draws.map(({ destinations: [[, y]] }) => (y + 20) ** 2),
      400 / 12
    )
    expect(
      draws.every(({ destinations }) => destinations.every(([x, y]) => Math.abs(x) <= 10 && y >= -30 && y <= -10))
    ).toBe(true)
  })
})
