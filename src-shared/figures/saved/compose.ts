import { fromTyped, withoutMath } from '../../label'
import { canHaveInset } from '../draw/inset'
import { panelPrefix, type Sheet, type SheetPanel } from '../draw/sheet'
import type { Curve, Figure, FigureAxis } from '../figure'
import { isNamedByAxis, withAppearance } from '../study/appearance'
import { oneCategoryEach } from '../study/overlay'
import { editsOf, type CurvePlace } from './edits'
import { mergeCharts, widestOf, type Chart, type MergedPanel } from './merge'
import { COLUMN_INCHES, type AxisEdits, type CurveEdits, type PanelRecipe, type Recipe } from './recipe'

/** The curve whose edits give another its name and look: itself, or under a shared legend the first of its name. */
type CurveOwner = CurvePlace & { panel: number }

/** A panel before the user's edits, as its editor shows it. */
export interface PanelOutline {
  x: FigureAxis
  y: FigureAxis
  owners: SheetPanel['owners']
  /** In the user's order. */
  curves: (CurvePlace & Pick<Curve, 'name' | 'shape' | 'style'> & { owner: CurveOwner })[]
  /** What each source is. */
  sources: Pick<Chart, 'description' | 'metric'>[]
  hasBands: boolean
  canHaveInset: boolean
}

export interface Composition {
  sheet: Sheet
  outlines: PanelOutline[]
  /** Sources that cannot be drawn. A figure with one is not exported. */
  missing: string[]
  /** Edits that were made for something else. */
  faults: string[]
}

/** Narrower panels than this are stacked, unless the user says otherwise. */
const LEAST_PANEL_INCHES = 2.2

export const widthOf = ({ width }: Recipe): number => width ?? COLUMN_INCHES['one-column']

export function columnsOf(recipe: Recipe): number {
  const { length } = recipe.panels
  const rows = Math.ceil(length / Math.max(1, Math.floor(widthOf(recipe) / LEAST_PANEL_INCHES)))
  return Math.min(length, recipe.columns ?? Math.ceil(length / rows))
}

export const appliesTo = (edits: AxisEdits | undefined, { label }: FigureAxis): boolean =>
  (edits?.madeFor ?? label) === label

/** `charts` holds what each source of each panel gives. */
export function compose(recipe: Recipe, charts: Chart[][]): Composition {
  const merged = recipe.panels.map(({ sources }, index) => mergeCharts(sources, charts[index]))
  const prefix = (index: number): string => panelPrefix(merged.length, index)
  const faults: string[] = []

  function ownerOf(index: number, name: 'x' | 'y'): number {
    if (!(name === 'x' ? recipe.sharesX : recipe.sharesY)) return index
    const keyOf = ({ figure }: MergedPanel): string => JSON.stringify([figure[name].label, figure[name].categories])
    return merged.findIndex((other) => keyOf(other) === keyOf(merged[index]))
  }

  /** Panels that share an axis take its edits from the first, and the widest of their own ranges. */
  function axisOf(index: number, name: 'x' | 'y'): { axis: FigureAxis; edits: AxisEdits | undefined } {
    const owner = ownerOf(index, name)
    const all = merged.filter((_, other) => ownerOf(other, name) === owner).map(({ figure }) => figure[name])
    const axis = widestOf(all)
    const edits = recipe.panels[owner][name]
    if (appliesTo(edits, axis)) return { axis, edits: { ...edits, label: edits?.label && fromTyped(edits.label) } }
    if (owner === index && merged[index].missing.length === 0) {
      faults.push(
        `${prefix(index)}The edits of “${withoutMath(edits?.madeFor ?? '')}” are not used: that axis now shows “${withoutMath(axis.label)}”.`
      )
    }
    return { axis, edits: undefined }
  }

  const parts = recipe.panels.map((panel, index) => {
    const [x, y] = (['x', 'y'] as const).map((name) => axisOf(index, name))
    const owners = { x: ownerOf(index, 'x'), y: ownerOf(index, 'y') }
    const curves = inOrder(recipe, merged, index)
    const plain = { ...merged[index].figure, x: x.axis, y: y.axis }
    for (const source of panel.sources) {
      const old = source.type === 'points' && source.madeFor?.find((label, axis) => label !== [x, y][axis].axis.label)
      if (old && merged[index].missing.length === 0) {
        faults.push(
          `${prefix(index)}Check “${source.name}”: its points are in “${withoutMath(old)}”, which the panel no longer shows.`
        )
      }
    }
    const shown: SheetPanel = {
      figure: editedFigure(plain, curves, { ...panel, x: x.edits, y: y.edits }),
      caption: (prefix(index) + fromTyped(panel.caption ?? '')).trim(),
      legend: panel.legend ?? (isNamedByAxis(plain) ? 'none' : 'auto'),
      inset: x.edits && panel.inset,
      owners
    }
    const outline: PanelOutline = {
      x: x.axis,
      y: y.axis,
      owners,
      curves: curves.map(({ source, id, owner, curve: { name, shape, style } }) => ({
        source,
        id,
        owner,
        name,
        shape,
        style
      })),
      sources: charts[index].map(({ description, metric }) => ({ description, metric })),
      hasBands: plain.curves.some(({ data }) => data.some(({ high }) => typeof high === 'number')),
      canHaveInset: canHaveInset(plain)
    }
    return { shown, outline }
  })
  const { name, sharesLegend = false, hasGrid = true } = recipe
  return {
    sheet: { title: name, panels: parts.map(({ shown }) => shown), columns: columnsOf(recipe), sharesLegend, hasGrid },
    outlines: parts.map(({ outline }) => outline),
    missing: merged.flatMap(({ missing }, index) => missing.map((fault) => prefix(index) + fault)),
    faults
  }
}

