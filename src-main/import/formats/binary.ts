import { UserError } from '../../../src-shared/errors'
import { checkCount } from '../../../src-shared/import/limits'

/** As NumPy names them: signed, unsigned or floating, then the size in bytes. */
export type NumberType = keyof typeof GETTERS

const GETTERS = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => fromHalf(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little)
} satisfies Record<string, (view: DataView, at: number, little: boolean) => number>

export const isNumberType = (code: string): code is NumberType => Object.hasOwn(GETTERS, code)
export const widthOf = (type: NumberType): number => Number(type[1])

export const cutShort = (): UserError => new UserError('the file is cut short or damaged')

/** `step` is the distance in bytes from one number to the next, where they are interleaved with others. */
export function readNumbers(
  bytes: Uint8Array,
  type: NumberType,
  littleEndian: boolean,
  count: number,
  step = widthOf(type)
): Float64Array {
  checkCount(count, 'numbers')
  if (count > 0 && (count - 1) * step + widthOf(type) > bytes.length) throw cutShort()
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const get = GETTERS[type]
  const values = new Float64Array(count)
  for (let index = 0; index < count; index++) values[index] = get(view, index * step, littleEndian)
  return values
}

function fromHalf(bits: number): number {
  const sign = bits >> 15 ? -1 : 1
  const exponent = (bits >> 10) & 31
  const fraction = (bits & 1023) / 1024
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15))
}
