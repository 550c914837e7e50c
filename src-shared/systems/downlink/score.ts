import type { SubcarrierAllocation } from '../problem'
import { cooperativeShare, decodeForwardSymbols, relayedShare, rowPower, scorer, totalPower } from '../signal-model'
import { RATE_UNIT, type DownlinkData } from './problem-data'

/** Σ_u w_u·R_u in nats per two slots, under one total power budget. */
export const score = scorer<DownlinkData>({
  symbols: decodeForwardSymbols,
  rateUnit: RATE_UNIT,
  rate: (userRates, { weights }) => userRates.reduce((sum, rate, user) => sum + weights[user] * rate, 0),
  assess: ({ data, gains }, rows, { supportedRate }) => ({
    objective: supportedRate,
    budgets: [{ name: 'the total power', used: totalPower(rows), limit: data.power, unit: 'W' }],
    metrics: {
      relayedShare: relayedShare(gains, rows),
      cooperativeShare: cooperativeShare(gains, rows),
      powerSpread: powerSpread(rows, gains.carriers, data.power)
    }
  })
})

/** The most by which a subcarrier's power differs from P/K, in percent of P/K. */
function powerSpread(rows: readonly SubcarrierAllocation[], carriers: number, power: number): number {
  if (power === 0) return 0
  // A subcarrier without a row has no power.
  let spread = rows.length < carriers ? 1 : 0
  for (const row of rows) spread = Math.max(spread, Math.abs((rowPower(row) / power) * carriers - 1))
  return 100 * spread
}
