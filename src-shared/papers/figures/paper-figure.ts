import type { CurveEdits, DashboardSource, InspectorSource, Recipe } from '../../figures/saved/recipe'
import { presetReference } from '../../figures/saved/references'

/** One figure of a paper's results, drawn from one preset. Its title and caption are in our words. */
export interface PaperFigure extends Omit<Recipe, 'name'> {
  /** In the paper. */
  number: number
  title: string
  caption: string
}

type Curves = Record<string, CurveEdits>

export const overDraws = (
  preset: string,
  kind: DashboardSource['kind'],
  settings: DashboardSource['settings'] = {},
  curves?: Curves
): DashboardSource => ({ type: 'dashboard', study: presetReference(preset), kind, settings, curves })

/** No paper publishes its draw. Ours is the preset's first, and a caption says where we picked the preset's seed. */
export const ofFirstDraw = (
  preset: string,
  chart: Omit<InspectorSource, 'type' | 'study' | 'realization'>
): InspectorSource => ({ type: 'inspector', study: presetReference(preset), realization: 0, ...chart })

export const hiding = (...ids: string[]): Curves => Object.fromEntries(ids.map((id) => [id, { isHidden: true }]))

/** Legend entries, by curve id. */
export const naming = (names: Record<string, string>): Curves =>
  Object.fromEntries(Object.entries(names).map(([id, name]) => [id, { name }]))
