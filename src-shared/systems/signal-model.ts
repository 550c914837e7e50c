// Pieces of the audit that several systems share. No solver may import this file.
import type { TrueChannel } from '../channels/estimate'
import type { Gains } from '../channels/gains'
import { cos, log1p, sin } from '../numerics/elementary'
import type { Problem, ProblemData, SubcarrierAllocation } from './problem'
import { NATS_PER_UNIT, type RateUnit } from './rate-units'
import type { Delivery, Score, Usage } from './system'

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
  symbols(channel: TrueChannel, rows: readonly SubcarrierAllocation[]): Symbols
  rateUnit: RateUnit
  /** The system's own rate, from each destination's. */
  rate(userRates: readonly number[], data: T): number
  /** The objective, the budgets and the metrics that only this system has. */
  assess(
    problem: Problem<T>,
    rows: readonly SubcarrierAllocation[],
    found: Pick<Score, 'delivery' | 'usage' | 'userRates'>
  ): Pick<Score, 'objective' | 'budgets' | 'metrics'>
}

export function scorer<T extends ProblemData>(
  model: SignalModel<T>
): (problem: Problem<T>, rows: readonly SubcarrierAllocation[]) => Score {
  return (problem, rows) => {
    const expected = model.symbols(problem, rows)
    const actual = problem.truth ? model.symbols(problem.truth, rows) : expected
    const { rate, rowRates, userRates } = ratesOf(model, problem, actual)
    const delivery =
      problem.truth || problem.rateMargin
        ? deliver(model, problem, expected, actual, rate)
        : { predictedRate: rate, supportedRate: rate, goodput: rate, symbolOutage: 0, lostSymbols: [] }
    const usage = usageOf(problem.gains, rows)
    const { objective, budgets, metrics } = model.assess(problem, rows, { delivery, usage, userRates })
    return { objective, budgets, rowRates, userRates, delivery, usage, metrics }
  }
}

/** Each symbol is coded for its expected SNR over the margin, and arrives only if its actual SNR reaches that. */
function deliver<T extends ProblemData>(
  model: SignalModel<T>,
  problem: Problem<T>,
  expected: Symbols,
  actual: Symbols,
  supportedRate: number
): Delivery {
  const { rows } = expected
  const lostSymbols: Delivery['lostSymbols'] = []
  const arrived = expected.snrs.map((snr, at) => {
    const coded = snr / (problem.rateMargin ?? 1)
    if (actual.snrs[at] >= coded) return coded
    lostSymbols.push({ row: at >> 1, slot: at % 2 === 0 ? 1 : 2 })
    return 0
  })
  const sent = rows.reduce((count, row) => count + Number(row.source1 > 0) + Number(row.source2 > 0), 0)
  return {
    predictedRate: ratesOf(model, problem, expected).rate,
    supportedRate,
    goodput: ratesOf(model, problem, { rows, snrs: arrived }).rate,
    symbolOutage: sent > 0 ? lostSymbols.length / sent : 0,
    lostSymbols
  }
}

/** The one place where an SNR becomes a rate. Stored results depend on the order of these sums. */
export function ratesOf<T extends ProblemData>(
  model: SignalModel<T>,
  { data, gains, snrGap = 1 }: Problem<T>,
  { rows, snrs }: Symbols
): Rates {
  const natsPerUnit = NATS_PER_UNIT[model.rateUnit]
  const rowRates = new Array<number>(rows.length)
  const userRates: number[] = []
  while (userRates.length < gains.destinations) userRates.push(0)
  for (let index = 0; index < rows.length; index++) {
    const { destination, destination2 = destination } = rows[index]
    const firstSnr = snrs[2 * index]
    const secondSnr = snrs[2 * index + 1]
    const first = log1p(firstSnr / snrGap)
    const second = secondSnr === 0 ? 0 : secondSnr === firstSnr ? first : +log1p(secondSnr / snrGap)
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
 * Direct: p₁·sd_k and p₂·sd_l. Relayed: min(p₁·min sr, p₁·sd_k + |Σ √(p_i·rd_i)·exp(jφ_i)|²),
 * where the minimum runs over the relays that forward; with none, the best relay listens.
 */
export function decodeForwardSymbols(
  { gains, phaseErrors }: TrueChannel,
  rows: readonly SubcarrierAllocation[]
): Symbols {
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
    let inPhase = 0
    let quadrature = 0
    for (let relay = 0; relay < row.relays.length; relay++) {
      const firstHop = sr[relay * carriers + row.first]
      bestListener = Math.max(bestListener, firstHop)
      if (row.relays[relay] === 0) continue
      weakestHelper = Math.min(weakestHelper, firstHop)
      const secondHop = (relay * destinations + row.destination) * carriers + row.second
      const amplitude = Math.sqrt(row.relays[relay] * rd[secondHop])
      inPhase += phaseErrors ? amplitude * cos(phaseErrors[secondHop]) : amplitude
      if (phaseErrors) quadrature += amplitude * sin(phaseErrors[secondHop])
    }
    const decoded = row.source1 * (weakestHelper < Infinity ? weakestHelper : bestListener)
    snrs[2 * index] = Math.min(decoded, heard + (inPhase * inPhase + quadrature * quadrature))
    snrs[2 * index + 1] = 0
  }
  return { rows, snrs }
}

function usageOf({ sources, carriers }: Gains, rows: readonly SubcarrierAllocation[]): Usage {
  let totalPower = 0
  // A subcarrier without a row has no power.
  let leastRowPower = rows.length < sources * carriers ? 0 : Infinity
  let mostRowPower = 0
  let relayed = 0
  let cooperative = 0
  for (let index = 0; index < rows.length; index++) {
    const { source1, source2, relays } = rows[index]
    let watts = source1 + source2
    let helpers = 0
    for (let relay = 0; relay < relays.length; relay++) {
      watts += relays[relay]
      helpers += Number(relays[relay] > 0)
    }
    totalPower += watts
    if (watts < leastRowPower) leastRowPower = watts
    if (watts > mostRowPower) mostRowPower = watts
    if (helpers > 0) relayed++
    if (helpers > 1) cooperative++
  }
  const all = sources * carriers
  return { totalPower, leastRowPower, mostRowPower, relayedShare: relayed / all, cooperativeShare: cooperative / all }
}
