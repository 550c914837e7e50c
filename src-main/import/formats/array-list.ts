import type { NamedArray } from '../../../src-shared/import/arrays'
import { checkCount } from '../../../src-shared/import/limits'

/** The arrays found in a file, held within the limits and under distinct names. */
export class ArrayList {
  readonly arrays: NamedArray[] = []
  /** What the user should know of the reading, such as what was passed over. */
  readonly notes: string[] = []
  /** Arrays of text, which only results need. */
  readonly texts = new Map<string, string[]>()
  private readonly names = new Set<string>()
  private numbers = 0

  add(array: NamedArray): void {
    if (array.real.length === 0) return
    if (!array.partOf) this.numbers += array.real.length * (array.imaginary ? 2 : 1)
    checkCount(this.numbers, 'numbers')
    checkCount(this.arrays.length + 1, 'arrays')
    checkCount(array.shape.length, 'axes')
    const wanted = array.name
      .replace(/\p{Cc}/gu, ' ')
      .normalize()
      .slice(0, 200)
    let name = wanted
    for (let number = 2; this.names.has(name); number++) name = `${wanted} (${number})`
    this.names.add(name)
    this.arrays.push({ ...array, name })
  }

  /** The file speaks of an impulse response, so any of its arrays may be one. */
  suspectTaps(): void {
    for (const array of this.arrays) array.mayBeTaps = true
  }

  note(text: string): void {
    if (this.notes.length < 10) this.notes.push(text)
  }
}
