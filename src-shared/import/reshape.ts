// New arrays from old ones: stacked, or with one axis rewritten.
import { product, stridesOf, type NamedArray, type NumericArray } from './arrays'
import { checkCount } from './limits'

/** One line of an array along an axis: where it starts, before and after, and the distance between its entries. */
export interface Line {
  from: number
  to: number
  stride: number
}

/** Visits every line along the axis, for a copy of the array in which that axis has a new length. */
export function eachLine(array: NumericArray, axis: number, length: number, visit: (line: Line) => void): void {
  const stride = stridesOf(array)[axis]
  const blocks = array.real.length / (stride * array.shape[axis])
  for (let block = 0; block < blocks; block++) {
    for (let inner = 0; inner < stride; inner++)
      visit({ from: block * stride * array.shape[axis] + inner, to: block * stride * length + inner, stride })
  }
}

/** Only these positions along an axis. */
export function taken(array: NamedArray, axis: number, indices: readonly number[]): NamedArray {
  const shape = array.shape.with(axis, indices.length)
  const origins = new Uint32Array(product(shape))
  eachLine(array, axis, indices.length, ({ from, to, stride }) =>
    indices.forEach((index, at) => (origins[to + at * stride] = from + index * stride))
  )
  const picked = (values: Float64Array): Float64Array =>
    new Float64Array(origins.length).map((_, at) => values[origins[at]])
  const { real, imaginary, delays, phases, lineOf, columnNames } = array
  return {
    ...array,
    shape,
    real: picked(real),
    imaginary: imaginary && picked(imaginary),
    delays: delays && { ...delays, values: picked(delays.values) },
    phases: phases && picked(phases),
    columnNames:
      axis === shape.length - 1 && columnNames?.length === array.shape[axis]
        ? indices.map((index) => columnNames[index])
        : columnNames,
    lineOf: lineOf && ((offset) => lineOf(origins[offset]))
  }
}

export const isAlike = (a: NumericArray, b: NumericArray): boolean =>
  a.columnMajor === b.columnMajor && a.shape.join() === b.shape.join()

/** Arrays of one shape along new leading axes, in MATLAB's order where there are several. */
export function stacked(name: string, items: readonly NamedArray[], leading = [items.length]): NamedArray {
  const [first] = items
  const {
    columnMajor,
    real: { length }
  } = first
  const isComplex = items.some(({ imaginary }) => imaginary)
  checkCount(items.length * length * (isComplex ? 2 : 1), 'numbers')
  const joined = (part: (item: NamedArray) => Float64Array | null | undefined): Float64Array => {
    const values = new Float64Array(items.length * length)
    items.forEach((item, index) => {
      if (columnMajor) part(item)?.forEach((value, at) => (values[index + at * items.length] = value))
      else values.set(part(item) ?? [], index * length)
    })
    return values
  }
  const axes = columnMajor ? leading : [items.length]
  const members = items.flatMap((item) => [[item.name, item] as const, ...(item.members ?? [])])
  const labelled = first.labelledAxes?.filter((axis) => items.every(({ labelledAxes }) => labelledAxes?.includes(axis)))
  return {
    name,
    shape: [...axes, ...first.shape],
    columnMajor,
    real: joined(({ real }) => real),
    imaginary: isComplex ? joined(({ imaginary }) => imaginary) : null,
    roles: first.roles && [...axes.map(() => null), ...first.roles],
    values: first.values,
    columnNames: first.columnNames,
    mayBeTaps: first.mayBeTaps,
    members: new Map(members),
    labelledAxes: labelled?.map((axis) => axis + axes.length),
    delays: first.delays && { ...first.delays, values: joined(({ delays }) => delays?.values) },
    phases: first.phases && joined(({ phases }) => phases)
  }
}
