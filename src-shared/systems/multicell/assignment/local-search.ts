import { assignedRates, type RateTable } from './rate-table'

/** Exchanges for each subcarrier, at most. The search usually ends after a handful in all. */
const MAX_EXCHANGES = 4
const NOTHING = -1

/** Best-improvement local search, in place: the user with the minimum rate takes or swaps one subcarrier a step. */
export function improveByLocalSearch(table: RateTable, assignment: Int32Array): Int32Array {
  const { users, carriers, rates } = table
  for (let count = 0; count < MAX_EXCHANGES * carriers; count++) {
    const sums = assignedRates(table, assignment)
    let worst = 0
    for (let user = 1; user < users; user++) if (sums[user] < sums[worst]) worst = user
    const swappable = [NOTHING]
    for (let k = 0; k < carriers; k++) if (assignment[k] === worst) swappable.push(k)
    let bestTaken = NOTHING
    let bestGiven = NOTHING
    let bestRate = sums[worst]
    for (let taken = 0; taken < carriers; taken++) {
      const owner = assignment[taken]
      if (owner === worst) continue
      for (const given of swappable) {
        const gain = rates[taken * users + worst] - (given === NOTHING ? 0 : rates[given * users + worst])
        const loss = rates[taken * users + owner] - (given === NOTHING ? 0 : rates[given * users + owner])
        const rate = Math.min(sums[worst] + gain, sums[owner] - loss)
        if (rate <= bestRate) continue
        bestRate = rate
        bestTaken = taken
        bestGiven = given
      }
    }
    if (bestTaken === NOTHING) break
    if (bestGiven !== NOTHING) assignment[bestGiven] = assignment[bestTaken]
    assignment[bestTaken] = worst
  }
  return assignment
}
