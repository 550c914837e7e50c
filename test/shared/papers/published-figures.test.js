import { expect, it } from 'vitest'
import { lacking } from '../../../src-shared/figures/saved/dashboard-source'
import { recipeSchema } from '../../../src-shared/figures/saved/recipe'
import { presetReference, sourcesOf } from '../../../src-shared/figures/saved/references'
import { PUBLISHED_FIGURES } from '../../../src-shared/papers/figures'
import { findPreset, PRESETS, presetStudy } from '../../../src-shared/papers/presets'
import { findPoint } from '../../../src-shared/study/plan'
import { resultsOf } from '../../support/results'

const numbersOf = (system) => PUBLISHED_FIGURES.filter((figure) => figure.system === system).map(({ number }) => number)

it.each([
  ['downlink', 4, 13],
  ['per-node', 4, 9],
  ['af-pairing', 3, 10],
  ['min-power', 1, 1],
  ['multicell', 2, 6]
])('%s has its figures %i to %i', (system, first, last) => {
  expect(numbersOf(system)).toEqual(Array.from({ length: last - first + 1 }, (_, index) => first + index))
})

it.each(PUBLISHED_FIGURES)('$recipe.name is a saved figure of one preset', ({ system, preset, recipe }) => {
  expect(sourcesOf(recipeSchema.parse(recipe))).toEqual([presetReference(preset)])
  expect(findPreset(preset).system.id).toBe(system)
  expect(findPreset(preset).preset.savedFigures).toContain(recipe)
})

it.each(PUBLISHED_FIGURES)('$recipe.name asks only for what its preset runs', ({ preset, recipe }) => {
  const results = resultsOf({ ...presetStudy(preset), realizations: 2 }, () => 1)
  for (const source of recipe.panels.flatMap(({ sources }) => sources)) {
    if (source.type === 'dashboard') {
      const { metric = 'objective', ...settings } = source.settings
      expect(results.plan.system.metrics.map(({ key }) => key)).toContain(metric.split('.')[0])
      expect(lacking({ ...source, settings }, results, () => undefined)).toBeNull()
    } else {
      expect(findPoint(results.plan, source.at)).toBeGreaterThanOrEqual(0)
      expect(results.schemes.map(({ name }) => name)).toEqual(expect.arrayContaining(source.schemes))
    }
  }
})

it('rests no verdict on a draw that was picked', () => {
  const picked = PRESETS.map(({ preset }) => preset).filter(({ study }) => study.seed !== undefined)
  const read = PRESETS.flatMap(({ preset }) =>
    (preset.claims ?? []).flatMap(({ readings = [] }) => [preset.id, ...readings.map((reading) => reading.preset)])
  )
  expect(picked.map(({ id }) => id)).toEqual(['downlink-example', 'af-duality-gap'])
  expect(picked.filter(({ id }) => read.includes(id))).toEqual([])
  for (const { preset, recipe } of PUBLISHED_FIGURES) {
    expect(recipe.caption.includes('we picked') || recipe.caption.includes('We picked')).toBe(
      picked.some(({ id }) => id === preset)
    )
  }
})

it('ties claims only to figures that their paper has', () => {
  for (const { system, preset } of PRESETS) {
    const named = (preset.claims ?? []).flatMap(({ figures = [] }) => figures)
    expect(numbersOf(system.id)).toEqual(expect.arrayContaining(named))
  }
})
