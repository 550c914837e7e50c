import { decodeForwardSymbols, scorer } from '../signal-model'
import { RATE_UNIT, type MinPowerData } from './problem-data'

/** The total power in watts, under a target for Σ ½log₂(1 + SNR) on the estimate. */
export const score = scorer<MinPowerData>({
  symbols: decodeForwardSymbols,
  rateUnit: RATE_UNIT,
  rate: (userRates) => userRates[0],
  assess: ({ data }, _, { delivery, usage }) => ({
    objective: usage.totalPower,
    budgets: [
      { name: 'the target rate', used: delivery.predictedRate, limit: data.rate, unit: RATE_UNIT, atLeast: true }
    ],
    metrics: { relayedShare: usage.relayedShare }
  })
})
