import { firstIdentical, type CandidateSet } from './subproblem'

/**
 * The channels among which pairing chooses. A relayed pair (k, l), or a direct symbol, is used in one of several modes,
 * each with its own weight. The 2K subcarriers are numbered slot 1 first. A threshold of ∞ forbids a pair, and makes a
 * direct symbol an idle subcarrier.
 */
export interface PairingChannels {
  readonly carriers: number
  /** By mode, in falling order. */
  readonly weights: readonly number[]
  /** [mode][subcarrier of either slot]. */
  readonly directThresholds: readonly number[]
  pairThreshold(mode: number, k: number, l: number): number
  /** The same for every l at once. */
  writePairThresholds(mode: number, k: number, row: Float64Array): void
}

/** The channels of every `step`-th subcarrier. */
export function everyNth(whole: PairingChannels, step: number): PairingChannels {
  const wholeRow = new Float64Array(whole.carriers)
  return {
    carriers: Math.ceil(whole.carriers / step),
    weights: whole.weights,
    directThresholds: whole.directThresholds.filter((_, at) => (at % whole.carriers) % step === 0),
    pairThreshold: (mode, k, l) => whole.pairThreshold(mode, k * step, l * step),
    writePairThresholds(mode, k, row) {
      whole.writePairThresholds(mode, k * step, wholeRow)
      for (let l = 0; l < row.length; l++) row[l] = wholeRow[l * step]
    }
  }
}

/** A value for every binary variable: the candidate that uses each of the 2K subcarriers. A pair stands at both of its. */
export type Uses = number[]

/** Numbers the candidates: the pairs as [mode][k][l], and after them the direct symbols as [mode][subcarrier]. */
export class PairingCandidates {
  private readonly carriers: number
  private readonly pairCount: number
  /** For each subcarrier, the first of its slot that has all the same thresholds. */
  private identical: number[] | undefined

  constructor(private readonly channels: PairingChannels) {
    this.carriers = channels.carriers
    this.pairCount = channels.weights.length * channels.carriers * channels.carriers
  }

  pair(mode: number, k: number, l: number): number {
    return (mode * this.carriers + k) * this.carriers + l
  }

  direct(mode: number, subcarrier: number): number {
    return this.pairCount + 2 * this.carriers * mode + subcarrier
  }

  isPair(candidate: number): boolean {
    return candidate < this.pairCount
  }

  modeOf(candidate: number): number {
    const { carriers, pairCount } = this
    return Math.floor(
      candidate < pairCount ? candidate / (carriers * carriers) : (candidate - pairCount) / (2 * carriers)
    )
  }

  /** A pair's subcarrier in slot 1, or a direct symbol's only one. */
  firstOf(candidate: number): number {
    const { carriers, pairCount } = this
    return candidate < pairCount
      ? Math.floor(candidate / carriers) % carriers
      : (candidate - pairCount) % (2 * carriers)
  }

  /** A pair's subcarrier in slot 2, from K on, or a direct symbol's only one. */
  lastOf(candidate: number): number {
    return this.isPair(candidate) ? this.carriers + (candidate % this.carriers) : this.firstOf(candidate)
  }

  thresholdOf(candidate: number): number {
    return this.isPair(candidate)
      ? this.channels.pairThreshold(this.modeOf(candidate), this.firstOf(candidate), candidate % this.carriers)
      : this.channels.directThresholds[candidate - this.pairCount]
  }

  weightOf(candidate: number): number {
    return this.channels.weights[this.modeOf(candidate)]
  }

  includes({ pairs, leastWeight, level }: CandidateSet, candidate: number): boolean {
    return (
      this.isPair(candidate) === pairs && this.weightOf(candidate) >= leastWeight && this.thresholdOf(candidate) < level
    )
  }

  /** The first candidate that swapping identical subcarriers turns this one into. */
  symmetryClassOf(candidate: number): number {
    const identical = (this.identical ??= this.findIdentical())
    const [mode, first] = [this.modeOf(candidate), identical[this.firstOf(candidate)]]
    return this.isPair(candidate)
      ? this.pair(mode, first, identical[this.lastOf(candidate)] - this.carriers)
      : this.direct(mode, first)
  }

  /** Sets to ∞ those thresholds of the pairs (k, l) in one mode whose symmetry class is excluded. */
  strikeOut(excluded: ReadonlySet<number>, mode: number, k: number, row: Float64Array): void {
    const { carriers } = this
    const identical = (this.identical ??= this.findIdentical())
    const first = this.pair(mode, identical[k], 0)
    for (const candidate of excluded) {
      if (candidate < first || candidate >= first + carriers) continue
      const column = carriers + candidate - first
      for (let l = 0; l < carriers; l++) if (identical[carriers + l] === column) row[l] = Infinity
    }
  }

  private findIdentical(): number[] {
    const { carriers, channels } = this
    // A subcarrier's list has, for each mode, its direct threshold and then those of its K pairs.
    const inSlot = (start: number): number[] =>
      firstIdentical(carriers, channels.weights.length * (carriers + 1), (own, index) => {
        const mode = Math.floor(index / (carriers + 1))
        const partner = (index % (carriers + 1)) - 1
        if (partner < 0) return channels.directThresholds[2 * carriers * mode + start + own]
        return start === 0 ? channels.pairThreshold(mode, own, partner) : channels.pairThreshold(mode, partner, own)
      }).map((first) => start + first)
    return [...inSlot(0), ...inSlot(carriers)]
  }
}
