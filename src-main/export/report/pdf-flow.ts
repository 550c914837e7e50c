import { FORMULA_UNITS, type Formulas } from '../../../src-shared/figures/draw/canvas'
import { typesetOnly, wrap } from '../../../src-shared/figures/draw/text'
import { changeRuns, runsOfText } from '../../../src-shared/label'
import { sum } from '../../../src-shared/numerics/statistics'
import { TYPEFACES } from '../figure/paper'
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

/** Below the top of a line, in font sizes. */
const BASELINE = 1.03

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

  constructor(
    readonly pdf: Pdf,
    private readonly formulas: Formulas
  ) {}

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
    const measure = (line: string): number => sum(this.runsOf(line, style).map((run) => run.width))
    return changeRuns(typesetOnly(text, this.formulas), { text: (run) => this.fontText.of(run, style.face) })
      .split('\n')
      .flatMap((line) => (line.trim() === '' ? [''] : wrap(line, width, measure)))
  }

  /** One line, whose box starts at (x, y). */
  put(line: string, style: TextStyle, x: number, y = this.y): void {
    const { pdf } = this
    pdf.font(style.face).fontSize(style.size).fillColor(style.colour)
    let left = x
    for (const { text, path, width } of this.runsOf(line, style)) {
      const scale = (TYPEFACES.sans.mathSize * style.size) / FORMULA_UNITS
      if (path)
        pdf
          .save()
          .translate(left, y + BASELINE * style.size)
          .scale(scale)
          .path(path)
          .fill()
          .restore()
      else pdf.text(text, left, y + 0.1 * style.size, { lineBreak: false })
      left += width
    }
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

  private runsOf(line: string, style: TextStyle): { text: string; path?: string; width: number }[] {
    return runsOfText(line).map((text, index) => {
      const formula = index % 2 === 1 && this.formulas.get(text)
      if (!formula) return { text, width: widthIn(style)(text) }
      return { text, path: formula.path, width: formula.width * TYPEFACES.sans.mathSize * style.size }
    })
  }
}
