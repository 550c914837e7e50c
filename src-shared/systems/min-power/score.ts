import { log } from '../../numerics/elementary'
import type { Problem, SubcarrierAllocation } from '../problem'
import { decodeForwardNats, relayedShare, totalPower } from '../signal-model'
import type { Score } from '../system'
import { RATE_UNIT, type MinPowerData } from './problem-data'

/** The total power in watts, under a target for Σ ½log₂(1 + SNR). */
export function score({ data, gains }: Problem<MinPowerData>, rows: readonly SubcarrierAllocation[]): Score {
  const rowRates = rows.map((row) => decodeForwardNats(gains, row) / log(4))
  const rate = rowRates.reduce((sum, bits) => sum + bits, 0)
  return {
    objective: totalPower(rows),
    budgets: [{ name: 'the target rate', used: rate, limit: data.rate, unit: RATE_UNIT, atLeast: true }],
    rowRates,
    userRates: [rate],
    metrics: { relayedShare: relayedShare(gains, rows) }
  }
}
