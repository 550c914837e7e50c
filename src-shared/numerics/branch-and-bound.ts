/**
 * Best-first branch and bound, for maximisation (Land and Doig, "An automatic method of solving discrete programming
 * problems", 1960). A node stands for a subset of the feasible set. Objectives and bounds are in the caller's unit.
 */
import { PriorityQueue } from './priority-queue'

/** What solving one node's relaxation showed. */
export interface Expansion<Node> {
  /** Nothing in the node has a higher objective. At most the parent's bound. */
  bound: number
  /** Subsets that cover what is left of the node; none for a leaf. The last is searched first. */
  children: readonly Node[]
  /** The highest bound of any part of the node that was pruned, and so is in no child. */
  prunedBound?: number
}

export interface SearchTree<Node> {
  /** Null where the first incumbent is known to be optimal. */
  root: Node | null
  /** Bounds a node, improves the incumbent where it can, and branches. */
  expand(node: Node, parentBound: number): Expansion<Node>
  /** The objective of the best solution found so far. */
  incumbentObjective(): number
  /** Whether nothing under this bound could beat the incumbent by enough to matter. */
  canPrune(bound: number): boolean
}

export interface SearchResult {
  /** No solution has a higher objective. */
  bound: number
  /** False where the node limit ended the search. */
  isComplete: boolean
  /** The incumbent's objective and the bound after each node. */
  history: { objectives: number[]; bounds: number[] }
}

export function branchAndBound<Node>(tree: SearchTree<Node>, nodeLimit: number): SearchResult {
  const history: SearchResult['history'] = { objectives: [], bounds: [] }
  // By their parents' bounds. Among equals the newest comes first, so a tie is searched depth first.
  const open = new PriorityQueue<Node>()
  if (tree.root !== null) open.push(tree.root, Infinity)
  let closedBound = -Infinity
  for (let next = open.pop(); next; next = open.pop()) {
    const { bound, children, prunedBound = -Infinity } = tree.expand(next.item, next.priority)
    closedBound = Math.max(closedBound, prunedBound, children.length === 0 ? bound : -Infinity)
    for (const child of children) open.push(child, bound)

    const objective = tree.incumbentObjective()
    const best = open.peek()
    const globalBound = Math.max(objective, closedBound, best?.priority ?? -Infinity)
    history.objectives.push(objective)
    history.bounds.push(globalBound)
    const isComplete = !best || tree.canPrune(best.priority)
    if (isComplete || history.bounds.length >= nodeLimit) return { bound: globalBound, isComplete, history }
  }
  return { bound: tree.incumbentObjective(), isComplete: true, history }
}
