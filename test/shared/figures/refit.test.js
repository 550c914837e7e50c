import { describe, expect, it } from 'vitest'
import { refitFigures } from '../../../src-shared/figures/refit'
import { changeSettings } from '../../../src-shared/figures/study/change-settings'
import { readStudy } from '../../../src-shared/study/read-study'

const power = { parameter: 'powerDbw', values: [0, 20] }
const height = { parameter: 'relays.0.y', values: [0, 20] }
const typed = { title: 'Mine', x: { label: 'P', min: 10 }, y: { label: 'R' } }
const { title, x, y } = typed

function refit(figures, changes) {
  const study = { system: 'downlink', schemes: ['proposed', 'reference'], sweep: [power, height], figures }
  return refitFigures(readStudy(study), readStudy({ ...study, ...changes }))
}

describe('what was typed for a figure', () => {
  const study = readStudy({ system: 'downlink', schemes: ['proposed', 'reference'], sweep: [power, height] })

  it.each([
    ['metric', { metric: 'relayedShare' }, { metric: 'objective' }],
    ['metric', { percentile: 5 }, { percentile: undefined }],
    ['metric', { heat: 'proposed' }, { heat: '' }],
    ['gain', { baseline: 'proposed' }, { baseline: 'reference' }],
    ['gain', { measure: 'won' }, { measure: 'relative' }],
    ['cdf', { at: [0, 0] }, { at: [20, 20] }],
    ['convergence', { trace: 'Price' }, { trace: undefined }]
  ])('is set aside in the %s view by %j, and returns', (kind, away, back) => {
    const turned = changeSettings(kind, typed, away, study)
    expect(turned.title).toBeUndefined()
    const retitled = changeSettings(kind, turned, { title: 'Other' }, study)
    const returned = changeSettings(kind, retitled, back, study)
    expect(returned).toMatchObject(typed)
    expect(changeSettings(kind, returned, away, study).title).toBe('Other')
  })

  it('is set aside only on the axis whose unit changes, and returns with that unit', () => {
    const before = { ...study, figures: { metric: typed, gain: typed, outage: { threshold: 20 } } }
    const after = { ...before, units: { rate: 'Mbit/s' } }
    const figures = refitFigures(before, after)
    expect([figures.metric.x, figures.metric.y, figures.gain, figures.outage.threshold]).toEqual([
      x,
      undefined,
      typed,
      undefined
    ])
    expect(refitFigures(readStudy({ ...after, figures }), { ...before, figures })).toEqual(before.figures)
    expect(refitFigures(before, { ...before, units: { power: 'W' } }).metric).toMatchObject({ title, y })
    expect(refitFigures(before, { ...before, units: { power: 'W' } }).metric.x).toBeUndefined()
  })
})

describe('figure settings after an edit of the study', () => {
  it('stay while they describe the figure', () => {
    const figures = { metric: typed, gain: { ...typed, baseline: 'reference' }, cdf: { ...typed, at: [20, 0] } }
    const sweep = [{ parameter: 'powerDbw', from: 0, to: 40, step: 10 }, height]
    expect(refit(figures, { sweep, schemes: ['proposed', 'reference', 'direct'] })).toEqual(figures)
  })

  it('do not put one parameter’s label or range on another', () => {
    const figures = { metric: typed, time: { ...typed, heat: 'proposed' }, cdf: typed, status: typed }
    expect(refit(figures, { sweep: [height, power] })).toEqual({
      metric: { y },
      time: { heat: 'proposed' },
      cdf: { x, y },
      status: typed
    })
  })

  it('forget the curves of a second axis that is replaced', () => {
    const metric = { title, family: [20], hidden: ['reference', 'proposed @ 0'], names: { 'proposed @ 20': 'High' } }
    expect(refit({ metric }, { sweep: [power, { ...height, parameter: 'relays.0.x' }] })).toEqual({
      metric: { title, hidden: ['reference'], names: {} }
    })
  })

  it('lose the title of a sweep point or a baseline that is gone', () => {
    const at = [20, 0]
    expect(refit({ cdf: { title, at } }, { sweep: [{ ...power, values: [0] }, height] })).toEqual({ cdf: { at } })
    expect(refit({ gain: typed, metric: typed }, { schemes: ['proposed', 'reference', 'direct'] })).toEqual({
      gain: { x },
      metric: typed
    })
    const baseline = 'reference'
    expect(refit({ gain: { title, baseline } }, { schemes: ['proposed', 'direct'] })).toEqual({ gain: { baseline } })
  })
})
