import { linkGains, type Link } from '../../channels/gains'
import type { Problem } from '../problem'
import { serveEveryUser } from './assignment/repair'
import type { MulticellData } from './problem-data'
import type { Protocol } from './protocols'

/** A link whose SNR at the full budget is below this counts as absent, which keeps every rate clear of underflow. */
const LEAST_SNR = 1e-60

/** The cells that can add to the objective, with each gain multiplied by its sender's budget: an SNR at full power. */
export interface Network {
  protocol: Protocol
  cells: number
  /** In each cell. */
  users: number
  carriers: number
  /** Each cell's index in the problem. */
  cellIndices: number[]
  /** Why each of the problem's other cells is left out. */
  exclusionNotes: string[]
  weights: number[]
  /** In W. */
  budgets: number[]
  /** From the sources and from the relays, [k][cell][user][sending cell]. */
  sd: Float64Array
  rd: Float64Array
  /** [k][cell][sending cell] */
  sr: Float64Array
}

/** Leaves out each cell that adds nothing whatever it does: its silence is best for the others. */
export function networkOf(problem: Problem<MulticellData>, protocol: Protocol): Network {
  const exclusionNotes: string[] = []
  const cellIndices = [...problem.data.weights.keys()].filter((cell) => {
    const reason = exclusionReason(problem, protocol, cell)
    if (reason) exclusionNotes.push(`cell ${cell + 1} stays silent: ${reason}`)
    return !reason
  })
  return { ...gather(problem, protocol, cellIndices), exclusionNotes }
}

function exclusionReason(problem: Problem<MulticellData>, protocol: Protocol, cell: number): string | null {
  if (problem.data.weights[cell] === 0) return 'its weight is 0'
  if (problem.data.cellPowers[cell] === 0) return 'its budget is 0'
  const { users, carriers, sd, sr, rd } = gather(problem, protocol, [cell])
  // With no null link, any user can have any subcarrier.
  const links = protocol === 'fr' ? [sr, rd] : [sd]
  if (carriers >= users && !links.some((snrs) => snrs.includes(0))) return null
  const usable = Float64Array.from(sd, (direct, at) =>
    Math.max(protocol === 'fr' ? 0 : direct, protocol === 'direct' ? 0 : Math.min(sr[Math.floor(at / users)], rd[at]))
  )
  const unserved = serveEveryUser({ users, carriers, rates: usable }, new Int32Array(carriers))
  if (unserved === null) return null
  const name = `user ${cell * users + unserved + 1}`
  return usable.some((gain, at) => at % users === unserved && gain > 0)
    ? `too few of its subcarriers are usable to serve ${name} with the others`
    : `${name} has no usable link${protocol === 'fr' ? ' through the relay' : ''}`
}

function gather(
  { data, gains }: Problem<MulticellData>,
  protocol: Protocol,
  cellIndices: number[]
): Omit<Network, 'exclusionNotes'> {
  const { carriers } = gains
  const cells = cellIndices.length
  const users = gains.destinations / gains.sources
  const collect = (link: Link, perCell: number): Float64Array => {
    const receivers = cells * perCell
    const snrs = new Float64Array(carriers * receivers * cells)
    cellIndices.forEach((cellIndex, sender) => {
      for (let to = 0; to < receivers; to++) {
        const values = linkGains(
          gains,
          link,
          cellIndex,
          cellIndices[Math.floor(to / perCell)] * perCell + (to % perCell)
        )
        for (let k = 0; k < carriers; k++) {
          const snr = values[k] * data.cellPowers[cellIndex]
          if (snr >= LEAST_SNR) snrs[(k * receivers + to) * cells + sender] = snr
        }
      }
    })
    return snrs
  }
  const weights = cellIndices.map((cell) => data.weights[cell])
  const budgets = cellIndices.map((cell) => data.cellPowers[cell])
  const [sd, rd, sr] = [collect('sd', users), collect('rd', users), collect('sr', 1)]
  return { protocol, cells, users, carriers, cellIndices, weights, budgets, sd, rd, sr }
}
