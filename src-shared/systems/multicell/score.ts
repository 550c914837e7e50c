import { log1p } from '../../numerics/elementary'
import type { Problem, SubcarrierAllocation } from '../problem'
import { relayedShare, rowPower, sumByUser } from '../signal-model'
import type { Score } from '../system'
import type { MulticellData } from './problem-data'

/**
 * Σ_n w_n·min_u R_u in nats per two slots, under one budget for each cell. A direct row carries
 * ln(1 + SINR₁) + ln(1 + SINR₂), and a relayed one ln(1 + min(SINR at the relay, SINR at the user)).
 */
export function score({ data, gains }: Problem<MulticellData>, rows: readonly SubcarrierAllocation[]): Score {
  const { sd, sr, rd, sources: cells, destinations, carriers } = gains
  const users = destinations / cells
  const cellOf = (row: SubcarrierAllocation): number => Math.floor(row.destination / users)
  const sharing = Array.from({ length: carriers }, (): SubcarrierAllocation[] => [])
  const spent = new Array<number>(cells).fill(0)
  for (const row of rows) {
    sharing[row.first].push(row)
    spent[cellOf(row)] += rowPower(row)
  }

  const rowRates = rows.map((row) => {
    const toUser = (cell: number): number => (cell * destinations + row.destination) * carriers + row.first
    const toRelay = (cell: number): number => (cell * cells + cellOf(row)) * carriers + row.first
    const nats = (received: (sender: SubcarrierAllocation, cell: number) => number): number => {
      let noise = 1
      for (const other of sharing[row.first]) if (other !== row) noise += received(other, cellOf(other))
      return log1p(received(row, cellOf(row)) / noise)
    }
    const second = nats(({ source2, relays }, cell) => source2 * sd[toUser(cell)] + relays[cell] * rd[toUser(cell)])
    if (row.mode === 'direct') return nats(({ source1 }, cell) => source1 * sd[toUser(cell)]) + second
    const first = nats(({ source1 }, cell) => source1 * sr[toRelay(cell)])
    return Math.min(first, second)
  })

  const userRates = sumByUser(gains, rows, rowRates)
  const byCell = spent.map((_, cell) => userRates.slice(cell * users, (cell + 1) * users))
  const cellRates = byCell.map((rates) => Math.min(...rates))
  const spreads = byCell.map((rates, cell) => 1 - cellRates[cell] / Math.max(...rates) || 0)
  return {
    objective: cellRates.reduce((sum, rate, cell) => sum + data.weights[cell] * rate, 0),
    budgets: spent.map((used, cell) => ({
      name: `the power of cell ${cell + 1}`,
      used,
      limit: data.cellPowers[cell],
      unit: 'W'
    })),
    rowRates,
    userRates,
    metrics: { cellRates, rateSpread: 100 * Math.max(...spreads), relayedShare: relayedShare(gains, rows) }
  }
}
