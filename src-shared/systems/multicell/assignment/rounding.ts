import type { Random } from '../../../numerics/random'
import { serveEveryUser } from './cover'
import { highestBidders, worstRate, type Table } from './table'

/** A share above this is a whole subcarrier. */
const WHOLE = 1 - 1e-9

/** Gives each subcarrier to the user with the largest share of it. */
export function roundDirectly(table: Table, shares: Float64Array): Int32Array {
  const assignment = largestShares(table, shares)
  serveEveryUser(table, assignment)
  return assignment
}

/** Draws each subcarrier's user with the shares as probabilities, and keeps the best of `samples` draws. */
export function roundRandomly(table: Table, shares: Float64Array, samples: number, random: Random): Int32Array {
  const { users } = table
  const drawn = largestShares(table, shares)
  const split = [...drawn.keys()].filter((k) => shares[k * users + drawn[k]] < WHOLE)
  const best = drawn.slice()
  let bestRate = -1
  for (let sample = 0; sample < samples; sample++) {
    for (const k of split) {
      let user = 0
      for (let rest = random.uniform(); user < users - 1; user++) if ((rest -= shares[k * users + user]) < 0) break
      drawn[k] = user
    }
    const rate = worstRate(table, drawn)
    if (rate <= bestRate) continue
    bestRate = rate
    best.set(drawn)
  }
  serveEveryUser(table, best)
  return best
}

export function largestShares(table: Table, shares: Float64Array): Int32Array {
  return highestBidders({ ...table, rates: shares }, new Float64Array(table.users).fill(1))
}
