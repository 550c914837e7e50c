import { assignedRates, type RateTable } from './rate-table'

/**
 * Changes an assignment so that every user has a subcarrier with a rate above 0, by augmenting paths.
 * Returns a user for whom that is impossible, or null.
 */
export function serveEveryUser(table: RateTable, assignment: Int32Array): number | null {
  const sums = assignedRates(table, assignment)
  for (let user = 0; user < table.users; user++) {
    if (sums[user] === 0 && !augment(table, assignment, user, new Set())) return user
  }
  return null
}

/** Gives the user a subcarrier that its owner can spare, or else one whose owner can find another. */
function augment(table: RateTable, assignment: Int32Array, user: number, visited: Set<number>): boolean {
  const { users, rates } = table
  const ownersRate = (k: number): number => rates[k * users + assignment[k]]
  const sums = assignedRates(table, assignment)
  const held = new Int32Array(users)
  assignment.forEach((owner, k) => (held[owner] += Number(ownersRate(k) > 0)))
  visited.add(user)

  const usable = [...assignment.keys()].filter((k) => rates[k * users + user] > 0)
  const spare = usable.filter((k) => ownersRate(k) === 0 || held[assignment[k]] > 1)
  // The lower of the two rates that the move changes.
  const lowerRate = (k: number): number =>
    Math.min(rates[k * users + user], ownersRate(k) === 0 ? Infinity : sums[assignment[k]] - ownersRate(k))
  const taken =
    spare.length > 0
      ? spare.reduce((best, k) => (lowerRate(k) > lowerRate(best) ? k : best))
      : usable.find((k) => !visited.has(assignment[k]) && augment(table, assignment, assignment[k], visited))
  if (taken === undefined) return false
  assignment[taken] = user
  return true
}
