import { FieldError } from '../errors'
import { matchWord } from '../study/read-settings'

/** An object's values under the known keys, in any letter case. Other keys are ignored. */
export function pickKeys<Key extends string>(
  record: Record<string, unknown>,
  keys: readonly Key[],
  prefix = ''
): Partial<Record<Key, unknown>> {
  const values: Partial<Record<Key, unknown>> = {}
  for (const typed of Object.keys(record)) {
    const key = keys.includes(typed as Key) ? (typed as Key) : matchWord(typed, keys)
    if (key === undefined) continue
    if (key in values) throw new FieldError(prefix + key, 'is given twice')
    values[key] = record[typed]
  }
  return values
}

/** MATLAB and Octave write a list of one entry as that entry. */
export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value])

/** They also write nothing as an empty list. */
export const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (Array.isArray(value) && value.length === 0)

/** The lengths of nested lists, going by their first entries. */
export const shapeOf = (value: unknown): number[] => (Array.isArray(value) ? [value.length, ...shapeOf(value[0])] : [])
