import type { FigureFormat } from '../../../src-shared/api/exports'
import type { Page } from '../../../src-shared/figures/draw/page'
import { withoutMath } from '../../../src-shared/label'
import { FontText } from '../fonts'
import { LatexText } from '../latex/latex-text'
import { pgfplotsOf } from '../latex/pgfplots'
import type { Output } from '../output'
import { pageFor, TYPEFACES, type Drawing } from './paper'
import { svgOf } from './svg'

/** Its warnings repeat the figure's notes, which a figure without its caption could hide. */
export async function figureOutput(drawing: Drawing, format: FigureFormat, dpi: number): Promise<Output> {
  const text = format === 'tex' ? new LatexText() : new FontText()
  const page = await pageFor(drawing, format === 'svg' ? undefined : (raw, face) => text.of(raw, face))
  const isEmpty = page.panels.some(({ scene }) => scene.marks.isEmpty)
  const notes = drawing.sheet.caption ? [] : page.notes
  return {
    content: await contentOf(page, drawing, format, dpi),
    warnings: [...(isEmpty ? ['The figure has no data yet.'] : []), ...page.faults, ...notes, ...text.warnings]
  }
}

async function contentOf(page: Page, { font }: Drawing, format: FigureFormat, dpi: number): Promise<Output['content']> {
  if (format === 'svg') return `${(await import('./embedded-font')).withFont(svgOf(page), font)}\n`
  if (format === 'tex') return pgfplotsOf(page, font)
  const { face } = TYPEFACES[font]
  if (format === 'png') return (await import('./png')).pngOf(page, face, dpi)
  const { pdfFile, placeSvg } = await import('../pdf-file')
  return pdfFile(withoutMath(page.sheet.title), (pdf) => {
    pdf.addPage({ size: [page.width, page.height], margin: 0 })
    placeSvg(pdf, svgOf(page), face, { x: 0, y: 0, width: page.width, height: page.height })
  })
}
