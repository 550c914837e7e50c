import { squaredDistance, type Choice, type Offer } from './offers'

const MOST_PASSES = 4

/**
 * Gives each contested subcarrier one mode, so that every node's load stays close to what the shared
 * subcarriers drew. Carrying the error along gets the counts right on a flat channel; later passes mend the rest.
 */
export function roundModes({ modes, contests }: Choice): Uint8Array {
  const rounded = modes.slice()
  if (contests.length === 0) return rounded
  const wanted = new Float64Array(contests[0][0].load.length)
  const add = ({ load }: Offer, weight: number): void => {
    for (let node = 0; node < wanted.length; node++) wanted[node] += weight * load[node]
  }
  const penalty = ({ loss, load }: Offer): number => loss + squaredDistance(load, wanted) / 2
  const take = (offers: Offer[]): Offer => {
    const best = offers.reduce((best, offer) => (penalty(offer) < penalty(best) ? offer : best))
    add(best, -1)
    return best
  }

  const taken = contests.map((offers) => {
    for (const offer of offers) add(offer, offer.share)
    return take(offers)
  })
  for (let pass = 0, hasMoved = true; hasMoved && pass < MOST_PASSES; pass++) {
    hasMoved = false
    contests.forEach((offers, index) => {
      const before = taken[index]
      add(before, 1)
      taken[index] = take(offers)
      hasMoved ||= taken[index] !== before
    })
  }
  for (const { k, mode } of taken) rounded[k] = mode
  return rounded
}
