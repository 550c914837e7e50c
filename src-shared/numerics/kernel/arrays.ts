// A kernel's arrays are bare addresses: they have no length, and no index is checked. A global one starts as
// `none()`, since one without a first value is checked at every use.

/** SIMD loops run past an array's end by up to this many entries. */
const PADDING = 6

@final
@unmanaged
export class Doubles {
  [key: number]: f64

  @inline
  static none(): Doubles {
    return changetype<Doubles>(0)
  }

  /** Its entries are whatever the memory held. Pages that are never written take no memory. */
  static allocate(length: i32): Doubles {
    return changetype<Doubles>(heap.alloc(usize(length + PADDING) << 3))
  }

  static zeros(length: i32): Doubles {
    const array = Doubles.allocate(length)
    array.clear(length + PADDING)
    return array
  }

  @inline
  @operator('[]')
  get(index: i32): f64 {
    return load<f64>(this.addressOf(index))
  }

  @inline
  @operator('[]=')
  set(index: i32, value: f64): void {
    store<f64>(this.addressOf(index), value)
  }

  /** The entries at `index` and after it. */
  @inline
  two(index: i32): v128 {
    return v128.load(this.addressOf(index))
  }

  @inline
  setTwo(index: i32, values: v128): void {
    v128.store(this.addressOf(index), values)
  }

  /** One entry, in both lanes. */
  @inline
  twice(index: i32): v128 {
    return v128.load64_splat(this.addressOf(index))
  }

  @inline
  gather(one: i32, other: i32): v128 {
    return v128.load64_lane(this.addressOf(other), v128.load64_zero(this.addressOf(one)), 1)
  }

  @inline
  scatter(one: i32, other: i32, values: v128): void {
    v128.store64_lane(this.addressOf(one), values, 0)
    v128.store64_lane(this.addressOf(other), values, 1)
  }

  /** The rest of the array, from `index` on. */
  @inline
  from(index: i32): Doubles {
    return changetype<Doubles>(this.addressOf(index))
  }

  clear(length: i32): void {
    memory.fill(changetype<usize>(this), 0, usize(length) << 3)
  }

  @inline
  fill(value: f64, length: i32): void {
    for (let index = 0; index < length; index++) this[index] = value
  }

  copy(source: Doubles, length: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), usize(length) << 3)
  }

  @inline
  private addressOf(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << 3)
  }
}

/** Each entry has two lanes, which hold the same quantity of two independent problems. */
@final
@unmanaged
export class Vectors {
  [key: number]: v128

  @inline
  static none(): Vectors {
    return changetype<Vectors>(0)
  }

  static zeros(length: i32): Vectors {
    return changetype<Vectors>(Doubles.zeros(2 * length))
  }

  @inline
  @operator('[]')
  get(index: i32): v128 {
    return v128.load(changetype<usize>(this) + (usize(index) << 4))
  }

  @inline
  @operator('[]=')
  set(index: i32, value: v128): void {
    v128.store(changetype<usize>(this) + (usize(index) << 4), value)
  }

  @inline
  from(index: i32): Vectors {
    return changetype<Vectors>(changetype<usize>(this) + (usize(index) << 4))
  }

  /** The lanes of entry i are at 2i and 2i + 1. */
  @inline
  lanes(): Doubles {
    return changetype<Doubles>(this)
  }
}

@final
@unmanaged
export class Integers {
  [key: number]: i32

  @inline
  static none(): Integers {
    return changetype<Integers>(0)
  }

  static zeros(length: i32): Integers {
    const address = heap.alloc(usize(length + PADDING) << 2)
    memory.fill(address, 0, usize(length + PADDING) << 2)
    return changetype<Integers>(address)
  }

  @inline
  @operator('[]')
  get(index: i32): i32 {
    return load<i32>(this.addressOf(index))
  }

  @inline
  @operator('[]=')
  set(index: i32, value: i32): void {
    store<i32>(this.addressOf(index), value)
  }

  @inline
  four(index: i32): v128 {
    return v128.load(this.addressOf(index))
  }

  @inline
  setFour(index: i32, values: v128): void {
    v128.store(this.addressOf(index), values)
  }

  @inline
  from(index: i32): Integers {
    return changetype<Integers>(this.addressOf(index))
  }

  fill(value: i32, length: i32): void {
    for (let index = 0; index < length; index++) this[index] = value
  }

  @inline
  private addressOf(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << 2)
  }
}

@final
@unmanaged
export class Bytes {
  [key: number]: i32

  @inline
  static none(): Bytes {
    return changetype<Bytes>(0)
  }

  static zeros(length: i32): Bytes {
    const array = changetype<Bytes>(heap.alloc(length + PADDING))
    array.clear(length + PADDING)
    return array
  }

  @inline
  @operator('[]')
  get(index: i32): i32 {
    return load<u8>(changetype<usize>(this) + usize(index))
  }

  @inline
  @operator('[]=')
  set(index: i32, value: i32): void {
    store<u8>(changetype<usize>(this) + usize(index), value)
  }

  clear(length: i32): void {
    memory.fill(changetype<usize>(this), 0, length)
  }
}
