import { COUNT_SLACK, type Region } from './dual'
import type { ModeSet, Network } from './network'
import { squaredDistance, type Offer } from './offers'

/** A count this close to a whole number is not worth a branch, since the relaxation could stay where it is. */
const NEARLY_WHOLE = 20 * COUNT_SLACK

/** Of a group, as parts of the distance from an offer to its rival. */
const RADII = [0.3, 0.1, 0.01, 0]
/** Ties that flatter this much less than the worst are left for later. */
const SLIGHT = 1e-3

/**
 * Splits a region in two, cutting off the relaxation's shared subcarriers; null if there is no choice left.
 *
 * Forbidding a mode on one subcarrier gains nothing while a neighbour with the same gains can take it up. So
 * the split is on how many of a group of like offers are chosen: at most n, or at least n + 1.
 */
export function splitRegion(network: Network, region: Region, contests: readonly Offer[][]): Region[] | null {
  const group = fractionalGroup(contests)
  if (!group) return null
  const members = new Uint8Array(region.allowed.length)
  for (const { k, mode } of group) members[k * network.nodes + mode] = 1
  const carriers = [...new Set(group.map(({ k }) => k))]
  const most = Math.min(Math.floor(totalShare(group)), carriers.length - 1)

  const limited = (sign: 1 | -1, limit: number): Region => ({
    allowed: region.allowed,
    counts: [...region.counts, { members, sign, limit }]
  })
  const keeping = (flag: 0 | 1): Region | null => keep(network, region, carriers, members, flag)
  return [
    most === 0 ? keeping(0) : limited(1, most),
    most + 1 === carriers.length ? keeping(1) : limited(-1, most + 1)
  ].filter((part) => part !== null)
}

const totalShare = (offers: readonly Offer[]): number => offers.reduce((sum, { share }) => sum + share, 0)

/** An offer that shares its subcarrier with a rival, and how much that sharing flatters the bound. */
interface Tie {
  offer: Offer
  /** Squared, between the two loads. */
  distance: number
  flattery: number
}

/** Each offer with its worst rival, the worst ties first. */
function tiesOf(contests: readonly Offer[][]): Tie[] {
  const ties: Tie[] = []
  for (const offers of contests) {
    for (const offer of offers) {
      let worst: Tie = { offer, distance: 0, flattery: 0 }
      for (const rival of offers) {
        const distance = squaredDistance(offer.load, rival.load)
        // A mode that is switched off ties with the rest mostly through the smoothing.
        const weight = offer.load[0] > 0 && rival.load[0] > 0 ? 1 : 1e-6
        const flattery = weight * offer.share * rival.share * distance
        if (flattery > worst.flattery) worst = { offer, distance, flattery }
      }
      if (worst.flattery > 0) ties.push(worst)
    }
  }
  return ties.sort((a, b) => b.flattery - a.flattery || a.offer.share - b.offer.share)
}

/** A circle of offers around a tied one whose shares do not add up to a whole number; wide circles come first. */
function fractionalGroup(contests: readonly Offer[][]): Offer[] | null {
  const offers = contests.flat()
  const ties = tiesOf(contests)
  for (const radius of RADII) {
    const seen = new Set<Offer>()
    for (const { offer, distance, flattery } of ties) {
      if (flattery < SLIGHT * ties[0].flattery) break
      if (seen.has(offer)) continue
      const group = offers.filter(({ load }) => squaredDistance(load, offer.load) <= radius * radius * distance)
      const count = totalShare(group)
      if (count < 0.5 || Math.abs(count - Math.round(count)) > NEARLY_WHOLE) return group
      for (const member of group) seen.add(member)
    }
  }
  const single = ties.at(0)?.offer ?? offers.find(({ share }) => share > 0)
  return single ? [single] : null
}

/** On these subcarriers, keeps only the members (flag 1) or only the other modes. Null if one is left with none. */
function keep({ nodes }: Network, region: Region, carriers: number[], members: ModeSet, flag: 0 | 1): Region | null {
  const allowed = region.allowed.slice()
  for (const k of carriers) {
    let left = 0
    for (let slot = k * nodes; slot < (k + 1) * nodes; slot++) left += allowed[slot] &= members[slot] === flag ? 1 : 0
    if (left === 0) return null
  }
  return { allowed, counts: region.counts }
}
