import type { FigureSettings } from '../../study/figure-settings'
import type { Curve, Figure, FigureAxis } from '../figure'
import { oneCategoryEach } from './overlay'

/** Applies what the user has edited: title, axes, bands, legend entries and the choice of curves. */
export function withAppearance(figure: Figure, settings: FigureSettings): Figure {
  const { title = figure.title, hidden = [], bands = true } = settings
  const names = new Map(Object.entries(settings.names ?? {}))
  const curves = figure.curves
    .filter(({ id }) => !hidden.includes(id))
    .map<Curve>((curve) => ({
      ...curve,
      name: names.get(curve.id) ?? curve.name,
      data: bands ? curve.data : curve.data.map((datum) => ({ ...datum, low: null, high: null }))
    }))
  const edited = { ...figure, title, x: editedAxis(figure.x, settings.x), y: editedAxis(figure.y, settings.y), curves }
  return curves.length > 0 && isNamedByAxis(figure) ? oneCategoryEach(edited) : edited
}

/** One category for each curve. Stacked curves are parts of a bar, even where one has a scheme's name. */
function isNamedByAxis({ x: { categories }, curves, stacked }: Figure): boolean {
  return !stacked && categories?.length === curves.length && curves.every(({ name }, x) => categories[x] === name)
}

function editedAxis(axis: FigureAxis, edits: FigureSettings['x'] = {}): FigureAxis {
  // A figure that starts at zero by itself cannot do so on a log axis.
  const start = edits.scale === 'log' && axis.min === 0 ? undefined : axis.min
  const { label = axis.label, scale = axis.scale, min = start, max = axis.max } = edits
  return axis.categories ? { ...axis, label } : { ...axis, label, scale, min, max }
}
