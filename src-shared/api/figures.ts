import { z } from 'zod'
import type { Formula, Rect } from '../figures/draw/canvas'
import type { PanelOutline } from '../figures/saved/compose'
import type { Scale } from '../figures/draw/scale'
import { chartSourceSchema, savedFigureSchema } from '../figures/saved/recipe'
import type { PointTable } from '../figures/saved/point-table'
import { id, name, takes } from './define'

export interface FigurePreview {
  /** As an export would write it. */
  svg: string
  /** In points, as are the panels' plots. */
  width: number
  height: number
  panels: (PanelOutline & { plot: Rect; scales: Record<'x' | 'y', Scale> })[]
  faults: string[]
  notes: string[]
}

export const figureMethods = {
  /** As a new figure, as a new panel of one, or as more curves of a panel. Gives the figure's id. */
  saveChart: takes({
    source: chartSourceSchema,
    into: z.union([z.strictObject({ name }), z.strictObject({ id, panel: z.int().min(0).optional() })])
  }).gives<string>(),
  updateFigure: takes({ figure: savedFigureSchema }).gives(),
  /** Gives the copy's id. */
  duplicateFigure: takes({ id }).gives<string>(),
  deleteFigure: takes({ id }).gives(),
  drawFigure: takes({ figure: savedFigureSchema }).gives<FigurePreview>(),
  /** For a label on screen. Gives the formula, or why the source is none. */
  typeset: takes({ source: z.string().max(2000) }).gives<Formula | string>(),
  /** With no text, from a file that the user picks; null if they cancel. */
  readPoints: takes({
    text: z
      .string()
      .max(2 ** 20)
      .nullable()
  }).gives<PointTable | null>()
}
