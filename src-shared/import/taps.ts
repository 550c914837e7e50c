// Impulse responses to subcarriers: H_k = Σ_i h_i·exp(−2πj·k·Δf·τ_i), for k = 0 … K − 1.
import { FieldError } from '../errors'
import { LIMITS } from '../limits'
import { cos, sin } from '../numerics/elementary'
import { readNumber } from '../study/read-settings'
import { product, stridesOf, type NamedArray } from './arrays'
import { quoted } from './faults'
import type { Selection } from './infer'
import { checkCount } from './limits'
import { foldName, linkOfArray, namesDelay } from './link-names'
import { TAP_KEYS, type Mapping, type Question } from './mapping'
import { eachLine } from './reshape'

const HERTZ: Record<string, number> = { hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 }
const SECONDS: Record<string, number> = { s: 1, sec: 1, seconds: 1, ms: 1e-3, us: 1e-6, μs: 1e-6, ns: 1e-9, ps: 1e-12 }
const TIME_UNIT = /(?:^|[\s\d_([/])(s|sec|seconds|[muμnp]s|samples?)[\])]?$|(?<=delay|tau|time)([muμnp]s)$/i

export function wantsTaps(mapping: Mapping, selections: readonly Selection[]): boolean {
  return (
    TAP_KEYS.some((key) => mapping[key]?.trim()) ||
    selections.some(({ axes }) => axes.some(({ role }) => role === 'tap'))
  )
}

/** The array of delays that a file has for this link, where there is just one. */
export function delaysBeside({ link }: Selection, arrays: readonly NamedArray[]): NamedArray | undefined {
  const all = arrays.filter(({ name, imaginary, partOf }) => !imaginary && !partOf && namesDelay(name))
  const own = all.filter(({ name }) => name.split(/[^a-z\d]/i).some((word) => linkOfArray(word) === link))
  return own.length === 1 ? own[0] : all.length === 1 ? all[0] : undefined
}

export function tapQuestions(
  mapping: Mapping,
  selections: readonly Selection[],
  arrays: readonly NamedArray[]
): Question[] {
  const isBlank = (key: (typeof TAP_KEYS)[number]): boolean => !mapping[key]?.trim()
  const hasDelays =
    !isBlank('delays') ||
    selections.some((one) => (one.array.delays ? !/samples/.test(one.array.delays.name) : delaysBeside(one, arrays)))
  const questions: (Question | false)[] = [
    isBlank('subcarriers') && {
      field: 'subcarriers',
      text: 'These are taps of an impulse response. How many subcarriers should they give?'
    },
    hasDelays &&
      isBlank('spacing') &&
      isBlank('sampleRate') && { field: 'spacing', text: 'How far apart are the subcarriers, such as 15 kHz?' },
    !hasDelays &&
      !isBlank('spacing') &&
      isBlank('sampleRate') && {
        field: 'sampleRate',
        text: 'At what rate were the taps sampled, such as 20 MHz? Or give their delays.'
      }
  ]
  return questions.filter((question) => question !== false)
}

/** The selection with its axis of taps turned into subcarriers. Its array must be complex. */
export function withTapsConverted(selection: Selection, mapping: Mapping, arrays: readonly NamedArray[]): Selection {
  const { link, array, axes } = selection
  const axis = axes.findIndex(({ role }) => role === 'tap' || role === 'subcarrier')
  if (axis < 0) throw new FieldError(link, `mark the axis of ${array.name} along which the taps run`)
  const carriers = readNumber(mapping.subcarriers, { min: 1, max: LIMITS.carriers, integer: true }, '', 'subcarriers')
  const turnsAt = turnsOfTaps(selection, axis, carriers, mapping, arrays)
  const shape = array.shape.with(axis, carriers)
  checkCount(2 * product(shape), 'numbers')
  const [real, imaginary] = [0, 1].map(() => new Float64Array(product(shape)))
  eachLine(array, axis, carriers, ({ from, to, stride }) => {
    for (const tap of axes[axis].indices) {
      const offset = from + tap * stride
      let [a, b] = [array.real[offset], array.imaginary?.[offset] ?? 0]
      // Ray tracers pad with zeros, whose delays mean nothing.
      if (a === 0 && b === 0) continue
      const angle = -2 * Math.PI * (turnsAt(offset, tap) % 1)
      const [c, s] = [cos(angle), sin(angle)]
      for (let k = 0, at = to; k < carriers; k++, at += stride) {
        real[at] += a
        imaginary[at] += b
        const next = a * c - b * s
        b = a * s + b * c
        a = next
      }
    }
  })
  const converted = { name: array.name, shape, columnMajor: array.columnMajor, real, imaginary }
  const indices = Array.from({ length: carriers }, (_, k) => k)
  return { link, array: converted, axes: axes.with(axis, { role: 'subcarrier', indices }) }
}

