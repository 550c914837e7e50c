// Readings that a file speaks against. Each is a question with the likelier reading on offer; `asIs` answers them all.
import { formatNumber } from '../format'
import { toDb } from '../units'
import { summariseArray, type NamedArray } from './arrays'
import type { Selection } from './infer'
import { namesLoss, namesTaps } from './link-names'
import { VALUE_LABELS, type LinkMapping, type Mapping, type Question } from './mapping'
import { linkText, positionsText } from './mapping-text'
import { delaysBeside, wantsTaps } from './taps'

const NAMES_PHASE = /phase|^ph[\W_#i]|ang|arg|theta|deg|rad/i
/** With less noise than this, in watts, the values are physical and not in an instrument's own scale. */
const PHYSICAL_NOISE = 1e-5
/** In dB over 1/W. A loss of 0 dB into the thermal noise of 1 kHz is 174; a link below the lower limit carries nothing. */
const POSSIBLE_GAIN = { least: -90, most: 175 }

const AS_IS = { changes: { asIs: true } }

export const isRealAsComplex = ({ array, axes }: Selection, { values }: Mapping): boolean =>
  values === 'complex' && !array.imaginary && !axes.some(({ role }) => role === 'complex' || role === 'iq')

export const HOW_COMPLEX_IS_KEPT =
  'Real and imaginary parts may alternate along an axis (iq), lie along an axis of two (complex), or stand in paired columns or twin arrays such as h_re and h_im.'

/** `noise` is in watts, where it is known. */
export function doubtsAbout(
  mapping: Mapping,
  selections: readonly Selection[],
  arrays: readonly NamedArray[],
  noise?: number
): Question[] {
  if (mapping.asIs) return []
  return [
    headerDoubt(mapping, selections) ?? columnsDoubt(mapping, selections),
    twinDoubt(mapping, selections, arrays) ?? partsDoubt(mapping, selections),
    tapsDoubt(mapping, selections, arrays),
    lossDoubt(mapping, selections, noise) ?? kindDoubt(mapping, selections)
  ].filter((question) => question !== undefined)
}

/** A warning where the mean gains, in 1/W, are those of no radio link. */
export function implausibleGains(means: readonly [link: string, gain: number][], noise: number | undefined): string[] {
  const isPhysical = noise !== undefined && noise < PHYSICAL_NOISE
  const odd = means.filter(
    ([, gain]) =>
      gain > 0 &&
      (toDb(gain) > POSSIBLE_GAIN.most || toDb(gain) < POSSIBLE_GAIN.least || (isPhysical && gain * noise > 10))
  )
  if (odd.length === 0) return []
  const listed = odd.map(([link, gain]) => `${link} ${formatNumber(toDb(gain), 3)} dB`).join(', ')
  return [
    `Warning: no radio link has such a mean SNR at 1 W (${listed}). Check the noise power, and whether the values are losses in dB (loss-db).`
  ]
}

function headerDoubt({ header }: Mapping, selections: readonly Selection[]): Question | undefined {
  for (const { array, axes } of header ? [] : selections) {
    const axis = array.labelledAxes?.find((labelled) => axes[labelled].indices.includes(0))
    if (axis === undefined) continue
    const edge = axis === array.shape.length - 2 ? 'row' : 'column'
    return {
      field: 'header',
      text: `The first ${edge} of ${array.name} counts up. Does it only number the ${edge === 'row' ? 'columns' : 'rows'}?`,
      offers: [
        { label: `Drop the first ${edge}`, changes: { header: true } },
        { label: 'It is data', ...AS_IS }
      ]
    }
  }
  return undefined
}

/** Of the columns `time,mag_0,phase_0,mag_1,phase_1`, only those named mag_# are subcarriers. */
function columnsDoubt(mapping: Mapping, selections: readonly Selection[]): Question | undefined {
  const changes: Mapping = {}
  const others = new Set<string>()
  for (const { link, array, axes } of selections) {
    const { columnNames: names = [], shape } = array
    const { role, indices } = axes[axes.length - 1] ?? {}
    if (names.length !== shape.at(-1) || (role !== 'subcarrier' && role !== 'iq')) continue
    const kindAt = (index: number): string => names[index].replace(/[-+−]?\d[\d.]*/g, '#')
    const numbered = indices.map(kindAt).filter((kind) => kind.includes('#'))
    const series = new Set(numbered.filter((kind) => numbered.indexOf(kind) < numbered.lastIndexOf(kind)))
    const wanted = [...series].filter((kind) => !NAMES_PHASE.test(kind)).slice(0, role === 'iq' ? 2 : 1)
    const odd = indices.filter((index) => !wanted.includes(kindAt(index)))
    if (wanted.length === 0 || odd.length === 0) continue
    for (const index of odd) others.add(names[index] || 'the first')
    const given = mapping[link] as LinkMapping
    const take = positionsText(indices.filter((index) => wanted.includes(kindAt(index))))
    changes[link] = { ...given, axes: given.axes.with(-1, { role, take }) }
  }
  const first = selections.find(({ link }) => changes[link])
  if (!first) return undefined
  const listed = [...others].slice(0, 4).join(', ') + (others.size > 4 ? ', …' : '')
  return {
    field: first.link,
    text: `Some columns of ${first.array.name} are not named like the others: ${listed}. Are they subcarriers too?`,
    offers: [
      { label: 'Leave them out', changes },
      { label: 'They are subcarriers', ...AS_IS }
    ]
  }
}

function twinDoubt(
  mapping: Mapping,
  selections: readonly Selection[],
  arrays: readonly NamedArray[]
): Question | undefined {
  const halves = selections.filter(
    ({ array }) =>
      !array.imaginary && arrays.some(({ name, imaginary, members }) => name === array.partOf && imaginary && !members)
  )
  if (halves.length === 0) return undefined
  const [{ link, array }] = halves
  const whole = halves.map((half) => [half.link, { axes: [], ...mapping[half.link], array: half.array.partOf }])
  return {
    field: link,
    text: `${array.name} is only one part of the complex array ${array.partOf}. Is that meant?`,
    offers: [
      { label: 'Use both parts', changes: { ...Object.fromEntries(whole), values: 'complex' } },
      { label: 'Use this part alone', ...AS_IS }
    ]
  }
}

function partsDoubt(mapping: Mapping, selections: readonly Selection[]): Question | undefined {
  const changes: Mapping = {}
  for (const selection of selections.filter((one) => isRealAsComplex(one, mapping))) {
    const { link, array, axes } = selection
    const given = mapping[link] as LinkMapping
    const ofTwo = axes.findLastIndex(
      ({ role }, axis) => array.shape[axis] === 2 && role !== 'subcarrier' && axis === array.shape.length - 1
    )
    const even = axes.findIndex(({ role, indices }) => role === 'subcarrier' && indices.length % 2 === 0)
    if (!array.real.some((value) => value < 0) || Math.max(ofTwo, even) < 0) continue
    const [axis, entry] =
      ofTwo >= 0
        ? [ofTwo, { role: 'complex', take: '' } as const]
        : [even, { ...given.axes[even], role: 'iq' } as const]
    changes[link] = { ...given, axes: given.axes.with(axis, entry) }
  }
  const first = selections.find(({ link }) => changes[link])
  if (!first) return undefined
  return {
    field: first.link,
    text: `${first.array.name} holds real numbers, but they are taken as complex. Is it ${linkText(changes[first.link] as LinkMapping)}? ${HOW_COMPLEX_IS_KEPT}`,
    offers: [
      { label: 'Pair them up', changes },
      { label: 'They are real coefficients', ...AS_IS }
    ]
  }
}

function tapsDoubt(
  mapping: Mapping,
  selections: readonly Selection[],
  arrays: readonly NamedArray[]
): Question | undefined {
  if (wantsTaps(mapping, selections)) return undefined
  const suspect = selections.find((selection) => {
    const { array, axes } = selection
    const length = array.shape[axes.findIndex(({ role }) => role === 'subcarrier')]
    const isNamed = array.mayBeTaps || namesTaps(array.name, array.imaginary !== null)
    return isNamed || (length > 1 && delaysBeside(selection, arrays)?.shape.includes(length))
  })
  if (!suspect) return undefined
  return {
    field: 'subcarriers',
    text: `${suspect.array.name} looks like an impulse response, whose taps are not subcarriers. How many subcarriers should they give?`,
    offers: [
      { label: 'Convert the taps', changes: { subcarriers: '64' } },
      { label: 'They are subcarriers', ...AS_IS }
    ]
  }
}

function lossDoubt(
  { values }: Mapping,
  selections: readonly Selection[],
  noise: number | undefined
): Question | undefined {
  if (values === 'loss-db' || values === undefined) return undefined
  const suspect = selections.find(({ array }) => {
    if (array.imaginary) return false
    const least = summariseArray(array).range?.[0] ?? 0
    if (least <= 0) return false
    const isNamed = array.values === 'loss-db' || [array.name, ...(array.columnNames ?? [])].some(namesLoss)
    return isNamed ? least > 1 || values === 'db' : values === 'db' && least > 20 && (noise ?? 1) < PHYSICAL_NOISE
  })
  if (!suspect) return undefined
  return {
    field: 'values',
    text: `${suspect.array.name} looks like losses in dB, where more is weaker. Are they?`,
    offers: [
      { label: 'They are losses', changes: { values: 'loss-db' } },
      { label: 'They are gains', ...AS_IS }
    ]
  }
}

/** The file names another kind of value, or its losses are all negative. */
function kindDoubt({ values }: Mapping, selections: readonly Selection[]): Question | undefined {
  for (const { array } of values ? selections : []) {
    const isGainInDb = values === 'loss-db' && (summariseArray(array).range?.[1] ?? 0) < 0
    const isNamedOtherwise =
      array.values === 'db' ? values !== 'loss-db' : array.values === 'amplitude' && values !== 'complex'
    const likelier = isGainInDb ? 'db' : isNamedOtherwise ? array.values : undefined
    if (!likelier || likelier === values) continue
    return {
      field: 'values',
      text: `${array.name} seems to hold another kind of value: ${VALUE_LABELS[likelier]}. Does it?`,
      offers: [
        { label: 'Read it so', changes: { values: likelier } },
        { label: `Keep ${values}`, ...AS_IS }
      ]
    }
  }
  return undefined
}
