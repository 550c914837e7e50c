import type { Recipe, Source } from './recipe'

const PRESET = 'preset:'

/** Stands in a recipe for the project's first study of this preset, whenever that is added. */
export const presetReference = (preset: string): string => PRESET + preset

export const referredPreset = (study: string): string | undefined =>
  study.startsWith(PRESET) ? study.slice(PRESET.length) : undefined

/** The studies that a figure draws on, overlaid ones included. */
export function sourcesOf({ panels }: Recipe): string[] {
  const studiesOf = (source: Source): string[] =>
    source.type === 'points' ? [] : [source.study, ...((source.type === 'dashboard' && source.settings.studies) || [])]
  return [...new Set(panels.flatMap(({ sources }) => sources.flatMap(studiesOf)))]
}

/** The one of a project's studies that each of `sourcesOf` names; undefined for an earlier run or a missing study. */
export function studiesDrawnOn<Entry extends { id: string; study: { preset?: string | null } }>(
  figure: Recipe,
  entries: readonly Entry[]
): (Entry | undefined)[] {
  return sourcesOf(figure).map((source) => {
    const preset = referredPreset(source)
    return entries.find(({ id, study }) => (preset === undefined ? id === source : study.preset === preset))
  })
}

/** The figure with each of its studies passed through `change`. */
export function withSources<Figure extends Recipe>(figure: Figure, change: (study: string) => string): Figure {
  function changed(source: Source): Source {
    if (source.type === 'points') return source
    const study = change(source.study)
    if (source.type === 'inspector' || !source.settings.studies) return { ...source, study }
    return { ...source, study, settings: { ...source.settings, studies: source.settings.studies.map(change) } }
  }
  return { ...figure, panels: figure.panels.map((panel) => ({ ...panel, sources: panel.sources.map(changed) })) }
}
