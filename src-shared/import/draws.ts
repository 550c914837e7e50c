import { emptyGains, gainCount, type Gains } from '../channels/gains'
import { FieldError, UserError } from '../errors'
import { formatNumber } from '../format'
import { cos, sin } from '../numerics/elementary'
import { fromDb } from '../units'
import { stridesOf } from './arrays'
import { HOW_COMPLEX_IS_KEPT } from './doubts'
import { extentOf, type Inference, type Selection } from './infer'
import { checkCount } from './limits'
import { LINK_ENDS, ROLE_LABELS, type AxisRole, type ValueKind } from './mapping'
import { readPositions } from './mapping-text'
import { networkOf, type Dimensions } from './network-size'
import { noiseWatts } from './noise'
import { taken } from './reshape'
import { wantsTaps, withTapsConverted } from './taps'

/** The largest gain that a problem may hold. */
const LARGEST_GAIN = 1e60

export interface Draws extends Dimensions {
  hasDirectLink: boolean
  /** Throws a UserError that names the first value that is no gain. */
  draw(index: number): Gains
}

const TO_POWER: Record<ValueKind, (real: number, imaginary: number) => number> = {
  complex: (real, imaginary) => real * real + imaginary * imaginary,
  amplitude: (value) => (value < 0 ? NaN : value * value),
  power: (value) => value,
  db: fromDb,
  gain: (value) => value,
  'loss-db': (value) => fromDb(-value)
}

/** Turns a mapping with no open question into gains, one draw at a time. */
export function drawsOf({ arrays, mapping, selections: given }: Inference): Draws {
  const kind = mapping.values ?? 'gain'
  const noise = kind === 'gain' ? 1 : noiseWatts(mapping)
  for (const selection of given) checkAxes(selection, kind)
  const hasTaps = wantsTaps(mapping, given)
  const values = hasTaps ? 'complex' : kind
  const selections = given
    .map(withPartsJoined)
    .map((selection) => (hasTaps ? withTapsConverted(withPhases(selection, kind), mapping, arrays) : selection))
  const whole = networkOf(Object.fromEntries(selections.map((selection) => [selection.link, extentOf(selection)])))
  if (typeof whole === 'string') throw new UserError(whole)

  const carriers = keptCarriers(selections[0], mapping.leaveOut ?? '')
  const size = { ...whole.size, carriers: carriers.length }
  checkCount(whole.draws, 'draws')
  checkCount(whole.draws * gainCount(size), 'numbers')
  const writers = selections.map((selection) => linkWriter(selection, carriers, values, noise))
  return {
    size,
    draws: whole.draws,
    hasDirectLink: selections.some(({ link }) => link === 'sd'),
    draw(index) {
      const gains = emptyGains(size)
      for (const write of writers) write(gains, index)
      return gains
    }
  }
}

function checkAxes({ link, array, axes }: Selection, values: ValueKind): void {
  const roles = axes.map(({ role }) => role)
  const fault = (message: string): FieldError => new FieldError(link, message)
  axes.forEach(({ role, indices }, axis) => {
    const name = `axis ${axis + 1} of ${array.name}`
    if (role === 'fixed' && indices.length !== 1) throw fault(`choose one position along ${name}`)
    if (role === 'complex' && (indices.length !== 2 || array.imaginary)) {
      throw fault(`${name} must have two real entries to give a real and an imaginary part`)
    }
    if (role === 'iq' && (indices.length % 2 === 1 || array.imaginary)) {
      throw fault(
        `${name} must have an even number of real entries to give real and imaginary parts in turn, not ${indices.length}`
      )
    }
    if (role === 'iq' && indices.length > 2 && roles.some((other) => other === 'subcarrier' || other === 'tap')) {
      throw fault(`another axis has the subcarriers, so take just two positions along ${name}, such as iq=2-3`)
    }
    if (role && role !== 'fixed' && roles.indexOf(role) < axis) {
      throw fault(`two axes of ${array.name} are marked as ${ROLE_LABELS[role].toLowerCase()}`)
    }
  })
  if (roles.includes('pair') && LINK_ENDS[link].some((end) => roles.includes(end))) {
    throw fault('an axis of pairs already covers both ends of the link')
  }
  if ((array.imaginary || roles.includes('complex') || roles.includes('iq')) && values !== 'complex') {
    throw new FieldError('values', `${array.name} holds complex numbers, so the values cannot be ${values}`)
  }
}