interface EditedCurve extends CurvePlace {
  owner: CurveOwner
  curve: Curve
  edits: CurveEdits
  /** Ends its legend entry. */
  mark: string
}

function inOrder({ panels, sharesLegend }: Recipe, merged: MergedPanel[], panel: number): EditedCurve[] {
  const all = merged.flatMap(({ figure, origins }, at) =>
    origins.map((origin, index) => ({ place: { ...origin, panel: at }, curve: figure.curves[index] }))
  )
  const rankOf = ({ edits }: EditedCurve): number => edits.rank ?? Number.MAX_SAFE_INTEGER
  const markOf = ({ panel: at, source }: CurveOwner): string => {
    const from = panels[at].sources[source]
    return from.type === 'points' ? ` (${from.origin})` : ''
  }
  return all
    .filter(({ place }) => place.panel === panel)
    .map((own): EditedCurve => {
      const { name, shape } = own.curve
      const isTwin = ({ place, curve }: typeof own): boolean =>
        place.panel < panel && curve.name === name && curve.shape === shape && markOf(place) === markOf(own.place)
      const { place: owner, curve } = (sharesLegend && name !== '' && all.find(isTwin)) || own
      const { isHidden, rank } = editsOf(panels[panel], own.place)
      const edits = { ...editsOf(panels[owner.panel], owner), isHidden, rank }
      return { ...own.place, owner, curve: { ...own.curve, style: curve.style }, edits, mark: markOf(own.place) }
    })
    .sort((a, b) => rankOf(a) - rankOf(b))
}

/** A curve's shape and style after the user's edits. */
export function editedLook(
  { shape, style }: Pick<Curve, 'shape' | 'style'>,
  { colour = style.colour, marker = style.marker, dash }: CurveEdits
): Pick<Curve, 'shape' | 'style'> {
  if (dash === undefined || shape === 'bars') return { shape, style: { ...style, colour, marker } }
  if (dash === 'none') return { shape: 'points', style: { ...style, colour, marker } }
  return { shape: shape === 'points' ? 'line' : shape, style: { colour, marker, dash } }
}

function editedFigure(plain: Figure, curves: EditedCurve[], { x, y, bands }: PanelRecipe): Figure {
  const shown = curves.filter(({ edits }) => !edits.isHidden)
  const edited = shown.map(({ curve, edits, mark }): Curve => {
    const name = edits.name === undefined ? curve.name : fromTyped(edits.name)
    return { ...curve, ...editedLook(curve, edits), name: (name + mark).trim() }
  })
  const notes = edited.flatMap(({ name }, index) => (shown[index].mark ? `“${name}” was not computed here.` : []))
  // Notes call a scheme by its own name, which the legend no longer shows.
  const aliases = shown.flatMap(({ curve: { name } }, index) => {
    const isNoted = name !== '' && plain.notes.some((note) => note.includes(name))
    return isNoted && !edited[index].name.includes(name) ? `“${name}” is shown as “${edited[index].name}”.` : []
  })
  const figure = { ...plain, curves: edited, notes: [...plain.notes, ...new Set(aliases), ...notes] }
  return withAppearance(edited.length > 0 && isNamedByAxis(plain) ? oneCategoryEach(figure) : figure, { x, y, bands })
}
