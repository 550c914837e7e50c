// V8 stores an array of whole numbers in another way than one of doubles, and converts it when the first fraction comes.
// That is slow, and so is a loop that meets both kinds. A typed array has neither fault, but is slow to allocate.
const DOUBLES = [0.5].fill(0)

/** A new array of zeros, stored as doubles from the start. */
export function zeros(length: number): number[] {
  while (DOUBLES.length < length) DOUBLES.push(0)
  return DOUBLES.slice(0, length)
}
