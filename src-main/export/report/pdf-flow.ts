import { wrap } from '../../../src-shared/figures/draw/text'
import { FontText, textWidth, type Face } from '../fonts'
import type { Pdf } from '../pdf-file'

export interface TextStyle {
  size: number
  face: Face
  colour: string
}

export const COLOURS = {
  text: '#1c2430',
  muted: '#5b6676',
  warning: '#96590a',
  accent: '#0b5fa5',
  rule: '#dde2e9',
  tint: '#f4f6f9'
}

/** A4, in points. */
const SHEET: [width: number, height: number] = [595.28, 841.89]
export const [LEFT, TOP, BOTTOM] = [48, 48, SHEET[1] - 56]
export const WIDTH = SHEET[0] - 2 * LEFT

export const lineHeight = ({ size }: TextStyle): number => 1.4 * size
export const widthIn =
  ({ size, face }: TextStyle) =>
  (text: string): number =>
    textWidth(text, size, face)

/** Puts things down the pages, one under the other. */
export class Flow {
  readonly fontText = new FontText()
  y = Infinity

  constructor(readonly pdf: Pdf) {}

  newPage(): void {
    this.pdf.addPage({ size: SHEET, margin: 0 })
    this.y = TOP
  }

  /** Turns the page unless this much fits on it. */
  need(height: number): void {
    if (this.y + height > BOTTOM && this.y > TOP) this.newPage()
  }

  skip(height: number): void {
    if (this.y > TOP) this.y += height
  }

  /** Breaks text into lines that the font can draw. The text's own line breaks stay. */
  linesOf(text: string, style: TextStyle, width = WIDTH): string[] {
    return this.fontText
      .of(text, style.face)
      .split('\n')
      .flatMap((line) => (line.trim() === '' ? [''] : wrap(line, width, widthIn(style))))
  }

  /** One line, whose box starts at (x, y). */
  put(line: string, style: TextStyle, x: number, y = this.y): void {
    this.pdf.font(style.face).fontSize(style.size).fillColor(style.colour)
    this.pdf.text(line, x, y + 0.1 * style.size, { lineBreak: false })
  }

  write(text: string, style: TextStyle, indent = 0): void {
    for (const line of this.linesOf(text, style, WIDTH - indent)) {
      this.need(lineHeight(style))
      this.put(line, style, LEFT + indent)
      this.y += lineHeight(style)
    }
  }

  tint(height: number): void {
    this.pdf.rect(LEFT, this.y, WIDTH, height).fill(COLOURS.tint)
  }

  rule(): void {
    this.pdf
      .moveTo(LEFT, this.y)
      .lineTo(LEFT + WIDTH, this.y)
      .lineWidth(0.5)
      .stroke(COLOURS.rule)
  }
}
