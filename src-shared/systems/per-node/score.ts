import { sum } from '../../numerics/statistics'
import type { MetricValues, SubcarrierAllocation } from '../problem'
import { decodeForwardSymbols, scorer } from '../signal-model'
import type { Budget } from '../system'
import { RATE_UNIT, type PerNodeData } from './problem-data'

const SLOT_SECONDS = 1e-3

/** The sum rate in bits per two slots, under one budget for each node. */
export const score = scorer<PerNodeData>({
  symbols: decodeForwardSymbols,
  rateUnit: RATE_UNIT,
  rate: (userRates) => userRates[0],
  assess({ data }, rows, { delivery, usage }) {
    const bits = delivery.supportedRate
    const metrics: MetricValues = { relayedShare: usage.relayedShare, cooperativeShare: usage.cooperativeShare }
    if (bits > 0) {
      metrics.energyPerBit = (usage.totalPower * SLOT_SECONDS) / bits
      metrics.budgetEnergyPerBit = ((data.sourcePower + sum(data.relayPowers)) * SLOT_SECONDS) / bits
    }
    return { objective: bits, budgets: nodeBudgets(data, rows), metrics }
  }
})

function nodeBudgets({ sourcePower, relayPowers }: PerNodeData, rows: readonly SubcarrierAllocation[]): Budget[] {
  const limits = [sourcePower, ...relayPowers]
  const used = new Float64Array(limits.length)
  for (const { source1, source2, relays } of rows) {
    used[0] += source1 + source2
    for (let relay = 0; relay < relays.length; relay++) used[relay + 1] += relays[relay]
  }
  return limits.map((limit, node) => ({
    name: node === 0 ? 'the source’s power' : `relay ${node}’s power`,
    used: used[node],
    limit,
    unit: 'W'
  }))
}
