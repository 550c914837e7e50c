import { CARDINALITY_SLACK } from '../dual/dual-function'
import type { ModeRestriction, ModeSet } from '../primal/modes'
import type { Network } from '../primal/network'
import { squaredDistance, type CandidateMode } from './candidate-modes'

/** A count this close to a whole number is not worth a branch, since the relaxation could stay where it is. */
const INTEGRALITY_TOLERANCE = 20 * CARDINALITY_SLACK

/** As fractions of the distance between the two modes that time-share a subcarrier. */
const GROUP_RADII = [0.3, 0.1, 0.01, 0]
/** Modes whose gap is under this fraction of the largest are left for later. */
const MIN_GAP_RATIO = 1e-3

/**
 * Splits a restriction in two, cutting off the relaxation's fractional solution; empty if there is no choice left.
 *
 * Forbidding a mode on one subcarrier gains nothing while a neighbour with the same gains can take it up. So
 * the split is on how many of a group of like candidates are chosen: at most n, or at least n + 1.
 */
export function branch(
  network: Network,
  restriction: ModeRestriction,
  fractional: readonly CandidateMode[][]
): ModeRestriction[] {
  const group = fractionalGroup(fractional)
  if (!group) return []
  const members = new Uint8Array(restriction.allowed.length)
  for (const { k, mode } of group) members[k * network.nodes + mode] = 1
  const carriers = [...new Set(group.map(({ k }) => k))]
  const most = Math.min(Math.floor(totalShare(group)), carriers.length - 1)

  const limited = (sign: 1 | -1, limit: number): ModeRestriction => ({
    allowed: restriction.allowed,
    cardinalities: [...restriction.cardinalities, { members, sign, limit }]
  })
  const keeping = (flag: 0 | 1): ModeRestriction | null => keep(network, restriction, carriers, members, flag)
  return [
    most === 0 ? keeping(0) : limited(1, most),
    most + 1 === carriers.length ? keeping(1) : limited(-1, most + 1)
  ].filter((part) => part !== null)
}

const totalShare = (candidates: readonly CandidateMode[]): number =>
  candidates.reduce((sum, { timeShare }) => sum + timeShare, 0)

/** A candidate that time-shares its subcarrier with another. */
interface SharedMode {
  candidate: CandidateMode
  /** Squared, between their power costs. */
  distance: number
  /** An estimate of the duality gap that this time sharing causes, up to a factor. */
  gap: number
}

/** Each candidate with the partner that gives it the largest gap, the largest first. */
function sharedModesOf(fractional: readonly CandidateMode[][]): SharedMode[] {
  const shared: SharedMode[] = []
  for (const candidates of fractional) {
    for (const candidate of candidates) {
      let worst: SharedMode = { candidate, distance: 0, gap: 0 }
      for (const other of candidates) {
        const distance = squaredDistance(candidate.powerCosts, other.powerCosts)
        // A mode that is switched off ties with the rest mostly through the smoothing.
        const weight = candidate.powerCosts[0] > 0 && other.powerCosts[0] > 0 ? 1 : 1e-6
        const gap = weight * candidate.timeShare * other.timeShare * distance
        if (gap > worst.gap) worst = { candidate, distance, gap }
      }
      if (worst.gap > 0) shared.push(worst)
    }
  }
  return shared.sort((a, b) => b.gap - a.gap || a.candidate.timeShare - b.candidate.timeShare)
}

/** The candidates near a time-shared one, such that their shares add up to no whole number. Large groups come first. */
function fractionalGroup(fractional: readonly CandidateMode[][]): CandidateMode[] | null {
  const candidates = fractional.flat()
  const shared = sharedModesOf(fractional)
  for (const radius of GROUP_RADII) {
    const seen = new Set<CandidateMode>()
    for (const { candidate, distance, gap } of shared) {
      if (gap < MIN_GAP_RATIO * shared[0].gap) break
      if (seen.has(candidate)) continue
      const group = candidates.filter(
        ({ powerCosts }) => squaredDistance(powerCosts, candidate.powerCosts) <= radius * radius * distance
      )
      const count = totalShare(group)
      if (count < 0.5 || Math.abs(count - Math.round(count)) > INTEGRALITY_TOLERANCE) return group
      for (const member of group) seen.add(member)
    }
  }
  const single = shared.at(0)?.candidate ?? candidates.find(({ timeShare }) => timeShare > 0)
  return single ? [single] : null
}

/** On these subcarriers, keeps only the members (flag 1) or only the other modes. Null if one is left with none. */
function keep(
  { nodes }: Network,
  restriction: ModeRestriction,
  carriers: number[],
  members: ModeSet,
  flag: 0 | 1
): ModeRestriction | null {
  const allowed = restriction.allowed.slice()
  for (const k of carriers) {
    let left = 0
    for (let entry = k * nodes; entry < (k + 1) * nodes; entry++)
      left += allowed[entry] &= members[entry] === flag ? 1 : 0
    if (left === 0) return null
  }
  return { allowed, cardinalities: restriction.cardinalities }
}
