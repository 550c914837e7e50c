// A first row of subcarrier numbers or frequencies, or such a first column, looks like one more row of data.
import type { NumericArray } from '../../../../src-shared/import/arrays'

const stepsOf = (values: readonly number[]): number[] => values.slice(1).map((value, at) => value - values[at])

/** Subcarriers may be listed as an FFT gives them, with the negative ones last, or falling. */
function inRisingOrder(values: readonly number[]): readonly number[] {
  const turn = values.findIndex((value) => value < 0)
  if (stepsOf(values).every((step) => step < 0) && values.length > 3) return values.toReversed()
  return turn > 1 && values[0] <= 1 ? [...values.slice(turn), ...values.slice(0, turn)] : values
}

/** Whole numbers that rise by one, but for the odd gap, as where DC or a pilot is left out. */
export function isNumbering(listed: readonly number[]): boolean {
  const values = inRisingOrder(listed)
  const steps = stepsOf(values)
  const gaps = steps.filter(
    (step, at) => step !== 1 && !(values[at] < 0 && values[at + 1] === -values[at] && step <= 6)
  )
  return values.every(Number.isInteger) && steps.every((step) => step > 0) && gaps.length <= steps.length / 5
}

/** The same, or any four or more values that rise evenly but for a gap at DC. */
function isScale(listed: readonly number[]): boolean {
  const values = inRisingOrder(listed)
  const steps = stepsOf(values)
  const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1]
  const uneven = steps.filter((step) => Math.abs(step - usual) > 1e-6 * usual)
  const isEven =
    values.length >= 4 &&
    steps.every((step) => step > 0) &&
    uneven.length <= Math.floor(steps.length / 5) + Number(values[0] < 0)
  return isNumbering(values) || isEven
}

function hasBothEdges(real: Float64Array, [rows, width]: number[]): boolean {
  const column = Array.from({ length: rows - 1 }, (_, row) => real[(row + 1) * width])
  return rows > 2 && width > 3 && isScale([...real.subarray(1, width)]) && isScale(column)
}

/** Whether the first position along an axis of a matrix is unlike the rest in just this way. */
export function mayBeLabels({ shape, real, imaginary }: NumericArray, axis: number): boolean {
  const [count, length] = [shape[axis], shape[1 - axis]]
  const lineOf = (values: Float64Array, index: number): number[] =>
    Array.from({ length }, (_, at) => values[axis === 0 ? index * length + at : at * count + index])
  if (count < 2 || length < 2) return false
  const [first, second] = [lineOf(real, 0), lineOf(real, 1)]
  if (imaginary && lineOf(imaginary, 0).some(Boolean)) return false
  const isOfOtherKind = first.every(Number.isInteger) && (imaginary !== null || !second.every(Number.isInteger))
  // With labels on both edges, the corner only fills a place.
  if (!real[0] && hasBothEdges(real, shape)) return true
  if (axis === 0 && isNumbering(first) && (first[0] === 0 || first[0] === -first[length - 1])) return true
  if (axis === 0 && isOfOtherKind && length > 3 && stepsOf(inRisingOrder(first)).every((step) => step > 0)) return true
  if (!isScale(first)) return false
  if (isOfOtherKind) return length > 2 || (axis === 0 && first[0] <= 1)
  return length >= (first[0] <= 0 ? 3 : 4) && !isScale(second)
}
