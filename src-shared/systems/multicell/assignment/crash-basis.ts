import type { BasisInput } from 'highs'
import { exp } from '../../../numerics/elementary'
import { assignedRates, assignByWeightedRate, type RateTable } from './rate-table'

const PRICE_STEPS = 80
/** A step in the logarithm of a price: where it starts, and how it changes as it keeps its sign or turns. */
const STEP = { first: 0.05, kept: 1.1, turned: 0.5 }
const BASIC = 1

/**
 * An assignment close to the linear program's optimum: each subcarrier goes to the user with the highest price × rate,
 * after a few sign-based steps on the prices. From the slack basis, the simplex method takes a pivot or more for every
 * subcarrier.
 */
export function crashAssignment(table: RateTable, totals: Float64Array): Int32Array {
  const { users, carriers } = table
  const prices = totals.map((total) => 1 / total)
  const steps = new Float64Array(users).fill(STEP.first)
  const rates = new Float64Array(users)
  const assignment = new Int32Array(carriers)
  for (let count = 0; count < PRICE_STEPS; count++) {
    assignedRates(table, assignByWeightedRate(table, prices, assignment), rates)
    let weighted = 0
    let priceSum = 0
    for (let user = 0; user < users; user++) {
      weighted += prices[user] * rates[user]
      priceSum += prices[user]
    }
    const mean = weighted / priceSum
    for (let user = 0; user < users; user++) {
      steps[user] *= rates[user] < mean === steps[user] > 0 ? STEP.kept : -STEP.turned
      prices[user] *= exp(Math.max(-1, Math.min(1, steps[user])))
    }
  }
  return assignByWeightedRate(table, prices, assignment)
}

/** The chosen shares and ξ are basic, and so is the slack of every user but the worst. */
export function basisOf(table: RateTable, assignment: Int32Array): BasisInput {
  const { users, carriers } = table
  const colStatus = new Int32Array(carriers * users + 1).fill(BASIC, carriers * users)
  assignment.forEach((user, k) => (colStatus[k * users + user] = BASIC))
  const rates = assignedRates(table, assignment)
  const rowStatus = new Int32Array(users + carriers).fill(BASIC, 0, users)
  rowStatus[rates.indexOf(Math.min(...rates))] = 0
  return { colStatus, rowStatus }
}
