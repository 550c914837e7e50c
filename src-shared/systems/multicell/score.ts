import type { TrueChannel } from '../../channels/estimate'
import type { Size } from '../../channels/gains'
import type { SubcarrierAllocation } from '../problem'
import { scorer, type Symbols } from '../signal-model'
import { RATE_UNIT, type MulticellData } from './problem-data'

/** Σ_n w_n·min_u R_u in nats per two slots, under one budget for each cell. */
export const score = scorer<MulticellData>({
  symbols: interferingSymbols,
  rateUnit: RATE_UNIT,
  rate: (userRates, { weights }) =>
    byCell(userRates, weights.length).reduce((sum, rates, cell) => sum + weights[cell] * Math.min(...rates), 0),
  assess({ data, gains }, rows, { delivery, usage, userRates }) {
    const spent = new Array<number>(gains.sources).fill(0)
    for (const row of rows)
      spent[cellOf(gains, row)] += row.relays.reduce((watts, more) => watts + more, row.source1 + row.source2)
    const cells = byCell(userRates, gains.sources)
    const cellRates = cells.map((rates) => Math.min(...rates))
    const spreads = cells.map((rates, cell) => 1 - cellRates[cell] / Math.max(...rates) || 0)
    return {
      objective: delivery.supportedRate,
      budgets: spent.map((used, cell) => ({
        name: `the power of cell ${cell + 1}`,
        used,
        limit: data.cellPowers[cell],
        unit: 'W'
      })),
      metrics: { cellRates, rateSpread: 100 * Math.max(...spreads), relayedShare: usage.relayedShare }
    }
  }
})

/**
 * Other cells' sources interfere in slot 1, and their sources and relays in slot 2. A direct row has the user's SINR
 * in each slot, and a relayed one min(SINR at the relay in slot 1, SINR at the user in slot 2).
 */
function interferingSymbols({ gains }: TrueChannel, rows: readonly SubcarrierAllocation[]): Symbols {
  const { sd, sr, rd, sources: cells, destinations, carriers } = gains
  const sharing = Array.from({ length: carriers }, (): SubcarrierAllocation[] => [])
  for (const row of rows) sharing[row.first].push(row)

  const snrs = new Array<number>(2 * rows.length)
  rows.forEach((row, index) => {
    const isDirect = row.mode === 'direct'
    const ownCell = cellOf(gains, row)
    let signal1 = 0
    let signal2 = 0
    let noise1 = 1
    let noise2 = 1
    for (const sender of sharing[row.first]) {
      const cell = cellOf(gains, sender)
      const toUser = (cell * destinations + row.destination) * carriers + row.first
      const received1 = sender.source1 * (isDirect ? sd[toUser] : sr[(cell * cells + ownCell) * carriers + row.first])
      const received2 = sender.source2 * sd[toUser] + sender.relays[cell] * rd[toUser]
      if (sender === row) {
        signal1 = received1
        signal2 = received2
      } else {
        noise1 += received1
        noise2 += received2
      }
    }
    snrs[2 * index] = isDirect ? signal1 / noise1 : Math.min(signal1 / noise1, signal2 / noise2)
    snrs[2 * index + 1] = isDirect ? signal2 / noise2 : 0
  })
  return { rows, snrs }
}

function cellOf({ sources, destinations }: Size, row: SubcarrierAllocation): number {
  return Math.floor(row.destination / (destinations / sources))
}

function byCell(userRates: readonly number[], cells: number): number[][] {
  const users = userRates.length / cells
  return Array.from({ length: cells }, (_, cell) => userRates.slice(cell * users, (cell + 1) * users))
}
