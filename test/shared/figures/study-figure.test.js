import { describe, expect, it } from 'vitest'
import { findings } from '../../../src-shared/analysis/findings'
import { figureSchema } from '../../../src-shared/figures/figure'
import { toggledHidden } from '../../../src-shared/figures/study/appearance'
import { rememberingValues, studyView } from '../../../src-shared/figures/study/view'
import { figureKinds, studyFigure } from '../../../src-shared/figures/study-figure'
import { FIGURE_KINDS } from '../../../src-shared/study/figure-settings'
import { SYSTEMS } from '../../../src-shared/systems/registry'
import { overPowers, resultsOf } from '../../support/results'

const none = () => undefined
const rising = (scheme, [db = 0, carriers = 0], draw) => ({
  objective: db + carriers + draw + (scheme === 'proposed' ? 2 : 1),
  metrics: { relayedShare: 0.5 }
})
const heights = ({ curves }) => curves.map(({ data }) => data.map(({ y }) => y))

describe('every view', () => {
  const OUTCOMES = {
    'no results': none,
    'all failed': () => 'failed',
    zeros: () => ({ objective: 0, bound: 0, seconds: 0 }),
    patchy: (scheme, at, draw) => [1 + draw, undefined, 'infeasible', 2][(scheme.length + at.length + draw) % 4]
  }

  it.each(SYSTEMS.map((system) => [system.id, system]))('of %s is sound on any results', (_, system) => {
    const { key } = system.parameters.find(({ kind, group }) => kind === 'number' && group === 'problem')
    const axes = [
      { parameter: key, values: [5, 10] },
      { parameter: 'exponent', values: [2, 3] }
    ]
    const schemes = system.schemes.filter(({ refuse }) => !refuse).slice(0, 2)
    const study = {
      system: system.id,
      schemes: (schemes.length > 0 ? schemes : system.schemes.slice(0, 2)).map(({ id }) => id)
    }
    for (const sweep of [[], axes.slice(0, 1), axes]) {
      for (const realizations of [1, 4]) {
        for (const outcome of Object.values(OUTCOMES)) {
          const results = resultsOf({ ...study, sweep, realizations }, outcome, { outside: ['mine'] })
          expect(findings(results).join()).not.toMatch(/NaN|undefined|null/)
          for (const kind of FIGURE_KINDS) {
            expect(figureSchema.safeParse(studyFigure(kind, results, none)).error).toBeUndefined()
            const { figure, tables } = studyView(kind, results, none, { heat: 'mine' })
            expect(figureSchema.safeParse(figure).error).toBeUndefined()
            expect(
              tables.flatMap(({ columns, rows }) => rows.filter(({ length }) => length !== columns.length))
            ).toEqual([])
            expect(JSON.stringify([tables, figure.notes])).not.toMatch(/NaN|undefined|null/)
          }
        }
      }
    }
  })
})

