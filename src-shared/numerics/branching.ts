import { UNRESTRICTED, type Choices, type Plan, type Restriction } from './choices'
import { PriceSearch, type Candidate } from './price-search'
import { amountAt, type Goal } from './water-filling'

export interface Optimum extends Candidate {
  /** No plan has a higher merit. */
  bound: number
  /** The best merit and the bound after each node. */
  history: { merits: number[]; bounds: number[] }
}

interface Node {
  restriction: Restriction
  level: number
  bound: number
}

/** Best-first branch and bound, with the Lagrangian dual as each node's bound. */
export function optimise(choices: Choices, goal: Goal, nodeLimit: number): Optimum {
  const search = new PriceSearch(choices, goal)
  const history: Optimum['history'] = { merits: [], bounds: [] }
  if (goal.amount === 0 || choices.lowestFloor === Infinity) {
    return { ...search.best, bound: search.best.merit, history }
  }

  // Kept in rising order of their bounds.
  const open: Node[] = [{ restriction: UNRESTRICTED, level: search.best.level, bound: Infinity }]
  let closedBound = -Infinity
  let bound = Infinity
  for (let node = open.pop(); node; node = open.pop()) {
    const relaxed = search.relax(node.restriction, node.level, node.bound)
    const children = relaxed.jump ? split(choices, goal, node.restriction, relaxed.jump, relaxed.level) : []
    if (children.length === 0) closedBound = Math.max(closedBound, relaxed.bound)
    const place = open.findLastIndex((other) => other.bound <= relaxed.bound) + 1
    open.splice(
      place,
      0,
      ...children.map((restriction) => ({ restriction, level: relaxed.level, bound: relaxed.bound }))
    )

    const openBound = open.at(-1)?.bound ?? -Infinity
    bound = Math.max(search.best.merit, closedBound, openBound)
    history.merits.push(search.best.merit)
    history.bounds.push(bound)
    if (history.bounds.length >= nodeLimit || search.settles(openBound)) break
  }
  return { ...search.best, bound, history }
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
