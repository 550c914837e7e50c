import { log } from '../../numerics/elementary'
import { decodeForwardSymbols, relayedShare, scorer, totalPower } from '../signal-model'
import { RATE_UNIT, type MinPowerData } from './problem-data'

/** The total power in watts, under a target for Σ ½log₂(1 + SNR). */
export const score = scorer<MinPowerData>({
  symbols: decodeForwardSymbols,
  natsPerUnit: log(4),
  rate: (userRates) => userRates[0],
  assess: ({ data, gains }, rows, { rate }) => ({
    objective: totalPower(rows),
    budgets: [{ name: 'the target rate', used: rate, limit: data.rate, unit: RATE_UNIT, atLeast: true }],
    metrics: { relayedShare: relayedShare(gains, rows) }
  })
})
