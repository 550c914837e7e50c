import type { Problem, Row } from '../problem'
import { decodeForwardNats, relayedShare, sumByUser, totalPower } from '../signal-model'
import type { Score } from '../system'
import type { DownlinkTerms } from './terms'

/** Σ_u w_u·R_u in nats per two slots, under one total power budget. */
export function score({ terms, gains }: Problem<DownlinkTerms>, rows: readonly Row[]): Score {
  const rowRates = rows.map((row) => decodeForwardNats(gains, row))
  const userRates = sumByUser(gains, rows, rowRates)
  return {
    objective: userRates.reduce((sum, rate, user) => sum + terms.weights[user] * rate, 0),
    budgets: [{ name: 'the total power', used: totalPower(rows), limit: terms.power, unit: 'W' }],
    rowRates,
    userRates,
    metrics: { relayedShare: relayedShare(gains, rows) }
  }
}
