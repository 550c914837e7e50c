// Pieces of the audit that several systems share. No solver may import this file.
import type { Gains } from '../channels/gains'
import { log1p } from '../numerics/elementary'
import type { SubcarrierAllocation } from './problem'

/**
 * A row's rate in nats per two slots, with one source, decode-and-forward relays and combining.
 * Direct: ln(1 + p₁·sd_k) + ln(1 + p₂·sd_l). Relayed: ln(1 + min(p₁·min sr, p₁·sd_k + (Σ √(p_i·rd_i))²)),
 * where the minimum runs over the relays that forward; with none, the best relay listens.
 */
export function decodeForwardNats({ sd, sr, rd, destinations, carriers }: Gains, row: SubcarrierAllocation): number {
  const heard = row.source1 * sd[row.destination * carriers + row.first]
  if (row.mode === 'direct') {
    return log1p(heard) + log1p(row.source2 * sd[row.destination * carriers + row.second])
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
  return log1p(Math.min(decoded, heard + amplitude * amplitude))
}

export function rowPower(row: SubcarrierAllocation): number {
  let watts = row.source1 + row.source2
  for (const relayWatts of row.relays) watts += relayWatts
  return watts
}

export function totalPower(rows: readonly SubcarrierAllocation[]): number {
  return rows.reduce((sum, row) => sum + rowPower(row), 0)
}

export function sumByUser(gains: Gains, rows: readonly SubcarrierAllocation[], rowRates: readonly number[]): number[] {
  const rates = new Array<number>(gains.destinations).fill(0)
  rows.forEach((row, index) => (rates[row.destination] += rowRates[index]))
  return rates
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
    for (const watts of relays) if (watts > 0) helpers++
    if (helpers >= leastHelpers) helped++
  }
  return helped / (gains.sources * gains.carriers)
}
