import type { BasisInput } from 'highs'
import { exp } from '../../../numerics/elementary'
import { assignedRates, assignByWeightedRate, type RateTable } from './rate-table'

const PRICE_STEPS = 80
/** A step in the logarithm of a price: where it starts, and how it changes as it keeps its sign or turns. */
const STEP = { first: 0.05, kept: 1.1, turned: 0.5 }
const BASIC = 1

/**
 * A feasible basis of the assignment program, close to the optimum: each subcarrier goes to the user with the
 * highest price × rate, after a few sign-based steps on the prices.
 * From the slack basis, the simplex method takes a pivot or more for every subcarrier.
 */
export function crashBasis(table: RateTable, totals: Float64Array): BasisInput {
  const { users, carriers } = table
  const prices = totals.map((total) => 1 / total)
  const steps = new Float64Array(users).fill(STEP.first)
  let assignment = assignByWeightedRate(table, prices)
  for (let count = 0; count < PRICE_STEPS; count++) {
    const rates = assignedRates(table, assignment)
    const mean = rates.reduce((sum, rate, user) => sum + prices[user] * rate, 0) / prices.reduce((a, b) => a + b)
    for (let user = 0; user < users; user++) {
      steps[user] *= rates[user] < mean === steps[user] > 0 ? STEP.kept : -STEP.turned
      prices[user] *= exp(Math.max(-1, Math.min(1, steps[user])))
    }
    assignment = assignByWeightedRate(table, prices)
  }

  // The chosen shares and ξ are basic, and so is the slack of every user but the worst.
  const colStatus = new Int32Array(carriers * users + 1).fill(BASIC, carriers * users)
  assignment.forEach((user, k) => (colStatus[k * users + user] = BASIC))
  const rates = assignedRates(table, assignment)
  const rowStatus = new Int32Array(users + carriers).fill(BASIC, 0, users)
  rowStatus[rates.indexOf(Math.min(...rates))] = 0
  return { colStatus, rowStatus }
}
