import { checkCount } from '../../../../src-shared/import/limits'
import { cutShort, readNumbers, widthOf, type NumberType } from '../binary'
import { numbersNode, SPARSE_MATRIX, textNode, type MatFields } from './mat-node'

const HEADER_BYTES = 20
const PRECISIONS: readonly NumberType[] = ['f8', 'f4', 'i4', 'i2', 'u2', 'u1']
const FORMS = ['numbers', 'text', 'sparse'] as const

interface Header {
  littleEndian: boolean
  type: NumberType
  form: (typeof FORMS)[number]
  shape: number[]
  isComplex: boolean
  nameBytes: number
}

/** Version 4 has no signature, so a file is known by a first header that makes sense. */
export const isMat4 = (head: Buffer): boolean => readHeader(head) !== null

export function readMat4(bytes: Buffer): MatFields {
  const variables: MatFields = new Map()
  for (let at = 0, read = 1; at < bytes.length; read++) {
    checkCount(read, 'arrays')
    const header = readHeader(bytes.subarray(at))
    if (!header) throw cutShort()
    const { type, shape, form } = header
    const name = bytes.toString('latin1', at + HEADER_BYTES, at + HEADER_BYTES + header.nameBytes - 1)
    at += HEADER_BYTES + header.nameBytes
    const count = shape[0] * shape[1]
    const starts = header.isComplex ? [at, at + count * widthOf(type)] : [at]
    at += starts.length * count * widthOf(type)
    if (at > bytes.length) throw cutShort()
    const parts = (): Float64Array[] =>
      starts.map((start) => readNumbers(bytes.subarray(start), type, header.littleEndian, count))
    if (form === 'sparse') variables.set(name, { kind: 'other', what: SPARSE_MATRIX })
    else variables.set(name, form === 'text' ? textNode(shape, parts()[0]) : numbersNode(shape, parts))
  }
  return variables
}

/** The first word's decimal digits give the byte order, 0, the precision and the form. */
function readHeader(bytes: Buffer): Header | null {
  if (bytes.length < HEADER_BYTES) return null
  const littleEndian = bytes.readUInt32LE(0) < 1000
  const [code, rows, columns, complexFlag, nameBytes] = readNumbers(bytes, 'u4', littleEndian, 5)
  const digits = code - (littleEndian ? 0 : 1000)
  const type = PRECISIONS[Math.floor(digits / 10)]
  const form = FORMS[digits % 10]
  if (!type || !form || complexFlag > 1 || nameBytes < 2 || nameBytes > 256) return null
  return { littleEndian, type, form, shape: [rows, columns], isComplex: complexFlag === 1, nameBytes }
}
