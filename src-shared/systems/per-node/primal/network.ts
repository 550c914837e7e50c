import type { Gains } from '../../../channels/gains'
import type { Problem } from '../../problem'
import type { Rules } from '../../system'
import type { PerNodeData } from '../problem-data'

/** An SNR below this counts as zero, which keeps every ratio of a gain and a price finite. */
const SMALLEST_SNR = 1e-100

/**
 * A problem as the solvers see it. Node 0 is the source and node i + 1 is relay i. Powers are fractions of
 * their node's budget, so a gain is the SNR that the whole budget would give.
 *
 * A subcarrier's mode is 0 for direct transmission, or m when the m relays with the best first hops help.
 * No other set is needed: any relay that hears better than the weakest of them decodes too. Only relays that
 * hear better than the destination are ranked, since with any other the rate is no better than a direct one.
 * Where only one relay may forward, mode m is the relay of rank m alone.
 *
 * Where every subcarrier must be relayed, mode 0 is relay mode with silent relays. The best relay must still decode,
 * so it acts as one direct symbol with the gain min(sd, max sr).
 *
 * An entry is the index k·nodes + rank. Rank 0 is the source, and rank m the weakest relay of mode m.
 * The arrays after `maxMode` are by entry.
 */
export interface Network {
  carriers: number
  nodes: number
  /** How many symbols mode 0 sends. */
  directSymbols: 1 | 2
  isAlwaysRelayed: boolean
  isSingleRelay: boolean
  /** In watts, by node. */
  budgets: number[]
  /** The highest mode of each subcarrier. */
  maxMode: Uint8Array
  /** The node of that rank. */
  nodeAt: Uint8Array
  /** From the source to the entry's relay; at rank 0, to the destination. */
  firstHop: Float64Array
  /** From the entry's relay to the destination. */
  secondHop: Float64Array
  /** 1/firstHop: the source power that one unit of SNR takes. */
  inverseFirstHop: Float64Array
  /** 1 − sd/firstHop: the part of that unit which the destination still lacks after slot 1. */
  deficit: Float64Array
  /** The mode's SNR if this subcarrier had every node's whole budget. */
  fullPowerSnr: Float64Array
}

export function networkOf({ data, gains }: Problem<PerNodeData>, rules: Rules = {}): Network {
  const { carriers, relays, sd, sr, rd } = gains
  const nodes = relays + 1
  const isAlwaysRelayed = rules.only === 'relay'
  const isSingleRelay = rules.singleRelay === true
  const budgets = [data.sourcePower, ...data.relayPowers]
  const maxMode = new Uint8Array(carriers)
  const nodeAt = new Uint8Array(carriers * nodes)
  const entries = carriers * nodes
  const all = new Float64Array(5 * entries)
  const [firstHop, secondHop, inverseFirstHop, deficit, fullPowerSnr] = [0, 1, 2, 3, 4].map((part) =>
    all.subarray(part * entries, (part + 1) * entries)
  )

  for (let k = 0; k < carriers; k++) {
    const base = k * nodes
    const direct = snrOf(isAlwaysRelayed ? Math.min(sd[k], bestFirstHop(gains, k)) : sd[k], budgets[0])
    let last = base
    for (let relay = 0; relay < relays; relay++) {
      const hop = snrOf(sr[relay * carriers + k], budgets[0])
      if (hop <= direct) continue
      let entry = ++last
      for (; entry > base + 1 && firstHop[entry - 1] < hop; entry--) {
        firstHop[entry] = firstHop[entry - 1]
        nodeAt[entry] = nodeAt[entry - 1]
      }
      firstHop[entry] = hop
      nodeAt[entry] = relay + 1
    }
    maxMode[k] = last - base
    firstHop[base] = fullPowerSnr[base] = direct
    inverseFirstHop[base] = 1 / direct
    for (let entry = base + 1, amplitude = 0; entry <= last; entry++) {
      secondHop[entry] = snrOf(rd[(nodeAt[entry] - 1) * carriers + k], budgets[nodeAt[entry]])
      inverseFirstHop[entry] = 1 / firstHop[entry]
      deficit[entry] = (firstHop[entry] - direct) / firstHop[entry]
      amplitude = (isSingleRelay ? 0 : amplitude) + Math.sqrt(secondHop[entry])
      fullPowerSnr[entry] = Math.min(firstHop[entry], direct + amplitude * amplitude)
    }
  }
  return {
    carriers,
    nodes,
    directSymbols: rules.idleSecondSlot || isAlwaysRelayed ? 1 : 2,
    isAlwaysRelayed,
    isSingleRelay,
    budgets,
    maxMode,
    nodeAt,
    firstHop,
    secondHop,
    inverseFirstHop,
    deficit,
    fullPowerSnr
  }
}

function bestFirstHop({ carriers, relays, sr }: Gains, k: number): number {
  let best = 0
  for (let relay = 0; relay < relays; relay++) best = Math.max(best, sr[relay * carriers + k])
  return best
}

function snrOf(gain: number, watts: number): number {
  const snr = gain * watts
  return snr < SMALLEST_SNR ? 0 : snr
}
