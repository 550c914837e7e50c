import { atomsOf, changeRuns, markedAsMath } from '../../label'
import type { Canvas, Formulas } from './canvas'

type Measure = Canvas['measure']

/** Control characters and lone surrogates would make an SVG file malformed. */
export const withoutControls = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF\u2028\u2029]+/gu, ' ')

export const oneLine = (text: string): string => withoutControls(text).trim()

/** Mathematics that was not typeset turns back into the text that was typed. */
export const typesetOnly = (text: string, formulas: Formulas): string =>
  changeRuns(text, { math: (tex) => (formulas.has(tex) ? markedAsMath(tex) : `$${tex}$`) })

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

/** A formula is never broken. */
export const wordsOf = (text: string): string[] =>
  atomsOf(oneLine(text)).reduce(
    (words, atom) => {
      if (/( |\p{L}-)$/u.test(words[words.length - 1])) words.push(atom)
      else words[words.length - 1] += atom
      return words
    },
    ['']
  )

/** As many characters as fit, and at least one. */
function leadingPart(text: string, width: number, measure: Measure): string {
  const characters = atomsOf(text)
  let [fits, fails] = [1, characters.length + 1]
  while (fails - fits > 1) {
    const middle = (fits + fails) >> 1
    if (measure(characters.slice(0, middle).join('')) <= width) fits = middle
    else fails = middle
  }
  return characters.slice(0, fits).join('')
}
