import { totalPowerAt, totalRateAt, type Constraint } from '../water-filling'
import type { Bracket } from './dual-search'
import type { BranchConstraints, DualSubproblem } from './subproblem'

/** Children that cover the parent's selections, up to symmetry, and separate the two ends of the bracket. */
export function branch(
  subproblem: DualSubproblem,
  constraint: Constraint,
  parent: BranchConstraints,
  bracket: Bracket,
  level: number
): BranchConstraints[] {
  return (
    branchOnCardinality(subproblem, constraint, parent, bracket, level) ??
    branchOnCandidate(subproblem, parent, bracket, level)
  )
}

/** Branches on how many of a set are used. Subcarriers that tie, or nearly tie, then cannot stand in for each other. */
function branchOnCardinality(
  subproblem: DualSubproblem,
  constraint: Constraint,
  parent: BranchConstraints,
  { below, above }: Bracket,
  level: number
): BranchConstraints[] | null {
  const cardinality = parent.cardinality ?? {
    set: subproblem.cardinalitySet(below, above, level),
    min: 0,
    max: Infinity
  }
  const [from, to] = [below, above].map((selection) => subproblem.countIn(cardinality.set, selection))
  if (from === to || Math.min(from, to) < cardinality.min || Math.max(from, to) > cardinality.max) return null

  // Time sharing between the two selections meets the constraint at a fractional count. Branch on either side of it.
  const totalAt = constraint.on === 'power' ? totalPowerAt : totalRateAt
  const [under, over] = [totalAt(below, level), totalAt(above, level)]
  const fractional = from + (to - from) * ((constraint.value - under) / (over - under) || 0)
  const roundedDown = Math.max(Math.min(from, to), Math.min(Math.floor(fractional), Math.max(from, to) - 1))
  return [
    { ...parent, cardinality: { ...cardinality, max: roundedDown } },
    { ...parent, cardinality: { ...cardinality, min: roundedDown + 1 } }
  ]
}

/** Orbital branching: no further candidate of a symmetry class is used, or one is, and it may as well be this one. */
function branchOnCandidate(
  subproblem: DualSubproblem,
  parent: BranchConstraints,
  { below, above }: Bracket,
  level: number
): BranchConstraints[] {
  const fixed = new Set(parent.fixed)
  // For each class: one of its candidates, that one's power, and how many more of the class `above` uses than `below`.
  const classes = new Map<number, { candidate: number; power: number; excess: number }>()
  for (const selection of [below, above]) {
    selection.candidates.forEach((candidate, index) => {
      if (fixed.has(candidate)) return
      const symmetryClass = subproblem.symmetryClassOf(candidate)
      const power = selection.weights[index] * (level - selection.thresholds[index])
      const entry = classes.get(symmetryClass) ?? { candidate, power, excess: 0 }
      entry.excess += selection === above ? 1 : -1
      classes.set(symmetryClass, entry)
    })
  }
  const priority = ({ candidate }: { candidate: number }): number => subproblem.branchingPriority(candidate)
  const [chosen] = [...classes.values()]
    .filter(({ excess, power }) => excess !== 0 && power > 0)
    .sort((a, b) => priority(b) - priority(a) || b.power - a.power)
  if (!chosen) return []
  return [
    { ...parent, excluded: new Set(parent.excluded).add(subproblem.symmetryClassOf(chosen.candidate)) },
    { ...parent, fixed: [...parent.fixed, chosen.candidate] }
  ]
}
