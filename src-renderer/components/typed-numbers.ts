import { FieldError } from '../../src-shared/errors'
import type { Range } from '../../src-shared/parameters'
import { readNumber } from '../../src-shared/study/read-settings'

export type Reading<T> = { value: T } | { fault: string }

/** Short enough for a field, and readable by `readTypedNumber`. */
export function numberText(value: number): string {
  const text = String(value)
  return text.length <= 12 ? text : String(Number(value.toPrecision(7)))
}

/** With every digit, since editing one entry reads all of them again. */
export const listText = (values: readonly number[]): string => values.join(', ')

export function readTypedNumber(text: string, range: Range, unit: string): Reading<number> {
  // A whole number has no decimal comma, so its commas can only group thousands.
  const isGrouped = range.integer && /^\s*[1-9]\d{0,2}([, ]\d{3})+\s*$/.test(text)
  try {
    return { value: readNumber(isGrouped ? text.replace(/[, ]/g, '') : text, range, unit, '') }
  } catch (error) {
    if (error instanceof FieldError) return { fault: error.issue.message }
    throw error
  }
}

/** Entries are parted by commas, spaces or semicolons, and each may carry a unit. */
export function readTypedList(text: string, range: Range, unit: string): Reading<number[]> {
  const entries = splitList(text.replace(/^\s*\[|\]\s*$/g, '').trim(), range.integer === true)
  if ('fault' in entries) return entries
  const values: number[] = []
  for (const entry of entries.value) {
    const reading = readTypedNumber(entry, range, unit)
    if ('fault' in reading) return reading
    values.push(reading.value)
  }
  return { value: values }
}

/** A comma between digits is a decimal comma only where something else parts the entries. */
function splitList(text: string, isWhole: boolean): Reading<string[]> {
  // A space before a letter leads to a unit.
  const words = text.split(/\s*;\s*|,\s+|,$|\s+(?=[^a-z%\s])/i).filter((word) => word !== '')
  const isPlainList = (word: string): boolean =>
    (isWhole && !/,0\d/.test(word)) || /,.*,|\..*,|,.*\.|,[-−+]|[a-z],/i.test(word)
  const doubtful = words.find((word) => word.includes(',') && !isPlainList(word))
  if (doubtful && !text.includes(';') && (words.length === 1 || /,\s/.test(text))) {
    const [one, two] = [isWhole ? '' : '.', ', '].map((mark) => doubtful.replace(',', mark))
    return { fault: `"${doubtful}" can be read two ways; write ${one} or ${two}` }
  }
  return { value: words.flatMap((word) => (isPlainList(word) ? word.split(',') : [word])) }
}

/** A fault's message as a sentence of its own. */
export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
