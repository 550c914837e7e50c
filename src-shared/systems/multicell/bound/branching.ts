// Halving boxes removes the tangents' error. What is left comes from parting the slots, and is removed here.
import type { PowerBox } from './power-box'
import type { Region } from './region'
import type { RegionRelaxation } from './region-relaxation'
import type { Corner, SlotRelaxation } from './slot-relaxation'

/** A relaxation is branched on once its estimated part of the gap is above this share. */
const SIGNIFICANT = 0.2

/**
 * Regions that cover `region`, or null if neither relaxation explains much of the gap. `region` is the loaded one
 * after refinement. The relaxation is left spoilt.
 */
export function branch(relaxation: RegionRelaxation, region: Region, gap: number): Region[] | null {
  const mismatch = userMismatch(relaxation)
  if (mismatch.gain > SIGNIFICANT * gap) return splitUsers(region, mismatch.cell, mismatch.user)

  const mixed = widestMixture(relaxation)
  if (!mixed || mixed.spread <= SIGNIFICANT * gap) return null
  const { cell, slot, low, high } = mixed
  if (low.box === high.box) return splitUsers(region, cell, low.receivers[cell])

  const middle = (low.rates[cell] + high.rates[cell]) / 2
  const parts: PowerBox[][] = [[], []]
  relaxation.slots[slot].load(region.slots[slot], region.boxes[slot])
  for (const { box, rates } of relaxation.slots[slot].maximisers()) parts[Number(rates[cell] > middle)].push(box)
  if (parts.every((part) => part.length > 0))
    return parts.map((part) => ({ ...region, boxes: region.boxes.with(slot, part) }))
  return low.receivers[cell] === high.receivers[cell] ? null : splitUsers(region, cell, low.receivers[cell])
}

/** The last resort: halves each box of the mixture in the power that moves its rates most. */
export function halveMixture({ mixture, topPrices }: RegionRelaxation, region: Region): Region {
  const boxes = region.slots.map((slot, at) =>
    region.boxes[at].flatMap((box) => {
      const corner = mixture.find(({ cut }) => cut.corner.box === box)?.cut.corner
      if (!corner) return [box]
      const effects = topPrices.map((_, sender) =>
        corner.receivers.reduce((sum, receiver, cell) => {
          const opposite = slot.overRate(box, receiver, corner.vertex ^ (1 << sender))
          return sum + topPrices[cell] * Math.abs(opposite - corner.rates[cell])
        }, 0)
      )
      return slot.halve(box, effects.indexOf(Math.max(...effects)))
    })
  )
  return { ...region, boxes }
}

function splitUsers(region: Region, cell: number, user: number): Region[] {
  const users = region.users[cell]
  return [users.filter((other) => other !== user), users.filter((other) => other === user)]
    .filter((list) => list.length > 0)
    .map((list) => ({ ...region, users: region.users.with(cell, list) }))
}

/** The direct cell that gains most by serving two users, and one of them. */
function userMismatch({ slots: [first, second], region }: RegionRelaxation): {
  cell: number
  user: number
  gain: number
} {
  const [one, two] = [first.maximiser(), second.maximiser()]
  const loss = ({ weights, slot }: SlotRelaxation, corner: Corner, cell: number, user: number): number =>
    weights[corner.receivers[cell]] * corner.rates[cell] -
    weights[user] * slot.overRate(corner.box, user, corner.vertex)
  return region.relayed
    .map((isRelayed, cell) => {
      const [user, other] = [one.receivers[cell], two.receivers[cell]]
      return {
        cell,
        user,
        gain: isRelayed ? 0 : Math.min(loss(first, one, cell, other), loss(second, two, cell, user))
      }
    })
    .reduce((best, other) => (other.gain > best.gain ? other : best))
}

interface MixedPair {
  cell: number
  slot: number
  low: Corner
  high: Corner
  spread: number
}

/** The hop that balances the other only by sharing time between the most different rates, in two boxes or users. */
function widestMixture({ mixture, relays, topPrices }: RegionRelaxation): MixedPair | null {
  let widest: MixedPair | null = null
  for (const one of mixture) {
    for (const two of mixture.filter(({ cut }) => cut.slot === one.cut.slot)) {
      const [low, high] = [one.cut.corner, two.cut.corner]
      for (const cell of relays) {
        const spread = one.share * two.share * topPrices[cell] * (high.rates[cell] - low.rates[cell])
        const canBeParted = low.box !== high.box || low.receivers[cell] !== high.receivers[cell]
        if (canBeParted && spread > (widest?.spread ?? 0)) widest = { cell, slot: one.cut.slot, low, high, spread }
      }
    }
  }
  return widest
}
