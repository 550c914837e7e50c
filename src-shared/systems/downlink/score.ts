import { decodeForwardSymbols, scorer } from '../signal-model'
import type { Usage } from '../system'
import { RATE_UNIT, type DownlinkData } from './problem-data'

/** Σ_u w_u·R_u in nats per two slots, under one total power budget. */
export const score = scorer<DownlinkData>({
  symbols: decodeForwardSymbols,
  rateUnit: RATE_UNIT,
  rate: (userRates, { weights }) => userRates.reduce((sum, rate, user) => sum + weights[user] * rate, 0),
  assess: ({ data, gains }, _, { delivery, usage }) => ({
    objective: delivery.supportedRate,
    budgets: [{ name: 'the total power', used: usage.totalPower, limit: data.power, unit: 'W' }],
    metrics: {
      relayedShare: usage.relayedShare,
      cooperativeShare: usage.cooperativeShare,
      powerSpread: powerSpread(usage, gains.carriers, data.power)
    }
  })
})

/** The most by which a subcarrier's power differs from P/K, in percent of P/K. */
function powerSpread({ leastRowPower, mostRowPower }: Usage, carriers: number, power: number): number {
  if (power === 0) return 0
  const departure = (watts: number): number => Math.abs((watts / power) * carriers - 1)
  return 100 * Math.max(departure(leastRowPower), departure(mostRowPower))
}
