import { squaredDistance, type RelaxedSolution, type CandidateMode } from './candidate-modes'

const MAX_PASSES = 4

/**
 * Sum-up rounding: gives each fractional subcarrier one mode, so that every node's power stays close to its power in
 * the relaxation. Carrying the residual along gets the counts right on a flat channel; a local search mends the rest.
 */
export function roundModes({ modes, fractional }: RelaxedSolution): Uint8Array {
  const rounded = modes.slice()
  if (fractional.length === 0) return rounded
  const residual = new Float64Array(fractional[0][0].powerCosts.length)
  const add = ({ powerCosts }: CandidateMode, weight: number): void => {
    for (let node = 0; node < residual.length; node++) residual[node] += weight * powerCosts[node]
  }
  const penalty = ({ reducedCost, powerCosts }: CandidateMode): number =>
    reducedCost + squaredDistance(powerCosts, residual) / 2
  const take = (candidates: CandidateMode[]): CandidateMode => {
    const best = candidates.reduce((best, candidate) => (penalty(candidate) < penalty(best) ? candidate : best))
    add(best, -1)
    return best
  }

  const taken = fractional.map((candidates) => {
    for (const candidate of candidates) add(candidate, candidate.timeShare)
    return take(candidates)
  })
  for (let pass = 0, hasMoved = true; hasMoved && pass < MAX_PASSES; pass++) {
    hasMoved = false
    fractional.forEach((candidates, index) => {
      const before = taken[index]
      add(before, 1)
      taken[index] = take(candidates)
      hasMoved ||= taken[index] !== before
    })
  }
  for (const { k, mode } of taken) rounded[k] = mode
  return rounded
}
