import { describe, expect, it } from 'vitest'
import { branchAndBound } from '../../../src-shared/numerics/branch-and-bound'

/** A tree written out as { name, bound, objective, children, prunedBound }. */
function search(root, nodeLimit = 100) {
  const visited = []
  let incumbent = 0
  const tree = {
    root,
    expand({ name, objective = 0, children = [], ...bounds }) {
      visited.push(name)
      incumbent = Math.max(incumbent, objective)
      return { ...bounds, children }
    },
    incumbentObjective: () => incumbent,
    canPrune: (bound) => bound <= incumbent
  }
  return { ...branchAndBound(tree, nodeLimit), visited }
}

const TREE = {
  name: 'root',
  bound: 10,
  children: [
    { name: 'left', bound: 9, children: [{ name: 'optimum', bound: 8, objective: 8 }] },
    { name: 'right', bound: 7, objective: 5, children: [{ name: 'pruned', bound: 6, objective: 6 }] }
  ]
}

describe('branchAndBound', () => {
  it('takes the highest bound first, the newest among equals, and prunes the rest', () => {
    expect(search(TREE)).toEqual({
      visited: ['root', 'right', 'left', 'optimum'],
      bound: 8,
      isComplete: true,
      history: { objectives: [0, 5, 5, 8], bounds: [10, 10, 9, 8] }
    })
  })

  it('states the bound of the open nodes at the node limit', () => {
    expect(search(TREE, 3)).toMatchObject({ bound: 9, isComplete: false })
    expect(search(TREE, 4)).toMatchObject({ bound: 8, isComplete: true })
  })

  it('keeps the bounds of leaves and of pruned parts', () => {
    expect(search({ bound: 4, objective: 3 }).bound).toBe(4)
    expect(search({ ...TREE, prunedBound: 8.5 }).bound).toBe(8.5)
  })

  it('returns the incumbent where there is nothing to search', () => {
    expect(search(null)).toMatchObject({ visited: [], bound: 0, isComplete: true })
  })
})
