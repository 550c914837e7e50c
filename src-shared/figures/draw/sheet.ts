import { formulasIn } from '../../label'
import type { Figure, FigureAxis } from '../figure'
import type { Inset, LegendPlace } from '../saved/recipe'
import type { AxisName } from './layout'

export interface SheetPanel {
  figure: Figure
  /** Under the panel, with its letter. */
  caption: string
  legend: LegendPlace
  inset?: Inset
  /** For each axis, the first panel of those that share it; its own place where none does. */
  owners: Record<AxisName, number>
}

/** All that one exported figure shows, whatever its size. */
export interface Sheet {
  title: string
  /** Printed before the notes. With one, the title and these lines add to the height that was chosen. */
  caption?: string
  /** Row by row. */
  panels: SheetPanel[]
  columns: number
  sharesLegend: boolean
  hasGrid: boolean
}

/** One chart as it is on screen. */
export const sheetOf = (figure: Figure): Sheet => ({
  title: figure.title,
  panels: [{ figure, caption: '', legend: 'above', owners: { x: 0, y: 0 } }],
  columns: 1,
  sharesLegend: false,
  hasGrid: true
})

export const panelLetter = (index: number): string => `(${String.fromCharCode(97 + index)})`

/** Starts a caption or a remark, where there are several panels. */
export const panelPrefix = (count: number, index: number): string => (count > 1 ? `${panelLetter(index)} ` : '')

/** The figure with every text that is drawn passed through `change`. */
function withText(figure: Figure, change: (text: string) => string): Figure {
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

export const sheetWithText = (sheet: Sheet, change: (text: string) => string): Sheet => ({
  ...sheet,
  title: change(sheet.title),
  caption: sheet.caption && change(sheet.caption),
  panels: sheet.panels.map((panel) => ({
    ...panel,
    figure: withText(panel.figure, change),
    caption: change(panel.caption)
  }))
})

/** The source of each formula in it. */
export function formulasOf(sheet: Sheet): string[] {
  const found = new Set<string>()
  sheetWithText(sheet, (text) => {
    for (const tex of formulasIn(text)) found.add(tex)
    return text
  })
  return [...found]
}
