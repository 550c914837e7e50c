import { assignedRates, type RateTable } from './rate-table'

/** Exchanges for each subcarrier, at most. The search usually ends after a handful in all. */
const MAX_EXCHANGES = 4

/** Best-improvement local search, in place: the user with the minimum rate takes or swaps one subcarrier a step. */
export function improveByLocalSearch(table: RateTable, assignment: Int32Array): Int32Array {
  const { users, carriers, rates } = table
  for (let count = 0; count < MAX_EXCHANGES * carriers; count++) {
    const sums = assignedRates(table, assignment)
    const worst = sums.indexOf(Math.min(...sums))
    const swappable = [null, ...[...assignment.keys()].filter((k) => assignment[k] === worst)]
    let best: { taken: number; given: number | null } | null = null
    let bestRate = sums[worst]
    for (let taken = 0; taken < carriers; taken++) {
      const owner = assignment[taken]
      if (owner === worst) continue
      for (const given of swappable) {
        const net = (user: number): number =>
          rates[taken * users + user] - (given === null ? 0 : rates[given * users + user])
        const rate = Math.min(sums[worst] + net(worst), sums[owner] - net(owner))
        if (rate <= bestRate) continue
        bestRate = rate
        best = { taken, given }
      }
    }
    if (!best) break
    if (best.given !== null) assignment[best.given] = assignment[best.taken]
    assignment[best.taken] = worst
  }
  return assignment
}
