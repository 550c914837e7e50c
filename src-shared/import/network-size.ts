import type { Link, Size } from '../channels/gains'
import { plural } from '../format'
import { LINK_ENDS, type AxisRole } from './mapping'

/** How many positions a link's array has in each role. */
export type Extent = Partial<Record<AxisRole, number>>

export interface Dimensions {
  size: Size
  draws: number
}

/** The network that the links describe together, or why they describe none. */
export function networkOf(extents: Partial<Record<Link, Extent>>): Dimensions | string {
  const links = Object.entries(extents) as [Link, Extent][]
  const counts = (role: AxisRole): number[] => links.map(([, extent]) => extent[role] ?? 1)
  for (const role of ['subcarrier', 'draw'] as const) {
    if (new Set(counts(role)).size === 1) continue
    return `the links differ in their number of ${role}s: ${links.map(([link], at) => `${link} has ${counts(role)[at]}`).join(', ')}`
  }

  const pairs = (link: Link): number => {
    const extent = extents[link] ?? {}
    return extent.pair ?? (extent[LINK_ENDS[link][0]] ?? 1) * (extent[LINK_ENDS[link][1]] ?? 1)
  }
  // With S·D, S·R and R·D links, S² is their quotient.
  const source = extents.sd ? Math.sqrt((pairs('sd') * pairs('sr')) / pairs('rd')) : (extents.sr?.source ?? 1)
  const relay = pairs('sr') / source
  const nodes = { source, relay, destination: pairs('rd') / relay }
  const agree = links.every(
    ([link, extent]) => extent.pair !== undefined || LINK_ENDS[link].every((end) => (extent[end] ?? 1) === nodes[end])
  )
  if (agree && Object.values(nodes).every(Number.isInteger)) {
    const size = { sources: source, relays: relay, destinations: nodes.destination, carriers: counts('subcarrier')[0] }
    return { size, draws: counts('draw')[0] }
  }
  const described = links.map(([link, extent]) => {
    const ends = LINK_ENDS[link].map((end) => plural(extent[end] ?? 1, end)).join(' × ')
    return `${link} has ${extent.pair === undefined ? ends : plural(extent.pair, 'pair')}`
  })
  return `the links do not fit one network: ${described.join(', ')}`
}

export function describeNetwork({ size, draws }: Dimensions): string {
  const nodes = `${plural(size.sources, 'source')}, ${plural(size.relays, 'relay')} and ${plural(size.destinations, 'destination')}`
  return `${plural(draws, 'draw')} of ${plural(size.carriers, 'subcarrier')}, for ${nodes}`
}
