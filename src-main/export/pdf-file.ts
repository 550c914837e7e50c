import { buffer } from 'node:stream/consumers'
import PDFDocument from 'pdfkit'
import drawSvg from 'svg-to-pdfkit'
import { VERSION } from '../version'
import { fontBytes, type Face } from './fonts'

export type Pdf = PDFKit.PDFDocument

/** Has `draw` add the pages. The same drawing always gives the same bytes. */
export async function pdfFile(title: string, draw: (pdf: Pdf) => Promise<void> | void): Promise<Buffer> {
  const info = { Title: title, Creator: `RelayLab ${VERSION}`, CreationDate: new Date(0) }
  const pdf = new PDFDocument({ autoFirstPage: false, bufferPages: true, displayTitle: true, lang: 'en', info })
  // PDFKit needs a date, and writes whatever it can list.
  Object.defineProperty(pdf.info, 'CreationDate', { enumerable: false })
  // Its default font lacks Greek and superscripts.
  for (const face of ['regular', 'bold', 'mono'] as const) pdf.registerFont(face, fontBytes(face))
  await draw(pdf)
  pdf.end()
  return buffer(pdf)
}

export function placeSvg(
  pdf: Pdf,
  svg: string,
  face: Face,
  { x, y, width, height }: Record<'x' | 'y' | 'width' | 'height', number>
): void {
  pdf.registerFont(face, fontBytes(face))
  // Given in inches, the size would be read at 96 dots to the inch.
  const unitless = svg.replace(/^<svg width="[^"]*" height="[^"]*"/, '<svg')
  drawSvg(pdf, unitless, x, y, { width, height, assumePt: true, fontCallback: () => face })
}
