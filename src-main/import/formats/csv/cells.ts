import type { NumericArray } from '../../../../src-shared/import/arrays'
import { checkCount } from '../../../../src-shared/import/limits'
import type { Cell } from '../../../../src-shared/import/number-text'

/** A growing list of numbers, which turns complex with its first complex entry. */
export class Cells {
  length = 0
  private real: Float64Array = new Float64Array(16)
  private imaginary: Float64Array | null = null

  push(cell: Cell): void {
    if (this.length === this.real.length) {
      checkCount(this.length + 1, 'numbers')
      this.real = doubled(this.real)
      this.imaginary &&= doubled(this.imaginary)
    }
    if (typeof cell === 'number') this.real[this.length] = cell
    else {
      this.imaginary ??= new Float64Array(this.real.length)
      this.real[this.length] = cell[0]
      this.imaginary[this.length] = cell[1]
    }
    this.length++
  }

  /** With the last index running fastest. */
  toArray(shape: number[]): NumericArray {
    const { real, imaginary, length } = this
    return {
      shape,
      columnMajor: false,
      real: real.subarray(0, length),
      imaginary: imaginary?.subarray(0, length) ?? null
    }
  }
}

function doubled(values: Float64Array): Float64Array {
  const longer = new Float64Array(2 * values.length)
  longer.set(values)
  return longer
}
