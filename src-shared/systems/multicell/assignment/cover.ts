import { assignedRates, type Table } from './table'

/**
 * Changes an assignment so that every user has a subcarrier with a rate above 0, by augmenting paths.
 * Returns a user for whom that is impossible, or null.
 */
export function serveEveryUser(table: Table, assignment: Int32Array): number | null {
  const { users, carriers, rates } = table

  const serve = (user: number, visited: Uint8Array): boolean => {
    visited[user] = 1
    const sums = assignedRates(table, assignment)
    const held = new Int32Array(users)
    for (let k = 0; k < carriers; k++) if (rates[k * users + assignment[k]] > 0) held[assignment[k]]++
    const usable = [...assignment.keys()].filter((k) => rates[k * users + user] > 0 && !visited[assignment[k]])
    // The lower of the two rates after the move, or −1 where the owner would be left with nothing.
    const worth = (k: number): number => {
      const given = rates[k * users + assignment[k]]
      if (given === 0) return rates[k * users + user]
      return held[assignment[k]] > 1 ? Math.min(rates[k * users + user], sums[assignment[k]] - given) : -1
    }
    const spare = usable.reduce((best, k) => (worth(k) > (best < 0 ? -1 : worth(best)) ? k : best), -1)
    const taken = spare >= 0 ? spare : usable.find((k) => !visited[assignment[k]] && serve(assignment[k], visited))
    if (taken === undefined) return false
    assignment[taken] = user
    return true
  }

  const sums = assignedRates(table, assignment)
  for (let user = 0; user < users; user++) if (sums[user] === 0 && !serve(user, new Uint8Array(users))) return user
  return null
}
