// Real and imaginary parts that a file keeps apart: in columns, or in twin arrays.
import type { NamedArray } from './arrays'
import { isAlike } from './reshape'

const REAL_WORDS = new Set(['re', 'real', 'inphase'])
const IMAGINARY_WORDS = new Set(['im', 'img', 'imag', 'imaginary', 'quad', 'quadrature'])
/** A letter alone counts only beside its partner. */
const LETTERS = [
  ['i', 'q'],
  ['r', 'i']
]

interface Part {
  word: string
  /** The name without that word. */
  rest: string
}

/** Each way to read the name as a word for a part and the rest: `H_sd_real`, `re_0`, `I3`, `Im(h1)`, `hIm`, `hreal`. */
function partsOf(name: string): Part[] {
  const text = name.normalize('NFKC')
  const words = [...text.matchAll(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\d+/gu)]
  const glued = [...text.matchAll(/^(?:real|re|imag|im)|(?:real|re|imaginary|imag|im|(?<=^h|sd|sr|rd)[riq])(?=\d*$)/gi)]
  return [...words, ...glued].map(({ 0: word, index }) => {
    const rest = (text.slice(0, index) + text.slice(index + word.length)).replace(/\(\)|\[\]/g, '')
    return { word: word.toLowerCase(), rest: rest.replace(/^[\s_.(-]+|[\s_.-]+$/g, '').replace(/^([^(]*)\)$/, '$1') }
  })
}

export interface PartPair {
  real: number
  imaginary: number
  /** What the two names share; it may be empty. */
  stem: string
}

/** Pairs the names that differ only in a word for the part. A name that repeats takes its partners in turn. */
export function pairParts(names: readonly string[]): PartPair[] {
  const parts = names.map(partsOf)
  const holders = new Map<string, number[]>()
  const keyOf = (word: string, rest: string): string =>
    `${IMAGINARY_WORDS.has(word) ? 'im' : word} ${rest.toLowerCase()}`
  parts.forEach((ways, index) => {
    for (const key of new Set(ways.map(({ word, rest }) => keyOf(word, rest))))
      holders.set(key, [...(holders.get(key) ?? []), index])
  })
  const used = new Set<number>()
  const pairOf = (ways: Part[], real: number): PartPair | [] => {
    for (const { word, rest } of used.has(real) ? [] : ways) {
      const partner = REAL_WORDS.has(word) ? 'im' : LETTERS.find(([letter]) => letter === word)?.[1]
      const imaginary =
        partner && holders.get(keyOf(partner, rest))?.find((index) => index !== real && !used.has(index))
      if (typeof imaginary !== 'number') continue
      used.add(real).add(imaginary)
      return { real, imaginary, stem: rest }
    }
    return []
  }
  const named = parts.flatMap(pairOf)
  // A real part may have no word of its own: h beside h_imag.
  return [...named, ...names.flatMap((name, real) => pairOf(name ? [{ word: 're', rest: name }] : [], real))]
}

/** The list, with one complex array before each pair of twins. */
export function withTwinsJoined(arrays: readonly NamedArray[]): NamedArray[] {
  const all = arrays.map((array) => [array])
  for (const pair of pairParts(arrays.map(({ name, imaginary, partOf }) => (imaginary || partOf ? '' : name)))) {
    const [real, imaginary] = [arrays[pair.real], arrays[pair.imaginary]]
    if (!isAlike(real, imaginary)) continue
    const wanted = pair.stem || 'h'
    const name = arrays.some((other) => other.name === wanted) ? `${wanted} (complex)` : wanted
    const joined = { ...real, name, imaginary: imaginary.real, values: undefined, members: undefined }
    all[pair.real] = [joined, { ...real, partOf: name }]
    all[pair.imaginary] = [{ ...imaginary, partOf: name }]
  }
  return all.flat()
}
