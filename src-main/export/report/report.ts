import type { ReportFormat } from '../../../src-shared/api/exports'
import { sheetOf } from '../../../src-shared/figures/draw/sheet'
import type { Figure } from '../../../src-shared/figures/figure'
import { USUAL_FONT_POINTS, type Recipe } from '../../../src-shared/figures/saved/recipe'
import { fromTyped } from '../../../src-shared/label'
import type { ModelPage } from '../../../src-shared/systems/system'
import type { Drawing } from '../figure/paper'
import { savedDrawing, type FigureContext } from '../figure/saved-figure'
import type { Output } from '../output'
import type { KeyedTable } from '../split-table'

/** All text is plain, and each format escapes it; only a figure's title and caption may hold mathematics. */
export type Block =
  /** In a PDF, one of level 1 always starts a page. */
  | { kind: 'heading'; level: 1 | 2 | 3; text: string; startsPage?: boolean }
  | { kind: 'paragraph'; text: string; tone?: 'muted' | 'warning' }
  | { kind: 'list'; items: readonly string[] }
  | ({ kind: 'equation' } & ModelPage['equations'][number])
  | { kind: 'figure'; drawing: Drawing; caption?: string }
  | { kind: 'table'; table: KeyedTable }
  | { kind: 'code'; text: string }
  /** A JSON file that the report carries and does not print. */
  | { kind: 'attachment'; fileName: string; text: string }

/** One document, which is rendered as HTML or as PDF. */
export interface Report {
  title: string
  blocks: Block[]
}

/** In points. It fills the text width of an A4 page. */
const CHART_SIZE = { width: 499, row: 185 }

export async function renderReport(report: Report, format: ReportFormat): Promise<Output> {
  return format === 'html' ? (await import('./html')).htmlReport(report) : (await import('./pdf')).pdfReport(report)
}

export const chartBlock = (figure: Figure): Block => ({
  kind: 'figure',
  drawing: { sheet: sheetOf(figure), size: CHART_SIZE, font: 'sans', fontSize: USUAL_FONT_POINTS, isBare: true }
})

/** The figure at its own size with its caption, and a warning for each thing that it lacks. */
export async function savedFigureBlocks(context: FigureContext, recipe: Recipe): Promise<Block[]> {
  const { drawing, missing, faults } = await savedDrawing(context, recipe)
  return [
    { kind: 'figure', drawing, caption: recipe.caption && fromTyped(recipe.caption) },
    ...[...missing, ...faults].map((text): Block => ({ kind: 'paragraph', text, tone: 'warning' }))
  ]
}
