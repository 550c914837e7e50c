import { product, stridesOf, type NumericArray } from '../../../../src-shared/import/arrays'
import { checkCount } from '../../../../src-shared/import/limits'

export type MatFields = Map<string, MatNode>

/** A MATLAB value, from any version of the format. Contents are read only when asked for; `items` are in MATLAB's order. */
export type MatNode =
  | { kind: 'numbers'; count: number; read: () => NumericArray }
  | { kind: 'text'; rows: string[] }
  | { kind: 'cell'; count: number; shape?: number[]; items: () => Iterable<MatNode> }
  | { kind: 'struct'; count: number; shape?: number[]; items: () => Iterable<MatFields> }
  | { kind: 'other'; what: string }

export const SPARSE_MATRIX = 'a sparse matrix; save full(…) of it'
export const MATLAB_OBJECT = 'a MATLAB object, such as a table or a string; save a numeric array, or char(…)'

const LONGEST_TEXT = 2 ** 24

/** `parts` gives the real part and, where there is one, the imaginary part. */
export function numbersNode(shape: number[], parts: () => Float64Array[], columnMajor = true): MatNode {
  const read = (): NumericArray => {
    const [real, imaginary = null] = parts()
    return { shape, columnMajor, real, imaginary }
  }
  return { kind: 'numbers', count: product(shape), read }
}

export const EMPTY_ARRAY = numbersNode([0, 0], () => [new Float64Array(0)])

/** MATLAB pads the rows of a character matrix to one length. */
export function textNode([rowCount]: number[], codes: ArrayLike<number>): MatNode {
  if (codes.length > LONGEST_TEXT) return { kind: 'other', what: 'a very long text' }
  const rows = new Array<string>(Math.min(rowCount, codes.length)).fill('')
  for (let at = 0; at < codes.length && rows.length > 0; at++) rows[at % rows.length] += String.fromCharCode(codes[at])
  return { kind: 'text', rows: rows.map((row) => row.trimEnd()) }
}

export function plainFields(fields: MatFields, axes = 0): Record<string, unknown> {
  // The gains of a problem keep their three axes, even those of length 1 that MATLAB drops.
  return Object.fromEntries(
    [...fields].map(([key, node]) => [key, plain(node, /^(gains|phaseErrors)$/i.test(key) ? 3 : axes)])
  )
}

/** The value as JSON would hold it. Axes of length 1 vanish, unless `axes` asks for that many. */
export function plain(node: MatNode, axes = 0): unknown {
  switch (node.kind) {
    case 'numbers':
      return nested(node.read(), axes)
    case 'text':
      return node.rows.length > 1 ? node.rows : (node.rows[0] ?? '')
    case 'cell':
      return Array.from(node.items(), (item) => plain(item))
    case 'struct': {
      const items = Array.from(node.items(), (fields) => plainFields(fields, axes))
      return items.length === 1 ? items[0] : items
    }
    case 'other':
      return node.what
  }
}

function nested(array: NumericArray, axes: number): unknown {
  const { real, imaginary } = array
  if (product(array.shape) === 0) return []
  checkCount(array.shape.length, 'axes')
  const shape = [...array.shape, ...new Array<number>(axes).fill(1)]
  const strides = stridesOf({ ...array, shape })
  const kept = [...shape.keys()].filter((axis) => axis < axes || shape[axis] > 1)
  const build = (level: number, offset: number): unknown => {
    // A complex value becomes text, so that it is refused by name wherever a real one is needed.
    if (level === kept.length)
      return imaginary?.[offset] ? `complex(${real[offset]}, ${imaginary[offset]})` : real[offset]
    const list: unknown[] = []
    for (let index = 0; index < shape[kept[level]]; index++)
      list.push(build(level + 1, offset + index * strides[kept[level]]))
    return list
  }
  return build(0, 0)
}