describe('the figure of means', () => {
  it('reads no trial, and its findings read only the point that they quote', () => {
    const results = resultsOf(overPowers([0, 10, 20, 30, 40], 5), rising)
    expect(studyView('metric', results, none, {}).tables[0].rows).toHaveLength(5)
    expect(results.reads).toBe(0)
    expect(findings(rememberingValues(results))[1]).toMatch(/^proposed leads reference/)
    expect(results.reads).toBe(2)
  })

  it('says which schemes do not report a metric, and counts the trials that have no value for it', () => {
    const metricsOf = (scheme, draw) => (scheme === 'proposed' && draw > 0 ? { relayedShare: 1 } : {})
    const results = resultsOf(overPowers([0], 3), (scheme, _, draw) => ({
      objective: 1,
      metrics: metricsOf(scheme, draw)
    }))
    for (const kind of ['metric', 'gain', 'cdf', 'outage']) {
      expect(studyFigure(kind, results, none, { metric: 'relayedShare' }).notes).toEqual([
        'Not reported by reference.',
        'Left out of proposed: 1 with no value, of 3 trials.'
      ])
    }
  })

  it('flags a point that lacks a trial, notes it, and breaks the line where there is none', () => {
    const values = { 0: [1, 3], 10: ['invalid', 5] }
    const results = resultsOf(
      overPowers([0, 10, 20], 2, { schemes: ['proposed'] }),
      (_, [db], draw) => values[db]?.[draw]
    )
    const { curves, notes } = studyFigure('metric', results, none)
    expect(curves[0].data).toMatchObject([
      { y: 2, low: expect.closeTo(2 - 12.7062), flagged: false, point: 0 },
      { y: 5, low: null, flagged: true, detail: '1 draw; left out: 1 invalid' },
      { y: null }
    ])
    expect(notes).toEqual(['Unfinished: 4 of 6 trials are stored.', 'Left out of proposed: 1 invalid, of 4 trials.'])
  })

  it('shows mean watts in dBm, with no lower end where the interval reaches zero', () => {
    const results = resultsOf({ system: 'min-power', realizations: 2 }, (_, __, draw) => [0.001, 0.199][draw])
    const { y, curves, notes } = studyFigure('metric', results, none)
    expect(y.label).toBe('Total power (dBm)')
    expect(curves[0].data[0]).toMatchObject({ y: expect.closeTo(20), low: null, high: expect.closeTo(31.33) })
    expect(notes[0]).toMatch(/no lower end/)
  })

  it('is a family of curves or a heat map for two axes', () => {
    const sweep = [
      { parameter: 'powerDbw', values: [0, 10] },
      { parameter: 'carriers', values: [100, 200] }
    ]
    const results = resultsOf(overPowers(null, 1, { sweep }), rising)
    const family = studyFigure('metric', results, none, { family: [200] })
    expect(family.curves.map(({ name }) => name)).toEqual(['proposed, subcarriers 200', 'reference, subcarriers 200'])
    expect(heights(family)[0]).toEqual([202, 212])
    const { heat } = studyFigure('metric', results, none, { heat: 'reference' })
    expect(heat.cells.map(({ x, y, value, point }) => [x, y, value, point].join())).toEqual([
      '0,0,101,0',
      '1,0,111,1',
      '0,1,201,2',
      '1,1,211,3'
    ])
  })
})

