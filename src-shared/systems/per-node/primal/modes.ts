import type { Network } from './network'

/** One flag for each entry: whether that subcarrier may take that mode. */
export type ModeSet = Uint8Array

export function onlyModes({ carriers, nodes }: Network, modes: Uint8Array): ModeSet {
  const allowed = new Uint8Array(carriers * nodes)
  for (let k = 0; k < carriers; k++) allowed[k * nodes + modes[k]] = 1
  return allowed
}

/**
 * Leaves out a mode when the next one adds a relay for free, or when its weakest relays add nothing. One direct symbol
 * is left out where there is a relay mode, which does as well with its relays silent.
 */
export function undominatedModes(network: Network): ModeSet {
  const { carriers, nodes, directSymbols, isSingleRelay, maxMode, firstHop, secondHop } = network
  const allowed = new Uint8Array(carriers * nodes)
  for (let k = 0; k < carriers; k++) {
    const last = k * nodes + maxMode[k]
    allowed[k * nodes] = 1
    let addsGain = false
    for (let entry = k * nodes + 1; entry <= last; entry++) {
      addsGain ||= secondHop[entry] > 0
      if (!isSingleRelay && entry < last && firstHop[entry + 1] === firstHop[entry]) continue
      allowed[entry] = addsGain ? 1 : 0
      if (addsGain && directSymbols === 1) allowed[k * nodes] = 0
      addsGain = false
    }
  }
  return allowed
}

/** sign·(how many of these entries are chosen) ≤ sign·limit. It has a price of its own, like a budget. */
export interface ModeCardinality {
  members: ModeSet
  sign: 1 | -1
  limit: number
}

/** A part of the search space: the modes that remain, and cardinality constraints on some of them. */
export interface ModeRestriction {
  allowed: ModeSet
  cardinalities: readonly ModeCardinality[]
}
