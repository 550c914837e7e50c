export interface Size {
  sources: number
  relays: number
  destinations: number
  carriers: number
}

/** |h|² over the noise power, in 1/W. Each array is flat, with the subcarrier running fastest. */
export interface Gains extends Size {
  /** [source][destination][k]; all zero in a system with no direct link. */
  sd: Float64Array
  /** [source][relay][k] */
  sr: Float64Array
  /** [relay][destination][k] */
  rd: Float64Array
}

export function emptyGains({ sources, relays, destinations, carriers }: Size): Gains {
  return {
    sources,
    relays,
    destinations,
    carriers,
    sd: new Float64Array(sources * destinations * carriers),
    sr: new Float64Array(sources * relays * carriers),
    rd: new Float64Array(relays * destinations * carriers)
  }
}

export function gainCount({ sources, relays, destinations, carriers }: Size): number {
  return (sources * destinations + sources * relays + relays * destinations) * carriers
}

export const LINKS = ['sd', 'sr', 'rd'] as const
export type Link = (typeof LINKS)[number]

export const LINK_NAMES: Record<Link, string> = {
  sd: 'source to destination',
  sr: 'source to relay',
  rd: 'relay to destination'
}

/** How many senders and receivers a kind of link has. */
export function linkEnds(size: Size, link: Link): [senders: number, receivers: number] {
  return [link === 'rd' ? size.relays : size.sources, link === 'sr' ? size.relays : size.destinations]
}

/** One link's gains over the subcarriers, as a view. */
export function linkGains(gains: Gains, link: Link, from: number, to: number): Float64Array {
  const start = (from * linkEnds(gains, link)[1] + to) * gains.carriers
  return gains[link].subarray(start, start + gains.carriers)
}

/** Whether a link lies within a cell, and so carries a signal. The others only interfere. */
export function isWantedLink(size: Size, link: Link, from: number, to: number): boolean {
  return size.sources === 1 || from === Math.floor((to * size.sources) / linkEnds(size, link)[1])
}
