import type { Problem } from '../problem'
import type { PerNodeData } from './problem-data'

/** An SNR below this counts as zero, which keeps every ratio of a gain and a price finite. */
const SMALLEST_SNR = 1e-100

/**
 * A problem as the solvers see it. Node 0 is the source and node i + 1 is relay i. Powers are fractions of
 * their node's budget, so a gain is the SNR that the whole budget would give.
 *
 * A subcarrier's mode is 0 for direct transmission, or m when the m relays with the best first hops help.
 * No other set is needed: any relay that hears better than the weakest helper decodes too. Only relays that
 * hear better than the destination are ranked, since with any other the row is no better than a direct one.
 *
 * Arrays by slot are [k][rank], `nodes` wide. Rank 0 is the source, and rank m the weakest helper of mode m.
 */
export interface Network {
  carriers: number
  nodes: number
  /** In watts, by node. */
  budgets: number[]
  /** The highest mode of each subcarrier. */
  widest: Uint8Array
  nodeAt: Uint8Array
  /** From the source to the slot's relay; at rank 0, to the destination. */
  firstHop: Float64Array
  secondHop: Float64Array
  /** 1/firstHop: the source power that one unit of SNR takes. */
  sourceNeed: Float64Array
  /** 1 − sd/firstHop: the part of that unit which the destination still lacks after slot 1. */
  shortfall: Float64Array
  /** The mode's SNR if this subcarrier had every node's whole budget. */
  fullSnr: Float64Array
}

export function networkOf({ data, gains }: Problem<PerNodeData>): Network {
  const { carriers, relays, sd, sr, rd } = gains
  const nodes = relays + 1
  const budgets = [data.sourcePower, ...data.relayPowers]
  const widest = new Uint8Array(carriers)
  const nodeAt = new Uint8Array(carriers * nodes)
  const [firstHop, secondHop, sourceNeed, shortfall, fullSnr] = Array.from(
    { length: 5 },
    () => new Float64Array(carriers * nodes)
  )

  for (let k = 0; k < carriers; k++) {
    const base = k * nodes
    const direct = snrOf(sd[k], budgets[0])
    let last = base
    for (let relay = 0; relay < relays; relay++) {
      const hop = snrOf(sr[relay * carriers + k], budgets[0])
      if (hop <= direct) continue
      let slot = ++last
      for (; slot > base + 1 && firstHop[slot - 1] < hop; slot--) {
        firstHop[slot] = firstHop[slot - 1]
        nodeAt[slot] = nodeAt[slot - 1]
      }
      firstHop[slot] = hop
      nodeAt[slot] = relay + 1
    }
    widest[k] = last - base
    firstHop[base] = fullSnr[base] = direct
    sourceNeed[base] = 1 / direct
    for (let slot = base + 1, amplitude = 0; slot <= last; slot++) {
      secondHop[slot] = snrOf(rd[(nodeAt[slot] - 1) * carriers + k], budgets[nodeAt[slot]])
      sourceNeed[slot] = 1 / firstHop[slot]
      shortfall[slot] = (firstHop[slot] - direct) / firstHop[slot]
      amplitude += Math.sqrt(secondHop[slot])
      fullSnr[slot] = Math.min(firstHop[slot], direct + amplitude * amplitude)
    }
  }
  return { carriers, nodes, budgets, widest, nodeAt, firstHop, secondHop, sourceNeed, shortfall, fullSnr }
}

function snrOf(gain: number, watts: number): number {
  const snr = gain * watts
  return snr < SMALLEST_SNR ? 0 : snr
}

/** One flag for each slot: whether that subcarrier may take that mode. */
export type ModeSet = Uint8Array

export function onlyModes({ carriers, nodes }: Network, modes: Uint8Array): ModeSet {
  const allowed = new Uint8Array(carriers * nodes)
  for (let k = 0; k < carriers; k++) allowed[k * nodes + modes[k]] = 1
  return allowed
}

/** Leaves out a mode when the next one adds a relay for free, or when its weakest relays add nothing. */
export function usefulModes({ carriers, nodes, widest, firstHop, secondHop }: Network): ModeSet {
  const allowed = new Uint8Array(carriers * nodes)
  for (let k = 0; k < carriers; k++) {
    const last = k * nodes + widest[k]
    allowed[k * nodes] = 1
    let addsGain = false
    for (let slot = k * nodes + 1; slot <= last; slot++) {
      addsGain ||= secondHop[slot] > 0
      if (slot < last && firstHop[slot + 1] === firstHop[slot]) continue
      allowed[slot] = addsGain ? 1 : 0
      addsGain = false
    }
  }
  return allowed
}
