import { sum } from '../../numerics/statistics'
import type { MetricValues, SubcarrierAllocation } from '../problem'
import { cooperativeShare, decodeForwardSymbols, relayedShare, scorer, totalPower } from '../signal-model'
import type { Budget } from '../system'
import { RATE_UNIT, type PerNodeData } from './problem-data'

const SLOT_SECONDS = 1e-3

/** The sum rate in bits per two slots, under one budget for each node. */
export const score = scorer<PerNodeData>({
  symbols: decodeForwardSymbols,
  rateUnit: RATE_UNIT,
  rate: (userRates) => userRates[0],
  assess({ data, gains }, rows, { supportedRate: bits }) {
    const metrics: MetricValues = {
      relayedShare: relayedShare(gains, rows),
      cooperativeShare: cooperativeShare(gains, rows)
    }
    if (bits > 0) {
      metrics.energyPerBit = (totalPower(rows) * SLOT_SECONDS) / bits
      metrics.budgetEnergyPerBit = ((data.sourcePower + sum(data.relayPowers)) * SLOT_SECONDS) / bits
    }
    return { objective: bits, budgets: nodeBudgets(data, rows), metrics }
  }
})

function nodeBudgets({ sourcePower, relayPowers }: PerNodeData, rows: readonly SubcarrierAllocation[]): Budget[] {
  const budget = (name: string, limit: number, watts: (row: SubcarrierAllocation) => number): Budget => ({
    name,
    used: rows.reduce((sum, row) => sum + watts(row), 0),
    limit,
    unit: 'W'
  })
  return [
    budget('the source’s power', sourcePower, (row) => row.source1 + row.source2),
    ...relayPowers.map((limit, relay) => budget(`relay ${relay + 1}’s power`, limit, (row) => row.relays[relay]))
  ]
}
