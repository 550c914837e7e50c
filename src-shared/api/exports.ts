import { z } from 'zod'
import { figureSchema } from '../figures/figure'
import { FONTS, savedFigureSchema } from '../figures/saved/recipe'
import { id, takes } from './define'

export const FIGURE_FORMATS = ['pdf', 'svg', 'png', 'tex'] as const
export const REPORT_FORMATS = ['html', 'pdf'] as const
export const DATA_FORMATS = ['csv', 'samples', 'mat'] as const
export const TABLE_KINDS = ['means', 'gain', 'quality', 'scenario'] as const
/** IEEE's column widths, 3.5 in and 7.16 in. */
export const FIGURE_SIZES = ['one-column', 'two-column'] as const
export const REPORT_SECTIONS = [
  'findings',
  'notes',
  'figures',
  'results',
  'claims',
  'quality',
  'setup',
  'model',
  'repeat'
] as const
export const DPI = { min: 72, max: 1200, default: 600 }

export type FigureFormat = (typeof FIGURE_FORMATS)[number]
export type ReportFormat = (typeof REPORT_FORMATS)[number]
export type ReportSection = (typeof REPORT_SECTIONS)[number]
export type DataFormat = (typeof DATA_FORMATS)[number]
export type TableKind = (typeof TABLE_KINDS)[number]
export type FigureSize = (typeof FIGURE_SIZES)[number]

export interface Exported {
  /** Where the file went. */
  where: string
  /** What the user must know of it, such as trials that are missing. */
  warnings: string[]
}

/** `isBare` leaves the title and the notes to a caption. */
const page = { figure: figureSchema, size: z.enum(FIGURE_SIZES), isBare: z.boolean(), font: z.enum(FONTS).optional() }
const file = { format: z.enum(FIGURE_FORMATS), dpi: z.int().min(DPI.min).max(DPI.max) }

/** An export gives null when the user cancels. */
export const exportMethods = {
  /** Gives the SVG that an export would write. */
  previewFigure: takes(page).gives<string>(),
  exportFigure: takes({ ...page, ...file }).gives<Exported | null>(),
  exportSavedFigure: takes({ figure: savedFigureSchema, ...file }).gives<Exported | null>(),
  /** With no id, of the whole project. */
  exportReport: takes({
    id: id.nullable(),
    format: z.enum(REPORT_FORMATS),
    sections: z.array(z.enum(REPORT_SECTIONS)).optional(),
    /** The ids of its saved figures, in place of all that apply. */
    figures: z.array(id).optional()
  }).gives<Exported | null>(),
  exportData: takes({ id, format: z.enum(DATA_FORMATS) }).gives<Exported | null>(),
  /** As LaTeX. Means and gains are of the metric that their figures show. */
  exportTable: takes({ id, table: z.enum(TABLE_KINDS) }).gives<Exported | null>()
}
