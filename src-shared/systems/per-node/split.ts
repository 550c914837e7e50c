import { COUNT_SLACK, type Region } from './dual'
import type { ModeSet, Network } from './network'
import { squaredDistance, type Offer } from './ties'

/** A count this close to a whole number is not worth a branch, since the relaxation could stay where it is. */
const NEARLY_WHOLE = 20 * COUNT_SLACK

/**
 * Splits a region in two, cutting off the relaxation's shared subcarriers; empty if it shares none.
 *
 * Forbidding a mode on one subcarrier gains nothing while a neighbour with the same gains can take it up. So
 * the split is on how many of a group of like offers are chosen: at most n, or at least n + 1.
 */
export function splitRegion(network: Network, region: Region, contests: readonly Offer[][]): Region[] | null {
  const tie = worstTie(contests)
  if (!tie) return null
  const group = likeOffers(contests, ...tie)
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

/** The two offers whose sharing of a subcarrier flatters the bound most, the lesser first. */
function worstTie(contests: readonly Offer[][]): [Offer, Offer] | null {
  let worst: [Offer, Offer] | null = null
  let most = 0
  for (const offers of contests) {
    for (const a of offers) {
      for (const b of offers) {
        if (a === b || a.share > b.share) continue
        // A mode that is switched off ties with the rest mostly through the smoothing.
        const weight = a.load[0] > 0 && b.load[0] > 0 ? 1 : 1e-6
        const flattery = weight * a.share * b.share * squaredDistance(a.load, b.load)
        if (flattery <= most) continue
        most = flattery
        worst = [a, b]
      }
    }
  }
  return worst
}

/** The widest circle of offers around the pivot whose shares do not add up to a whole number. */
function likeOffers(contests: readonly Offer[][], pivot: Offer, rival: Offer): Offer[] {
  let group = contests.flat()
  let reach = squaredDistance(pivot.load, rival.load) / 4
  for (let attempt = 0; attempt < 8; attempt++, reach /= 8) {
    group = group.filter(({ load }) => squaredDistance(load, pivot.load) <= reach)
    const count = totalShare(group)
    if (count < 0.5 || Math.abs(count - Math.round(count)) > NEARLY_WHOLE) return group
  }
  return [pivot]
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
