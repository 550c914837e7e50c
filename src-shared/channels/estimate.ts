// Imperfect channel knowledge: a scheme is given ĥ = ρ·h + √(1 − ρ²)·w in place of the true response h.
import { atan2, cos, log, sin } from '../numerics/elementary'
import { Random } from '../numerics/random'
import { emptyGains, linkEnds, linkGains, LINKS, type Gains } from './gains'
import { STREAMS } from './geometry'

export interface TrueChannel {
  gains: Gains
  /** ∠h − ∠ĥ in radians, laid out like `gains.rd`. Without them, relays that beamform are in phase. */
  phaseErrors?: Float64Array
}

/** One realization: the gains that a scheme sees and, where those are only an estimate, the truth. */
export interface Channels {
  gains: Gains
  truth?: TrueChannel
}

/** Imported channels have no taps, so w is independent on each subcarrier, with the link's mean gain in this draw. */
export function estimateImported(truth: Gains, correlation: number, realization: number): Channels {
  if (correlation === 1) return { gains: truth }
  const gains = emptyGains(truth)
  const phaseErrors = new Float64Array(truth.rd.length)
  for (const link of LINKS) {
    const [senders, receivers] = linkEnds(truth, link)
    for (let from = 0, at = 0; from < senders; from++) {
      for (let to = 0; to < receivers; to++) {
        const actual = linkGains(truth, link, from, to)
        const errorPower = ((1 - correlation * correlation) * actual.reduce((sum, gain) => sum + gain)) / actual.length
        const random = new Random(STREAMS.estimate, realization, LINKS.indexOf(link), from, to)
        for (let k = 0; k < actual.length; k++, at++) {
          const magnitude = Math.sqrt(-errorPower * log(random.uniform()))
          const phase = 2 * Math.PI * random.uniform()
          // w is circularly symmetric, so h may be taken as real.
          const real = correlation * Math.sqrt(actual[k]) + magnitude * cos(phase)
          const imaginary = magnitude * sin(phase)
          gains[link][at] = real * real + imaginary * imaginary
          if (link === 'rd') phaseErrors[at] = -atan2(imaginary, real)
        }
      }
    }
  }
  return { gains, truth: { gains: truth, phaseErrors } }
}
