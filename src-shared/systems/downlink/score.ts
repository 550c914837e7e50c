import type { Problem, SubcarrierAllocation } from '../problem'
import { cooperativeShare, decodeForwardNats, relayedShare, rowPower, sumByUser, totalPower } from '../signal-model'
import type { Score } from '../system'
import type { DownlinkData } from './problem-data'

/** Σ_u w_u·R_u in nats per two slots, under one total power budget. */
export function score({ data, gains }: Problem<DownlinkData>, rows: readonly SubcarrierAllocation[]): Score {
  const rowRates = rows.map((row) => decodeForwardNats(gains, row))
  const userRates = sumByUser(gains, rows, rowRates)
  return {
    objective: userRates.reduce((sum, rate, user) => sum + data.weights[user] * rate, 0),
    budgets: [{ name: 'the total power', used: totalPower(rows), limit: data.power, unit: 'W' }],
    rowRates,
    userRates,
    metrics: {
      relayedShare: relayedShare(gains, rows),
      cooperativeShare: cooperativeShare(gains, rows),
      powerSpread: powerSpread(rows, gains.carriers, data.power)
    }
  }
}

/** The most by which a subcarrier's power differs from P/K, in percent of P/K. */
function powerSpread(rows: readonly SubcarrierAllocation[], carriers: number, power: number): number {
  if (power === 0) return 0
  // A subcarrier without a row has no power.
  let spread = rows.length < carriers ? 1 : 0
  for (const row of rows) spread = Math.max(spread, Math.abs((rowPower(row) / power) * carriers - 1))
  return 100 * spread
}
