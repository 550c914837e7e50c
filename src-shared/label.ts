import { z } from 'zod'

// Users type mathematics between dollar signs. In a figure's text it stands between two noncharacters instead,
// so that a dollar sign in a study's name, or in a label of the first release, is only ever a dollar sign.
const [OPEN, CLOSE] = ['\uFDD0', '\uFDD1']
const MARKED = /\uFDD0([^\uFDD0\uFDD1]*)\uFDD1/
/** As in Pandoc, no space lies just inside the signs and no digit follows them, so "$5 or $6" is text. */
const TYPED = /\\\$|\$(?!\s)((?:\\.|[^\\$])+?)(?<!\s)\$(?!\d)/g

const text = z.string().max(500)

/** A label in a study's figure settings. A bare string is plain text. */
export const labelSchema = z.union([text, z.strictObject({ math: text })])
export type Label = z.infer<typeof labelSchema>

/** A figure's text from what a user typed, where `$…$` is mathematics and `\$` a dollar sign. */
export const fromTyped = (typed: string): string =>
  typed.replace(TYPED, (_, tex?: string) => (tex === undefined ? '$' : OPEN + tex + CLOSE))

/** What a user would type to get a figure's text. */
export const toTyped = (shown: string): string =>
  changeRuns(shown, { text: (plain) => plain.replaceAll('$', '\\$'), math: (tex) => `$${tex}$` })

export const labelText = (label: Label): string => (typeof label === 'string' ? label : fromTyped(label.math))

export const typedLabel = (typed: string): Label => (typed.includes('$') ? { math: typed } : typed)

export const typedText = (label: Label): string => (typeof label === 'string' ? toTyped(label) : label.math)

/** Text at the even places, and TeX at the odd ones. */
export const runsOfText = (shown: string): string[] => shown.split(MARKED)

export const formulasIn = (shown: string): string[] => runsOfText(shown).filter((_, index) => index % 2 === 1)

/** Its characters, with each formula as one. */
export const atomsOf = (shown: string): string[] =>
  runsOfText(shown).flatMap((run, index) => (index % 2 === 1 ? markedAsMath(run) : [...run]))

export const markedAsMath = (tex: string): string => OPEN + tex + CLOSE

export function changeRuns(shown: string, change: Partial<Record<'text' | 'math', (run: string) => string>>): string {
  const { text: changeText = (plain: string) => plain, math = markedAsMath } = change
  return runsOfText(shown)
    .map((run, index) => (index % 2 === 1 ? math(run) : changeText(run)))
    .join('')
}

/** For a place that cannot typeset: a file's name, a tooltip or a screen reader. */
export const withoutMath = (shown: string): string => changeRuns(shown, { math: (tex) => `$${tex}$` })