describe('figure settings', () => {
  const saved = {
    title: 'Mine',
    y: { label: 'R', min: 1 },
    hidden: ['proposed'],
    names: { reference: 'LSE' },
    bands: false
  }
  const withSaved = (powers, metric) => resultsOf(overPowers(powers, 3, { figures: { metric } }), rising)

  it('apply as they are saved', () => {
    expect(studyFigure('metric', withSaved([0], saved), none)).toMatchObject({
      title: 'Mine',
      y: { label: 'R', min: 1 },
      curves: [{ name: 'LSE', data: [{ y: 2, low: null }] }]
    })
    expect(studyFigure('metric', withSaved(null, saved), none).x.categories).toEqual(['LSE'])
  })

  it('do not put one metric’s label or range on another', () => {
    const { title, y } = studyFigure('metric', withSaved([0], saved), none, { metric: 'relayedShare' })
    expect([title, y.label, y.min]).toEqual(['Share of subcarriers relayed', 'Share of subcarriers relayed', undefined])
    expect(studyFigure('metric', withSaved([0], saved), none, { metric: 'objective' }).title).toBe('Mine')
  })

  it('keep a scheme’s legend name, and its hiding, once there is a second axis', () => {
    const sweep = [
      { parameter: 'powerDbw', values: [0] },
      { parameter: 'carriers', values: [8, 16] }
    ]
    const results = resultsOf(overPowers(null, 1, { sweep }), rising)
    const names = { ...saved.names, 'reference @ 16': 'Mine' }
    const { curves } = studyFigure('metric', results, none, { ...saved, names })
    expect(curves.map(({ name }) => name)).toEqual(['LSE, subcarriers 8', 'Mine'])
    const plain = studyFigure('metric', results, none)
    expect(toggledHidden(plain, plain.curves[0], saved)).toEqual(['proposed @ 16'])
  })

  it('drop an automatic start at zero from a log axis', () => {
    const startOf = (scale) => studyFigure('gain', withSaved([0], {}), none, { measure: 'won', y: { scale } }).y.min
    expect(['linear', 'log'].map(startOf)).toEqual([0, undefined])
  })

  it('fall back where they name what the study no longer has', () => {
    const results = withSaved([0, 10], { metric: 'gone' })
    expect(heights(studyFigure('gain', results, none, { baseline: 'gone', measure: 'difference' }))).toEqual([[1, 1]])
    expect(studyFigure('cdf', results, none, { at: [99] }).title).toBe('Distribution of weighted sum rate at 10 dBW')
    expect(studyFigure('metric', results, none).title).toBe('Weighted sum rate')
  })

  it('keep a bar for each scheme where a status has a scheme’s name', () => {
    const schemes = [{ scheme: 'optimal', name: 'Optimal' }, 'best-relay']
    const results = resultsOf({ system: 'af-pairing', schemes, realizations: 2 }, () => ({
      status: 'optimal',
      objective: 1
    }))
    expect(studyFigure('status', results, none).x.categories).toEqual(['Optimal', 'best-relay'])
  })

  it('offer only the kinds that apply', () => {
    expect(figureKinds(resultsOf({ system: 'per-node', realizations: 1 }, () => 1))).toEqual([
      'metric',
      'time',
      'status'
    ])
  })
})

it('overlays like studies, and says why it refuses others', () => {
  const studies = {
    like: overPowers([5], 1, { name: 'Like', schemes: ['proposed'] }),
    bits: { name: 'Bits', system: 'per-node', sweep: [{ parameter: 'powerDbw', values: [5] }], realizations: 1 },
    flat: overPowers(null, 1, { name: 'Flat' })
  }
  const otherStudy = (id) => studies[id] && resultsOf(studies[id], rising, { id })
  const own = resultsOf(overPowers([0], 1, { name: 'Own', schemes: ['proposed'] }), rising)
  const { curves, notes } = studyFigure('overlay', own, otherStudy, { studies: ['like', 'bits', 'flat', 'deleted'] })
  expect(curves.map(({ name, data }) => [name, data[0].y, data[0].point])).toEqual([
    ['Own: proposed', 2, 0],
    ['Like: proposed', 7, undefined]
  ])
  expect(curves[1].style.dash).not.toBe(curves[0].style.dash)
  expect(notes).toEqual([
    'Bits is not shown: its sum rate is in bits per two slots, not nats per two slots.',
    'Flat is not shown: it sweeps nothing, not total power (dBW).'
  ])
})

it('gives a value of the second axis the same marker in every overlaid study', () => {
  const sweep = [
    { parameter: 'powerDbw', values: [0, 10] },
    { parameter: 'carriers', values: [100, 200] }
  ]
  const grid = (id) => resultsOf(overPowers(null, 1, { sweep }), rising, { id })
  const styles = studyFigure('overlay', grid('own'), grid, { studies: ['other'] }).curves.map(({ style }) => style)
  expect(styles.map(({ marker }) => marker)).toEqual(Array(4).fill(['circle', 'square']).flat())
  expect(new Set(styles.map((style) => JSON.stringify(style))).size).toBe(8)
})

it('shows each user’s rate before and after optimisation, where both are stored', () => {
  const metrics = { userRates: [2, 2], startUserRates: [1, 3] }
  const results = resultsOf({ system: 'multicell', realizations: 1 }, () => ({ objective: 2, metrics }))
  const rates = heights(studyFigure('users', results, none))
  expect(rates.map((users) => users.slice(0, 2))).toEqual([metrics.startUserRates, metrics.userRates])
})