/** Δf·τ of the tap at an offset. Without delays the taps are one sample apart, and the subcarriers fill the band. */
function turnsOfTaps(
  selection: Selection,
  axis: number,
  carriers: number,
  mapping: Mapping,
  arrays: readonly NamedArray[]
): (offset: number, tap: number) => number {
  const rate = frequency(mapping, 'sampleRate')
  const spacing = frequency(mapping, 'spacing') ?? (rate ?? 1) / carriers
  const delays = delaysOf(selection, axis, mapping.delays?.normalize('NFKC').trim() ?? '', arrays)
  if (!delays) return (_, tap) => (spacing * tap) / (rate ?? 1)
  const unit = delays.unit?.toLowerCase()
  const isInBand = !mapping.spacing?.trim()
  const seconds = unit?.startsWith('sample') ? (rate ? 1 / rate : Number(isInBand)) : SECONDS[unit ?? '']
  if (seconds) return (offset, tap) => spacing * seconds * delays.at(offset, tap)
  throw unit
    ? new FieldError('sampleRate', 'is needed, since the delays are in samples')
    : new FieldError('delays', `the file does not give the unit of ${quoted(delays.name)}; write s, us, ns or samples`)
}

interface Delays {
  name: string
  unit: string | undefined
  at(offset: number, tap: number): number
}

function delaysOf(
  selection: Selection,
  axis: number,
  typed: string,
  arrays: readonly NamedArray[]
): Delays | undefined {
  const { array } = selection
  const unitIn = (text: string): string | undefined => TIME_UNIT.exec(text.normalize('NFKC'))?.slice(1).find(Boolean)
  const named = (text: string): NamedArray | undefined =>
    text ? arrays.find(({ name }) => foldName(name) === foldName(text)) : undefined
  const typedUnit = named(typed) ? undefined : unitIn(typed)
  const what = typed.slice(0, typed.length - (typedUnit?.length ?? 0)).trim()
  if (/^[\d\s.,;e+-]+$/i.test(what) && !named(what)) {
    const listed = what
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(Number)
    if (listed.length === array.shape[axis] && listed.every(Number.isFinite))
      return { name: typed, unit: typedUnit, at: (_, tap) => listed[tap] }
    throw new FieldError(
      'delays',
      `${quoted(typed)} must list ${array.shape[axis]} numbers, one for each tap of ${array.name}`
    )
  }
  if (what === '' && array.delays) {
    const { name, values } = array.delays
    return { name, unit: typedUnit ?? unitIn(name), at: (offset) => values[offset] }
  }
  const source = what === '' ? delaysBeside(selection, arrays) : named(what)
  if (source) return { name: source.name, unit: typedUnit ?? unitIn(source.name), at: aligned(source, array, axis) }
  if (typed === '') return undefined
  throw new FieldError(
    'delays',
    `${quoted(typed)} is neither an array of delays in the file, nor a list such as "0 50 120 ns"`
  )
}

/** Reads delays that have some of the taps' axes, in the same order: the same for every antenna, say. */
function aligned(delays: NamedArray, taps: NamedArray, tapAxis: number): Delays['at'] {
  const own = [...delays.shape.keys()].filter((axis) => delays.shape[axis] > 1)
  const matchings = (level: number, from: number): number[][] =>
    level === own.length
      ? [[]]
      : [...taps.shape.keys()]
          .filter((axis) => axis >= from && taps.shape[axis] === delays.shape[own[level]])
          .flatMap((axis) => matchings(level + 1, axis + 1).map((rest) => [axis, ...rest]))
  const found = matchings(0, 0).filter((axes) => axes.includes(tapAxis) || taps.shape[tapAxis] === 1)
  if (found.length !== 1) {
    const shapes = `${delays.name} is ${delays.shape.join(' × ')}, and ${taps.name} is ${taps.shape.join(' × ')}`
    throw new FieldError('delays', `${shapes}; give one delay for each tap, or an array of the same shape`)
  }
  const [ownStrides, tapStrides] = [delays, taps].map(stridesOf)
  return (offset) =>
    delays.real[
      found[0].reduce(
        (sum, axis, level) => sum + (Math.floor(offset / tapStrides[axis]) % taps.shape[axis]) * ownStrides[own[level]],
        0
      )
    ]
}

function frequency(mapping: Mapping, key: 'spacing' | 'sampleRate'): number | undefined {
  const typed = mapping[key]?.trim()
  if (!typed) return undefined
  const [, number, unit = ''] = /^(.*?)\s*([kmg]?hz)$/i.exec(typed) ?? []
  if (!unit) throw new FieldError(key, `${quoted(typed)} needs a unit: Hz, kHz, MHz or GHz`)
  return readNumber(number, { min: 1e-9, max: 1e15 }, '', key) * HERTZ[unit.toLowerCase()]
}
