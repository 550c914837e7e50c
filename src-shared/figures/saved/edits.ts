import { UserError } from '../../errors'
import { LIMITS, type CurveEdits, type PanelRecipe, type Recipe, type Source } from './recipe'

/** The place of a curve's source in its panel, and its id there. */
export interface CurvePlace {
  source: number
  id: string
}

export const withPanel = <Figure extends Recipe>(
  figure: Figure,
  index: number,
  changes: Partial<PanelRecipe>
): Figure => ({
  ...figure,
  panels: figure.panels.with(index, { ...figure.panels[index], ...changes })
})

export function withNewPanel<Figure extends Recipe>(figure: Figure, panel: PanelRecipe): Figure {
  if (figure.panels.length >= LIMITS.panels) throw new UserError(`A figure has at most ${LIMITS.panels} panels.`)
  return { ...figure, panels: [...figure.panels, panel] }
}

export function withNewSources<Figure extends Recipe>(figure: Figure, index: number, added: Source[]): Figure {
  const panel = figure.panels.at(index)
  if (!panel) throw new UserError('The figure has no such panel.')
  const sources = [...panel.sources, ...added]
  if (sources.length > LIMITS.sources) throw new UserError(`A panel draws on at most ${LIMITS.sources} sources.`)
  return withPanel(figure, index, { sources })
}

export const editsOf = ({ sources }: PanelRecipe, { source, id }: CurvePlace): CurveEdits =>
  new Map(Object.entries(sources.at(source)?.curves ?? {})).get(id) ?? {}

export function withCurve(panel: PanelRecipe, place: CurvePlace, changes: CurveEdits): PanelRecipe {
  const source = panel.sources[place.source]
  const curves = { ...source.curves, [place.id]: { ...editsOf(panel, place), ...changes } }
  return { ...panel, sources: panel.sources.with(place.source, { ...source, curves }) }
}

export const withOrder = (panel: PanelRecipe, order: CurvePlace[]): PanelRecipe =>
  order.reduce((edited, place, rank) => withCurve(edited, place, { rank }), panel)

export const moved = <Item>(items: readonly Item[], from: number, to: number): Item[] =>
  items.toSpliced(from, 1).toSpliced(to, 0, items[from])
