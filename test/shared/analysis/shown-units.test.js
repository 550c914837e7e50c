import { describe, expect, it } from 'vitest'
import { findings } from '../../../src-shared/analysis/findings'
import { metricOf } from '../../../src-shared/analysis/metrics'
import { converter, shownQuantity } from '../../../src-shared/analysis/shown-units'
import { studyFigure } from '../../../src-shared/figures/study-figure'
import { refuseOverlay } from '../../../src-shared/figures/study/overlay'
import { studyView } from '../../../src-shared/figures/study/view'
import { planStudy, workKey } from '../../../src-shared/study/plan'
import { readStudy, studyFileText } from '../../../src-shared/study/read-study'
import { overPowers, resultsOf } from '../../support/results'

const none = () => undefined
const planOf = (study, channels = []) => planStudy(readStudy(study), channels)
const carriers = { parameter: 'carriers', values: [16, 64] }
/** One bit/s/Hz in the downlink's nats per two slots. */
const oneBit = (K) => 2 * K * Math.LN2

describe('units', () => {
  it.each([
    ['downlink', oneBit(8)],
    ['multicell', oneBit(8)],
    ['per-node', 16],
    ['af-pairing', 8],
    ['min-power', 8]
  ])('give a rate of %s per hertz of the whole band, over both slots', (system, stored) => {
    const shown = (rate) => {
      const plan = planOf({ system, scenario: { carriers: 8, spacingKhz: 30 }, units: { rate } })
      return converter(plan, plan.points[0], { label: 'Rate', unit: plan.system.rateUnit })(stored)
    }
    expect(shown('bit/s/Hz')).toBeCloseTo(1, 12)
    expect(shown('Mbit/s')).toBeCloseTo(0.24, 12)
  })

  it.each([
    [undefined, 'dBm', 30],
    ['dBW', 'dBW', 0],
    ['W', 'W', 1],
    ['SNR', 'dB', 70]
  ])('give 1 W under the choice %s', (power, unit, shown) => {
    const plan = planOf({ system: 'min-power', scenario: { carriers: 10, noiseDbm: -50 }, units: { power } })
    const [objective] = plan.system.metrics
    expect(shownQuantity(plan, objective).unit).toBe(unit)
    expect(converter(plan, plan.points[0], objective)(1)).toBeCloseTo(shown, 10)
  })

  it('do not divide a power per subcarrier by K again, and give no SNR for a noise or for imported gains', () => {
    const units = { power: 'SNR' }
    const pairing = planOf({ system: 'af-pairing', sweep: [{ parameter: 'carrierPowerDbw', values: [15] }], units })
    expect(converter(pairing, pairing.points[0], pairing.axes[0])(15)).toBeCloseTo(15, 10)
    const noise = planOf({ system: 'downlink', sweep: [{ parameter: 'noiseDbw', values: [-30] }], units })
    expect(shownQuantity(noise, noise.axes[0]).unit).toBe('dBW')
    const size = { sources: 1, relays: 2, destinations: 2, carriers: 4 }
    const set = { id: 'set', name: 'Set', size, draws: 5, hasDirectLink: true }
    const imported = planOf(overPowers([10], 5, { channels: 'set', units }), [set])
    expect(shownQuantity(imported, imported.axes[0]).unit).toBe('dBW')
  })

  it('scale energy efficiency by a spacing that is in no key, whatever is chosen', () => {
    const plan = planOf({ system: 'downlink', scenario: { spacingKhz: 30 } })
    expect(converter(plan, plan.points[0], metricOf(plan.system, 'energyEfficiency'))(5)).toBe(10)
  })

  it('change no key, are read in any case, and stay out of a file that has none', () => {
    const [plain, chosen] = [{}, { rate: 'mbit/s', power: 'snr' }].map((units) =>
      planOf(overPowers([10], 5, { units }))
    )
    expect(workKey(chosen)).toBe(workKey(plain))
    expect(JSON.parse(studyFileText(chosen.study)).units).toEqual({ rate: 'Mbit/s', power: 'SNR' })
    expect(studyFileText(plain.study)).not.toContain('units')
    expect(() => planOf({ system: 'downlink', units: { rate: 'kbit/s' } })).toThrow(/units\.rate.*Mbit\/s/)
  })
})

describe('a study in other units, with K swept', () => {
  const sweep = [{ parameter: 'powerDbw', values: [10, 20] }, carriers]
  const results = resultsOf(
    overPowers(null, 4, { sweep, units: { rate: 'bit/s/Hz', power: 'SNR' } }),
    (scheme, [db, K]) => {
      const objective = ((oneBit(K) * db) / 10) * (scheme === 'proposed' ? 2 : 1) * (K === 16 ? 1.5 : 1)
      return { objective, metrics: { userRates: [objective, objective / 2] } }
    }
  )
  const view = (kind, settings = {}) => studyView(kind, results, none, settings)
  const rounded = ({ data }) => data.map(({ x, y }) => [x, Number(y.toFixed(9))])

  it('converts both axes point by point', () => {
    const { x, y, curves } = view('metric').figure
    expect([x.label, y.label]).toEqual(['Transmit SNR (dB)', 'Weighted sum rate (bit/s/Hz)'])
    expect(rounded(curves[0])).toEqual([
      [27.96, 3],
      [37.96, 6]
    ])
    expect(rounded(curves[1])).toEqual([
      [21.94, 2],
      [31.94, 4]
    ])
  })

  it('keeps the stored unit where one power would be several SNRs', () => {
    expect(view('metric', { heat: 'proposed' }).figure.x).toMatchObject({
      label: 'Total power (dBW)',
      categories: ['10', '20']
    })
  })

  it('words tables and findings in them, and finds the best point after converting', () => {
    expect(view('metric').tables[0].rows[0].slice(0, 2)).toEqual(['27.96', '16'])
    expect(findings(results)[0]).toMatch(/highest at 37.96 dB SNR and subcarriers 16: 6 ± 0 bit\/s\/Hz/)
    const { columns, rows } = view('gain').tables[0]
    expect([columns[4], parseFloat(rows[0][4])]).toEqual(['Difference (bit/s/Hz)', 1.5])
  })

  it('converts distributions, thresholds, users and single draws', () => {
    const at = [10, 64]
    expect(view('cdf', { at }).figure.curves[0].data[0].x).toBeCloseTo(2)
    expect(view('outage', { threshold: 2.5 }).figure.curves[1].data.map(({ y }) => y)).toEqual([1, 0])
    expect(view('users', { at }).figure.curves[0].data[1].y).toBeCloseTo(1)
    expect(view('draws', { at }).figure.curves[0].data[3].y).toBeCloseTo(2)
  })

  it('does not take a power per node for a total power, though both become SNRs', () => {
    const other = planOf({ system: 'per-node', sweep: sweep.slice(0, 1) })
    expect(refuseOverlay(results.plan, other, results.plan.system.metrics[0])).toMatch(/^it sweeps power per node/)
  })

  it('lets one figure have its own, and overlays another study in this one’s', () => {
    expect(studyFigure('metric', results, none, { units: { power: 'dBm' } }).curves[0].data[0]).toMatchObject({
      x: 40,
      y: 3 * oneBit(16)
    })
    const other = resultsOf(overPowers([10], 2, { scenario: { carriers: 10 } }), () => oneBit(10), { id: 'other' })
    const { curves } = studyFigure('overlay', results, () => other, { studies: ['other'] })
    expect(rounded(curves.at(-1))).toEqual([[30, 1]])
  })
})
