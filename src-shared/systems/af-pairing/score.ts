import type { Gains } from '../../channels/gains'
import { log, log1p } from '../../numerics/elementary'
import type { Problem, SubcarrierAllocation } from '../problem'
import { totalPower } from '../signal-model'
import type { Score } from '../system'
import type { AfData } from './problem-data'

/** Σ ½log₂(1 + XY/(X + Y)) in bit/s/Hz, where X and Y are the SNRs of the two hops. */
export function score({ data, gains }: Problem<AfData>, rows: readonly SubcarrierAllocation[]): Score {
  const rowRates = rows.map((row) => amplifiedBits(gains, row, 0))
  const objective = rowRates.reduce((sum, rate) => sum + rate, 0)
  return {
    objective,
    budgets: [{ name: 'the total power', used: totalPower(rows), limit: data.power, unit: 'W' }],
    rowRates,
    userRates: [objective],
    metrics: { trueRate: rows.reduce((sum, row) => sum + amplifiedBits(gains, row, 1), 0) }
  }
}

/** ½log₂(1 + XY/(X + Y + noiseTerm)). The term is 1 in truth, and 0 in the paper's approximation. */
function amplifiedBits({ sr, rd, carriers }: Gains, row: SubcarrierAllocation, noiseTerm: number): number {
  const relay = row.relays.findIndex((watts) => watts > 0)
  if (relay < 0) return 0
  const x = row.source1 * sr[relay * carriers + row.first]
  const y = row.relays[relay] * rd[relay * carriers + row.second]
  return x > 0 && y > 0 ? log1p(x * (y / (x + y + noiseTerm))) / log(4) : 0
}
