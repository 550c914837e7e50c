import { labelText } from '../../label'
import type { FigureSettings } from '../../study/figure-settings'
import type { Curve, Figure, FigureAxis } from '../figure'
import { oneCategoryEach } from './overlay'

/** Applies what the user has edited: title, axes, bands, legend entries and the choice of curves. */
export function withAppearance(figure: Figure, settings: FigureSettings): Figure {
  const { title = figure.title, bands = true } = settings
  const curves = figure.curves
    .filter((curve) => !isHidden(figure, curve, settings))
    .map<Curve>((curve) => ({
      ...curve,
      name: nameOf(curve, settings),
      data: bands ? curve.data : curve.data.map((datum) => ({ ...datum, low: null, high: null }))
    }))
  const edited = {
    ...figure,
    title: labelText(title),
    x: editedAxis(figure.x, settings.x),
    y: editedAxis(figure.y, settings.y),
    curves
  }
  return curves.length > 0 && isNamedByAxis(figure) ? oneCategoryEach(edited) : edited
}

/** A hidden scheme stays hidden where a second axis has turned its curve into several. */
export function isHidden({ curves }: Figure, { id, scheme }: Curve, { hidden = [] }: FigureSettings): boolean {
  return (
    hidden.includes(id) || (hidden.some((other) => other === scheme) && curves.every((other) => other.id !== scheme))
  )
}

/** The ids to hide once a curve is switched. Showing one curve of a hidden scheme leaves its others hidden. */
export function toggledHidden(figure: Figure, curve: Curve, settings: FigureSettings): string[] {
  const { hidden = [] } = settings
  if (!isHidden(figure, curve, settings)) return [...hidden, curve.id]
  const ids = figure.curves.filter((other) => isHidden(figure, other, settings)).map(({ id }) => id)
  return [...new Set([...hidden.filter((id) => id !== curve.scheme), ...ids])].filter((id) => id !== curve.id)
}

/** A curve's own legend entry, else its scheme's with what tells the curve apart, else the automatic one. */
function nameOf(curve: Curve, settings: FigureSettings): string {
  const names = new Map(Object.entries(settings.names ?? {}))
  const own = names.get(curve.id)
  return own === undefined ? inheritedName(curve, settings) : labelText(own)
}

export function inheritedName({ name, scheme, qualifier }: Curve, { names = {} }: FigureSettings): string {
  if (scheme === undefined || qualifier === undefined || !Object.hasOwn(names, scheme)) return name
  return names[scheme] === '' ? '' : `${labelText(names[scheme])}, ${qualifier}`
}

/** One category for each curve. Stacked curves are parts of a bar, even where one has a scheme's name. */
export function isNamedByAxis({ x: { categories }, curves, stacked }: Figure): boolean {
  return !stacked && categories?.length === curves.length && curves.every(({ name }, x) => categories[x] === name)
}

function editedAxis(axis: FigureAxis, edits: FigureSettings['x'] = {}): FigureAxis {
  // A figure that starts at zero by itself cannot do so on a log axis.
  const start = edits.scale === 'log' && axis.min === 0 ? undefined : axis.min
  const { label = axis.label, scale = axis.scale, min = start, max = axis.max } = edits
  return axis.categories ? { ...axis, label: labelText(label) } : { ...axis, label: labelText(label), scale, min, max }
}