/** The selection with a complex array, where an axis held the two parts. That axis then counts the pairs. */
function withPartsJoined(selection: Selection): Selection {
  const { array, axes } = selection
  const axis = axes.findIndex(({ role }) => role === 'complex' || role === 'iq')
  if (axis < 0) return selection
  const [real, imaginary] = [0, 1].map((part) =>
    taken(
      array,
      axis,
      axes[axis].indices.filter((_, at) => at % 2 === part)
    )
  )
  const indices = Array.from({ length: real.shape[axis] }, (_, pair) => pair)
  const role = indices.length > 1 ? 'subcarrier' : 'fixed'
  return { ...selection, array: { ...real, imaginary: imaginary.real }, axes: axes.with(axis, { role, indices }) }
}

/** Taps add up as complex numbers, so a magnitude needs its phase. */
function withPhases(selection: Selection, values: ValueKind): Selection {
  const { array } = selection
  const { phases } = array
  if (values === 'complex') return selection
  if (!phases)
    throw new FieldError(
      'values',
      `the taps of ${array.name} need their phases: give complex values, or a column of phases`
    )
  // A tap that only pads its link has no phase.
  const magnitudes = array.real.map((value, at) =>
    phases[at] === Infinity ? 0 : Math.sqrt(TO_POWER[values](value, 0))
  )
  const part = (wave: (angle: number) => number): Float64Array =>
    magnitudes.map((size, at) => (size === 0 ? 0 : size * wave(phases[at])))
  return { ...selection, array: { ...array, real: part(cos), imaginary: part(sin) } }
}

/** Which of the selected subcarriers stay. `leaveOut` counts along the file's own axis. */
function keptCarriers({ array, axes }: Selection, leaveOut: string): number[] {
  const axis = axes.findIndex(({ role }) => role === 'subcarrier')
  const dropped = new Set(readPositions(leaveOut, array.shape[axis] ?? 1, 'leaveOut'))
  const kept = (axes[axis]?.indices ?? [0]).flatMap((index, k) => (dropped.has(index) ? [] : [k]))
  if (kept.length === 0) throw new FieldError('leaveOut', 'leaves no subcarrier')
  return kept
}

function linkWriter(
  selection: Selection,
  kept: number[],
  values: ValueKind,
  noise: number
): (gains: Gains, draw: number) => void {
  const { link, array, axes } = selection
  const strides = stridesOf(array)
  const offsets = (role: AxisRole): number[] => {
    const axis = axes.findIndex((candidate) => candidate.role === role)
    return axis < 0 ? [0] : axes[axis].indices.map((index) => index * strides[axis])
  }
  const base = axes.reduce(
    (sum, { role, indices }, axis) => sum + (role === 'fixed' ? indices[0] * strides[axis] : 0),
    0
  )
  const [senders, receivers] = LINK_ENDS[link].map(offsets)
  const pairs = offsets('pair').flatMap((pair) =>
    senders.flatMap((from) => receivers.map((to) => base + pair + from + to))
  )
  const draws = offsets('draw')
  const everyCarrier = offsets('subcarrier')
  const carriers = kept.map((k) => everyCarrier[k])
  const toPower = TO_POWER[values]
  const { real, imaginary } = array

  return (gains, draw) => {
    let at = 0
    for (const pair of pairs) {
      for (const carrier of carriers) {
        const offset = draws[draw] + pair + carrier
        const second = imaginary ? imaginary[offset] : 0
        const gain = toPower(real[offset], second) / noise
        if (!(gain >= 0 && gain <= LARGEST_GAIN)) throw notAGain(selection, offset, second, values)
        // Adding 0 turns −0 into 0, so that equal channels have equal bytes.
        gains[link][at++] = gain + 0
      }
    }
  }
}

function notAGain({ link, array }: Selection, offset: number, imaginary: number, values: ValueKind): UserError {
  const position = stridesOf(array).map((stride, axis) => 1 + (Math.floor(offset / stride) % array.shape[axis]))
  const line = array.lineOf ? `line ${array.lineOf(offset)}: ` : ''
  const entry = `${line}${array.name}[${position.join(', ')}], for ${link},`
  const value = array.real[offset]
  if (!Number.isFinite(value + imaginary)) {
    const what = Number.isNaN(value + imaginary) ? 'NaN or blank' : 'infinite'
    return new UserError(`${entry} is ${what}; mend it, or leave its subcarrier or draw out`)
  }
  if (value < 0 && values !== 'complex' && values !== 'loss-db') {
    return new UserError(
      `${entry} is ${formatNumber(value)}, but no ${values} is negative; are the values in dB, or parts of complex numbers? ${HOW_COMPLEX_IS_KEPT}`
    )
  }
  return new UserError(
    `${entry} is ${formatNumber(value)}, a gain past the limit of ${LARGEST_GAIN}; check the kind of values and the noise power`
  )
}
