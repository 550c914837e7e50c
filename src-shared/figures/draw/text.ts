import type { GraphicComponentOption } from 'echarts/components'
import { INK, SIZES, type Canvas, type Point } from './canvas'

type Measure = Canvas['measure']

/** Control characters and lone surrogates would make an SVG file malformed. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF\u2028\u2029]+/gu, ' ').trim()

/** Cuts the text to the width, with an ellipsis. */
export function shorten(text: string, width: number, measure: Measure): string {
  return measure(text) <= width ? text : `${leadingPart(text, width - measure('…'), measure).trimEnd()}…`
}

/** Breaks after spaces and hyphens, and inside a word only where the word alone is too wide. */
export function wrap(text: string, width: number, measure: Measure, mostLines = Infinity): string[] {
  const lines: string[] = []
  let line = ''
  for (const word of wordsOf(text)) {
    if (line !== '' && measure((line + word).trimEnd()) > width) {
      lines.push(line)
      line = ''
    }
    line += word
    while (measure(line.trimEnd()) > width) {
      const part = leadingPart(line, width, measure)
      lines.push(part)
      line = line.slice(part.length).trimStart()
      if (line === '') break
    }
  }
  if (line !== '') lines.push(line)
  if (lines.length > mostLines) lines.push(shorten(lines.splice(mostLines - 1).join(''), width, measure))
  return lines.map((each) => each.trimEnd())
}

export const wordsOf = (text: string): string[] => oneLine(text).split(/(?<= |\p{L}-)/u)

/** As many characters as fit, and at least one. */
function leadingPart(text: string, width: number, measure: Measure): string {
  const characters = [...text]
  let [fits, fails] = [1, characters.length + 1]
  while (fails - fits > 1) {
    const middle = (fits + fails) >> 1
    if (measure(characters.slice(0, middle).join('')) <= width) fits = middle
    else fails = middle
  }
  return characters.slice(0, fits).join('')
}

interface TextPlacing {
  align?: 'left' | 'center' | 'right'
  /** Reads upwards. */
  isUpright?: boolean
  fill?: string
}

/** Lines of text, centred vertically on the point. A graphic element reads no template or markup into its text. */
export function textElement(
  { theme, fontFamily, fontSize }: Canvas,
  lines: readonly string[],
  [x, y]: Point,
  { align = 'center', isUpright = false, fill = INK[theme].text }: TextPlacing = {}
): GraphicComponentOption {
  const lineHeight = SIZES.line * fontSize
  const style = { text: lines.join('\n'), fill, fontFamily, fontSize, lineHeight, align, verticalAlign: 'middle' }
  return { type: 'text', silent: true, z: 10, x, y, rotation: isUpright ? Math.PI / 2 : 0, style }
}
