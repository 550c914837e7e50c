import type { Random } from '../../../numerics/random'
import { serveEveryUser } from './repair'
import { assignByWeightedRate, minimumRate, type RateTable } from './rate-table'

/** A share above this is a whole subcarrier. */
const WHOLE = 1 - 1e-9

/** Direct rounding (Jin et al., 2014): gives each subcarrier to the user with the largest share of it. */
export function roundDirectly(table: RateTable, shares: Float64Array): Int32Array {
  const assignment = largestShares(table, shares)
  serveEveryUser(table, assignment)
  return assignment
}

/**
 * Randomised rounding (Jin et al., 2014): draws each subcarrier's user with the shares as probabilities, and keeps
 * the best of `samples` assignments.
 */
export function roundRandomly(table: RateTable, shares: Float64Array, samples: number, random: Random): Int32Array {
  const { users } = table
  const drawn = largestShares(table, shares)
  const fractional = [...drawn.keys()].filter((k) => shares[k * users + drawn[k]] < WHOLE)
  const best = drawn.slice()
  const sums = new Float64Array(users)
  let bestRate = -1
  for (let sample = 0; sample < samples; sample++) {
    for (const k of fractional) {
      let user = 0
      for (let rest = random.uniform(); user < users - 1; user++) if ((rest -= shares[k * users + user]) < 0) break
      drawn[k] = user
    }
    const rate = minimumRate(table, drawn, sums)
    if (rate <= bestRate) continue
    bestRate = rate
    best.set(drawn)
  }
  serveEveryUser(table, best)
  return best
}

export function largestShares(table: RateTable, shares: Float64Array): Int32Array {
  return assignByWeightedRate({ ...table, rates: shares }, new Float64Array(table.users).fill(1))
}
