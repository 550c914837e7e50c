import { branchAndBound, type SearchResult } from './branch-and-bound'
import { UNRESTRICTED, type Choices, type Plan, type Restriction } from './choices'
import { PriceSearch, type Candidate } from './price-search'
import { amountAt, type Goal } from './water-filling'

export interface Optimum extends Candidate, SearchResult {}

interface Node {
  restriction: Restriction
  level: number
}

/** Branch and bound, with the Lagrangian dual as each node's bound. */
export function optimise(choices: Choices, goal: Goal, nodeLimit: number): Optimum {
  const search = new PriceSearch(choices, goal)
  const isTrivial = goal.amount === 0 || choices.lowestFloor === Infinity
  const result = branchAndBound<Node>(
    {
      root: isTrivial ? null : { restriction: UNRESTRICTED, level: search.best.level },
      expand(node, parentBound) {
        const { bound, level, jump } = search.relax(node.restriction, node.level, parentBound)
        const parts = jump ? split(choices, goal, node.restriction, jump, level) : []
        return { bound, children: parts.map((restriction) => ({ restriction, level })) }
      },
      incumbentObjective: () => search.best.merit,
      canPrune: (bound) => search.settles(bound)
    },
    nodeLimit
  )
  return { ...search.best, ...result }
}

type Jump = { low: Plan; high: Plan }

/** Restrictions that cover the parent's plans, up to symmetry, and part the two sides of the jump. */
function split(choices: Choices, goal: Goal, parent: Restriction, jump: Jump, level: number): Restriction[] {
  return splitOnCount(choices, goal, parent, jump, level) ?? splitOnKind(choices, parent, jump, level)
}

/** Branches on how many. Subcarriers that tie, or nearly tie, then cannot stand in for each other. */
function splitOnCount(
  choices: Choices,
  goal: Goal,
  parent: Restriction,
  { low, high }: Jump,
  level: number
): Restriction[] | null {
  const tally = parent.tally ?? { counts: choices.tallyFor(low, high, level), least: 0, most: Infinity }
  const [from, to] = [low, high].map((plan) => plan.picks.filter(tally.counts).length)
  if (from === to) return null

  // Cut where a blend of the two plans would meet the goal.
  const [short, over] = [low, high].map((plan) => amountAt(plan, goal.given, level))
  const blend = from + (to - from) * ((goal.amount - short) / (over - short) || 0)
  const cut = Math.max(Math.min(from, to), Math.min(Math.floor(blend), Math.max(from, to) - 1))
  return [
    { ...parent, tally: { ...tally, most: cut } },
    { ...parent, tally: { ...tally, least: cut + 1 } }
  ]
}

/** Either one more pick of some kind is used, and by symmetry it may as well be this one, or none is. */
function splitOnKind(choices: Choices, parent: Restriction, { low, high }: Jump, level: number): Restriction[] {
  const fixed = new Set(parent.fixed)
  const kinds = new Map<number, { pick: number; power: number; excess: number }>()
  for (const plan of [low, high]) {
    plan.picks.forEach((pick, index) => {
      if (fixed.has(pick)) return
      const kind = choices.kindOf(pick)
      const entry = kinds.get(kind) ?? { pick, power: plan.widths[index] * (level - plan.floors[index]), excess: 0 }
      entry.excess += plan === high ? 1 : -1
      kinds.set(kind, entry)
    })
  }
  const [chosen] = [...kinds.values()]
    .filter(({ excess, power }) => excess !== 0 && power > 0)
    .sort((a, b) => choices.rankOf(b.pick) - choices.rankOf(a.pick) || b.power - a.power)
  if (!chosen) return []
  return [
    { ...parent, banned: new Set(parent.banned).add(choices.kindOf(chosen.pick)) },
    { ...parent, fixed: [...parent.fixed, chosen.pick] }
  ]
}
