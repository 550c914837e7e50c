import type { FigureSize } from '../../../src-shared/api/exports'
import type { Canvas } from '../../../src-shared/figures/draw/canvas'
import type { PageSize } from '../../../src-shared/figures/draw/page'
import type { Figure, FigureAxis } from '../../../src-shared/figures/figure'
import { textWidth } from '../fonts'

export const POINTS_PER_INCH = 72

export const PAGE_SIZES: Record<FigureSize, PageSize> = {
  'one-column': { width: 3.5 * POINTS_PER_INCH, plotHeight: 170 },
  'two-column': { width: 7.16 * POINTS_PER_INCH, plotHeight: 220 }
}

const FONT_SIZE = 8

/** The fonts that a viewer may use in place of DejaVu Sans are no wider, so their text fits too. */
export const PAPER: Canvas = {
  theme: 'light',
  isPaper: true,
  fontFamily: 'DejaVu Sans, Arial, Helvetica, sans-serif',
  fontSize: FONT_SIZE,
  measure: (text) => textWidth(text, FONT_SIZE)
}

/** The figure with every text that is drawn passed through `change`. */
export function withText(figure: Figure, change: (text: string) => string): Figure {
  const axis = (old: FigureAxis): FigureAxis => ({
    ...old,
    label: change(old.label),
    categories: old.categories?.map((name) => change(name))
  })
  return {
    ...figure,
    title: change(figure.title),
    x: axis(figure.x),
    y: axis(figure.y),
    curves: figure.curves.map((curve) => ({
      ...curve,
      name: change(curve.name),
      data: curve.data.map((datum) => (datum.label ? { ...datum, label: change(datum.label) } : datum))
    })),
    heat: figure.heat && { ...figure.heat, label: change(figure.heat.label) },
    notes: figure.notes.map((note) => change(note))
  }
}
