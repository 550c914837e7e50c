import type { Metadata } from 'h5wasm'
import { product } from '../../../../src-shared/import/arrays'
import { isNumberType, readNumbers } from '../binary'
import { readHdf5, type Hdf5Node } from '../hdf5'
import {
  EMPTY_ARRAY,
  MATLAB_OBJECT,
  numbersNode,
  SPARSE_MATRIX,
  textNode,
  type MatFields,
  type MatNode
} from './mat-node'

const HDF5_INTEGER = 0
const HDF5_FLOAT = 1
const READABLE_CLASS = /^(double|single|u?int\d+|logical|char|cell|struct|canonical empty)$/

/** The variables of a file saved with -v7.3, which is HDF5. */
export async function readMat73(bytes: Buffer): Promise<MatFields> {
  return fieldsOf((await readHdf5(bytes)).members ?? [])
}

const fieldsOf = (members: [string, Hdf5Node][]): MatFields =>
  new Map(members.map(([name, node]) => [name, toNode(node)]))

function toNode(node: Hdf5Node): MatNode {
  const { matlabClass, attributes, members, targets, metadata, bytes } = node
  if (attributes.includes('MATLAB_sparse')) return { kind: 'other', what: SPARSE_MATRIX }
  if (matlabClass && !READABLE_CLASS.test(matlabClass)) return { kind: 'other', what: MATLAB_OBJECT }
  if (attributes.includes('MATLAB_empty')) return EMPTY_ARRAY
  if (members) return toStruct(members)
  if (targets)
    return {
      kind: 'cell',
      count: targets.length,
      shape: metadata?.shape?.toReversed(),
      items: () => targets.map(toNode)
    }

  const parts = metadata && bytes && partsReader(metadata, bytes)
  if (!parts) return { kind: 'other', what: 'not a numeric array' }
  const shape = metadata.shape?.length ? metadata.shape : [1]
  // MATLAB lists its axes backwards in HDF5. Other writers mean them as they stand.
  if (!matlabClass) return numbersNode(shape, parts, false)
  return matlabClass === 'char' ? textNode(shape.toReversed(), parts()[0]) : numbersNode(shape.toReversed(), parts)
}

/** In a struct array each field is a list of references with no class of its own. */
function toStruct(members: [string, Hdf5Node][]): MatNode {
  const count = members.at(0)?.[1].targets?.length
  if (count === undefined || members.some(([, { matlabClass, targets }]) => matlabClass || targets?.length !== count)) {
    return { kind: 'struct', count: 1, items: () => [fieldsOf(members)] }
  }
  const entry = (index: number): MatFields =>
    fieldsOf(members.map(([name, field]) => [name, field.targets?.[index] ?? field]))
  const shape = members[0][1].metadata?.shape?.toReversed()
  return { kind: 'struct', count, shape, items: () => Array.from({ length: count }, (_, index) => entry(index)) }
}

/** Null where the type is neither real nor complex. */
function partsReader(metadata: Metadata, bytes: Uint8Array): (() => Float64Array[]) | null {
  const members = metadata.compound_type?.members
  const wanted = members
    ? [/^r(eal)?$/, /^i(mag)?$/].map((pattern) => members.find(({ name }) => pattern.test(name)))
    : [{ ...metadata, offset: 0 }]
  // The library turns a type to little-endian unless its members differ in byte order.
  const isMixed = new Set(members?.map(({ littleEndian }) => littleEndian)).size > 1
  const count = product(metadata.shape ?? [])
  const readers: (() => Float64Array)[] = []
  for (const part of wanted) {
    if (!part || (part.type !== HDF5_INTEGER && part.type !== HDF5_FLOAT)) return null
    const type = (part.type === HDF5_FLOAT ? 'f' : part.signed ? 'i' : 'u') + part.size
    if (!isNumberType(type)) return null
    readers.push(() =>
      readNumbers(bytes.subarray(part.offset), type, part.littleEndian || !isMixed, count, metadata.size)
    )
  }
  return () => readers.map((read) => read())
}
