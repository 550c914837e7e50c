import type { MetricValues, Problem, SubcarrierAllocation } from '../problem'
import { cooperativeShare, decodeForwardNats, relayedShare, totalPower } from '../signal-model'
import type { Budget, Score } from '../system'
import type { PerNodeData } from './problem-data'

const SLOT_SECONDS = 1e-3

/** The sum rate in bits per two slots, under one budget for each node. */
export function score({ data, gains }: Problem<PerNodeData>, rows: readonly SubcarrierAllocation[]): Score {
  const rowRates = rows.map((row) => decodeForwardNats(gains, row) / Math.LN2)
  const bits = rowRates.reduce((sum, rate) => sum + rate, 0)
  const budget = (name: string, limit: number, watts: (row: SubcarrierAllocation) => number): Budget => ({
    name,
    used: rows.reduce((sum, row) => sum + watts(row), 0),
    limit,
    unit: 'W'
  })

  const metrics: MetricValues = {
    relayedShare: relayedShare(gains, rows),
    cooperativeShare: cooperativeShare(gains, rows)
  }
  if (bits > 0) metrics.energyPerBit = (totalPower(rows) * SLOT_SECONDS) / bits
  return {
    objective: bits,
    budgets: [
      budget('the source’s power', data.sourcePower, (row) => row.source1 + row.source2),
      ...data.relayPowers.map((limit, relay) => budget(`relay ${relay + 1}’s power`, limit, (row) => row.relays[relay]))
    ],
    rowRates,
    userRates: [bits],
    metrics
  }
}
