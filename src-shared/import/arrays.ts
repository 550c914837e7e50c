import { formatNumber } from '../format'
import { formatCount } from '../limits'
import type { AxisRole, ValueKind } from './mapping'

/** Numbers from a file, of any type and memory order there. */
export interface NumericArray {
  shape: number[]
  /** The first index runs fastest, as in MATLAB; otherwise the last does. */
  columnMajor: boolean
  real: Float64Array
  imaginary: Float64Array | null
}

export interface NamedArray extends NumericArray {
  name: string
  /** What the file itself says of each axis, and of the values. */
  roles?: (AxisRole | null)[]
  values?: ValueKind
  /** The line of a text file that holds the entry at this offset. */
  lineOf?: (offset: number) => number
  /** It is one of the pieces of another array in the list, which is the likelier choice. */
  partOf?: string
  /** Its pieces by their own names, which a mapping may use even where they are too many to list. */
  members?: ReadonlyMap<string, NamedArray>
  /** The axes of a matrix whose first position may only number the others: 0 for its first row. */
  labelledAxes?: number[]
  /** What a header calls the columns that hold it. Where there are several, they lie along its last axis. */
  columnNames?: string[]
  /** Its file's name or titles speak of an impulse response. */
  mayBeTaps?: boolean
  /** Of an impulse response, in the layout of `real`: each tap's delay, and its phase in radians. */
  delays?: { values: Float64Array; name: string }
  phases?: Float64Array
}

/** What a preview shows of an array. */
export interface ArraySummary {
  name: string
  shape: number[]
  isComplex: boolean
  /** Of the finite values, or of their magnitudes where they are complex; null where none is finite. */
  range: [number, number] | null
  nonFinite: number
}

export const product = (lengths: readonly number[]): number => lengths.reduce((all, length) => all * length, 1)

/** How far apart in memory neighbours along each axis are. */
export function stridesOf({ shape, columnMajor }: NumericArray): number[] {
  return shape.map((_, axis) => product(columnMajor ? shape.slice(0, axis) : shape.slice(axis + 1)))
}

export function summariseArray({ name, shape, real, imaginary }: NamedArray): ArraySummary {
  let least = Infinity
  let most = -Infinity
  let nonFinite = 0
  for (let at = 0; at < real.length; at++) {
    const value = imaginary ? Math.sqrt(real[at] ** 2 + imaginary[at] ** 2) : real[at]
    if (Number.isFinite(value)) {
      least = Math.min(least, value)
      most = Math.max(most, value)
    } else nonFinite++
  }
  return { name, shape, isComplex: imaginary !== null, range: least <= most ? [least, most] : null, nonFinite }
}

/** "complex, magnitudes 0.1 to 20, 3 not finite". */
export function describeValues({ isComplex, range, nonFinite }: ArraySummary): string {
  const ends = range?.map((end) => formatNumber(end, 3)).join(' to ')
  const parts = [isComplex ? 'complex' : 'real']
  if (ends) parts.push(isComplex ? `magnitudes ${ends}` : ends)
  if (nonFinite > 0) parts.push(`${formatCount(nonFinite)} not finite`)
  return parts.join(', ')
}
