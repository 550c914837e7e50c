// Pieces of the audit that several systems share. No solver may import this file.
import type { Gains } from '../channels/gains'
import { log1p } from '../numerics/elementary'
import type { Problem, ProblemData, SubcarrierAllocation } from './problem'
import type { Score } from './system'

/**
 * What an allocation sends. Row i has SNRs 2i and 2i + 1: those of a direct row's symbols in slots 1 and 2, or that of
 * a relayed row's one symbol and then 0. The rows name the destinations.
 */
export interface Symbols {
  rows: readonly SubcarrierAllocation[]
  /** Linear, at the destination, after combining and interference. */
  snrs: number[]
}

/** Rates in the system's `rateUnit`. */
interface Rates extends Pick<Score, 'rowRates' | 'userRates'> {
  /** The system's own rate: its objective, or what its target limits. */
  rate: number
}

/** What is particular to one system's physics. `scorer` derives every rate from it. */
export interface SignalModel<T extends ProblemData> {
  symbols(gains: Gains, rows: readonly SubcarrierAllocation[]): Symbols
  /** A symbol carries ln(1 + SNR) over this, in the system's `rateUnit`. */
  natsPerUnit: number
  /** The system's own rate, from each destination's. */
  rate(userRates: readonly number[], data: T): number
  /** The objective, the budgets and the metrics that only this system has. */
  assess(
    problem: Problem<T>,
    rows: readonly SubcarrierAllocation[],
    rates: Rates
  ): Pick<Score, 'objective' | 'budgets' | 'metrics'>
}

export function scorer<T extends ProblemData>(
  model: SignalModel<T>
): (problem: Problem<T>, rows: readonly SubcarrierAllocation[]) => Score {
  return (problem, rows) => {
    const rates = ratesOf(model, problem, model.symbols(problem.gains, rows))
    const { objective, budgets, metrics } = model.assess(problem, rows, rates)
    return { objective, budgets, rowRates: rates.rowRates, userRates: rates.userRates, metrics }
  }
}

/** The one place where an SNR becomes a rate. Stored results depend on the order of these sums. */
export function ratesOf<T extends ProblemData>(
  model: SignalModel<T>,
  { data, gains }: Problem<T>,
  { rows, snrs }: Symbols
): Rates {
  const { natsPerUnit } = model
  const rowRates = new Array<number>(rows.length)
  const userRates: number[] = []
  while (userRates.length < gains.destinations) userRates.push(0)
  for (let index = 0; index < rows.length; index++) {
    const { destination, destination2 = destination } = rows[index]
    const first = log1p(snrs[2 * index])
    const second = snrs[2 * index + 1] === 0 ? 0 : log1p(snrs[2 * index + 1])
    rowRates[index] = (first + second) / natsPerUnit
    if (destination2 === destination) {
      userRates[destination] += rowRates[index]
    } else {
      userRates[destination] += first / natsPerUnit
      userRates[destination2] += second / natsPerUnit
    }
  }
  return { rate: model.rate(userRates, data), rowRates, userRates }
}

/**
 * One source, decode-and-forward relays that beamform, and a destination that combines both slots.
 * Direct: p₁·sd_k and p₂·sd_l. Relayed: min(p₁·min sr, p₁·sd_k + (Σ √(p_i·rd_i))²),
 * where the minimum runs over the relays that forward; with none, the best relay listens.
 */
export function decodeForwardSymbols(gains: Gains, rows: readonly SubcarrierAllocation[]): Symbols {
  const { sd, sr, rd, destinations, carriers } = gains
  const snrs = new Array<number>(2 * rows.length)
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]
    const heard = row.source1 * sd[row.destination * carriers + row.first]
    if (row.mode === 'direct') {
      snrs[2 * index] = heard
      snrs[2 * index + 1] = row.source2 * sd[(row.destination2 ?? row.destination) * carriers + row.second]
      continue
    }
    let weakestHelper = Infinity
    let bestListener = 0
    let amplitude = 0
    for (let relay = 0; relay < row.relays.length; relay++) {
      const firstHop = sr[relay * carriers + row.first]
      bestListener = Math.max(bestListener, firstHop)
      if (row.relays[relay] === 0) continue
      weakestHelper = Math.min(weakestHelper, firstHop)
      amplitude += Math.sqrt(row.relays[relay] * rd[(relay * destinations + row.destination) * carriers + row.second])
    }
    const decoded = row.source1 * (weakestHelper < Infinity ? weakestHelper : bestListener)
    snrs[2 * index] = Math.min(decoded, heard + amplitude * amplitude)
    snrs[2 * index + 1] = 0
  }
  return { rows, snrs }
}

export function rowPower(row: SubcarrierAllocation): number {
  let watts = row.source1 + row.source2
  for (let relay = 0; relay < row.relays.length; relay++) watts += row.relays[relay]
  return watts
}

export function totalPower(rows: readonly SubcarrierAllocation[]): number {
  return rows.reduce((sum, row) => sum + rowPower(row), 0)
}

/** The share of all subcarriers, in all cells, on which a relay forwards. */
export function relayedShare(gains: Gains, rows: readonly SubcarrierAllocation[]): number {
  return shareHelped(gains, rows, 1)
}

/** The share on which several relays forward together. */
export function cooperativeShare(gains: Gains, rows: readonly SubcarrierAllocation[]): number {
  return shareHelped(gains, rows, 2)
}

function shareHelped(gains: Gains, rows: readonly SubcarrierAllocation[], leastHelpers: number): number {
  let helped = 0
  for (const { relays } of rows) {
    let helpers = 0
    for (let relay = 0; relay < relays.length; relay++) if (relays[relay] > 0) helpers++
    if (helpers >= leastHelpers) helped++
  }
  return helped / (gains.sources * gains.carriers)
}
