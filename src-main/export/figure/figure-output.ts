import type { FigureFormat, FigureSize } from '../../../src-shared/api/exports'
import { pageOf, type Page } from '../../../src-shared/figures/draw/page'
import type { Figure } from '../../../src-shared/figures/figure'
import { FontText } from '../fonts'
import { LatexText } from '../latex/latex-text'
import { pgfplotsOf } from '../latex/pgfplots'
import type { Output } from '../output'
import { PAGE_SIZES, PAPER, withText } from './paper'
import { svgOf } from './svg'

export interface FigureRequest {
  figure: Figure
  size: FigureSize
  isBare: boolean
}

const pageFor = ({ figure, size, isBare }: FigureRequest, change = (text: string): string => text): Page =>
  pageOf(withText(figure, change), PAPER, PAGE_SIZES[size], isBare)

export const figureSvg = (request: FigureRequest): string => svgOf(pageFor(request))

/** Its warnings repeat the figure's notes, which a bare figure would otherwise hide. */
export async function figureOutput(request: FigureRequest, format: FigureFormat, dpi: number): Promise<Output> {
  const text = format === 'tex' ? new LatexText() : new FontText()
  const page = pageFor(request, format === 'svg' ? undefined : (raw) => text.of(raw))
  const { notes, isEmpty } = page.scene.marks
  return {
    content: await contentOf(page, format, dpi),
    warnings: [...(isEmpty ? ['The figure has no data yet.'] : []), ...notes, ...text.warnings]
  }
}

async function contentOf(page: Page, format: FigureFormat, dpi: number): Promise<Output['content']> {
  if (format === 'svg') return `${svgOf(page)}\n`
  if (format === 'tex') return pgfplotsOf(page)
  if (format === 'png') return (await import('./png')).pngOf(page, dpi)
  const { pdfFile, placeSvg } = await import('../pdf-file')
  return pdfFile(page.scene.figure.title, (pdf) => {
    pdf.addPage({ size: [page.width, page.height], margin: 0 })
    placeSvg(pdf, svgOf(page), 0, 0, page)
  })
}
