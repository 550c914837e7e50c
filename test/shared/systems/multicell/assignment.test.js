import { beforeAll, describe, expect, it } from 'vitest'
import { branchAndBound } from '../../../../src-shared/numerics/branch-and-bound'
import { loadHighs, withModel } from '../../../../src-shared/numerics/highs'
import { Random } from '../../../../src-shared/numerics/random'
import { serveEveryUser } from '../../../../src-shared/systems/multicell/assignment/repair'
import { improveByLocalSearch } from '../../../../src-shared/systems/multicell/assignment/local-search'
import { searchWithHighs, solveMilp } from '../../../../src-shared/systems/multicell/assignment/milp'
import { assignmentProgram, solveRelaxation } from '../../../../src-shared/systems/multicell/assignment/linear-program'
import { roundDirectly, roundRandomly } from '../../../../src-shared/systems/multicell/assignment/rounding'
import { minimumRate } from '../../../../src-shared/systems/multicell/assignment/rate-table'
import { AssignmentTree } from '../../../../src-shared/systems/multicell/assignment/search-tree'
import { uniqueOptimum } from '../../../../src-shared/systems/multicell/assignment/simplex'
import { expectClose } from '../single-budget'
import { allChoices } from './support'

const tableOf = (rows) => ({ users: rows[0].length, carriers: rows.length, rates: Float64Array.from(rows.flat()) })

const randomTable = (users, carriers, rate) =>
  tableOf(Array.from({ length: carriers }, () => Array.from({ length: users }, (_, user) => rate(user))))

function bestRate(table) {
  let best = 0
  for (const choice of allChoices(table.users, table.carriers)) best = Math.max(best, minimumRate(table, choice))
  return best
}

beforeAll(loadHighs)

describe('the linear program and its roundings', () => {
  it.each([1, 1e-40, 1e12])('shares one subcarrier in inverse proportion to rates of size %d', (scale) => {
    const { shares, bound } = solveRelaxation(tableOf([[scale, 3 * scale]]))
    expectClose(shares[0], 0.75)
    expectClose(bound, 0.75 * scale)
  })

  it('has the shares that HiGHS finds, from any start', () => {
    const random = new Random(5)
    for (let trial = 0; trial < 60; trial++) {
      const users = 1 + random.below(9)
      const table = randomTable(users, users + random.below(30), (user) => (1 + user) * random.uniform())
      const start = Int32Array.from({ length: table.carriers }, () => random.below(users))
      const { shares, value } = uniqueOptimum(table, start)
      const expected = withModel(assignmentProgram(table, 1), (model) => (model.run(), model.getSolution().colValue))
      expect(Math.max(...[...shares, value].map((own, at) => Math.abs(own - expected[at])))).toBeLessThan(1e-9)
    }
  })

  it.each([
    [
      'equal choices',
      [
        [1, 2],
        [1, 2]
      ]
    ],
    [
      'equal shares',
      [
        [5, 1],
        [1, 5],
        [2, 2]
      ]
    ],
    [
      'a basic share of 0',
      [
        [5, 1],
        [1, 5]
      ]
    ]
  ])('leaves a tie of %s to HiGHS', (_, rows) => {
    expect(uniqueOptimum(tableOf(rows), new Int32Array(rows.length))).toBeNull()
    expect(solveRelaxation(tableOf(rows)).bound).toBeGreaterThan(1)
  })

  it('rounds directly to the largest share, but leaves no user with nothing', () => {
    const table = tableOf([
      [1, 100],
      [2, 90],
      [3, 80]
    ])
    expect([...roundDirectly(table, Float64Array.of(0.6, 0.4, 0.3, 0.7, 1, 0))]).toEqual([0, 1, 0])
    expect([...roundDirectly(table, solveRelaxation(table).shares)]).toEqual([1, 0, 0])
  })

  it('draws each user as often as its share says, and keeps the best draw', () => {
    const table = randomTable(2, 4, () => 1)
    const shares = Float64Array.of(1, 0, 0, 1, 0, 1, 0.2, 0.8)
    const random = new Random(0)
    const draws = Array.from({ length: 1000 }, () => roundRandomly(table, shares, 1, random)[3])
    expect(draws.reduce((sum, user) => sum + user) / 1000).toBeCloseTo(0.8, 1)
    expect([...roundRandomly(table, shares, 100, random)]).toEqual([0, 1, 1, 0])
  })
})

describe('serveEveryUser', () => {
  it('succeeds exactly where some assignment serves everyone', () => {
    const random = new Random(1)
    const outcomes = new Set()
    for (let trial = 0; trial < 400; trial++) {
      const table = randomTable(4, 4 + random.below(2), () => (random.below(5) < 2 ? random.uniform() : 0))
      const assignment = Int32Array.from({ length: table.carriers }, () => random.below(4))
      const isServed = serveEveryUser(table, assignment) === null
      expect([minimumRate(table, assignment) > 0, bestRate(table) > 0]).toEqual([isServed, isServed])
      outcomes.add(isServed)
    }
    expect(outcomes.size).toBe(2)
  })
})

describe('the MILP', () => {
  it('improves its incumbent by moves and swaps', () => {
    const table = tableOf([
      [5, 1],
      [1, 3],
      [1, 3]
    ])
    expect([...improveByLocalSearch(table, Int32Array.of(1, 0, 0))]).toEqual([0, 1, 1])
  })

  it('matches exhaustive search, below the linear program’s bound', () => {
    const random = new Random(2)
    for (let trial = 0; trial < 25; trial++) {
      const table = randomTable(3, 8, (user) => random.uniform() * (trial % 2 ? 10 ** (user - 7) : 1))
      const best = bestRate(table)
      const result = solveMilp(table, null, { samples: 1, nodeLimit: 1e5, gapTolerance: 0 }, random)
      expectClose(minimumRate(table, result.assignment), best, 1e-5)
      expect(result).toMatchObject({ hitLimit: false, gap: expect.closeTo(0, 5) })
      expect(solveRelaxation(table).bound).toBeGreaterThan(best * (1 - 1e-9))
    }
  })

  /** The table in units of its relaxation's bound, and a search from a poor incumbent. */
  function searchFromNothing(table, nodeLimit) {
    const { shares, bound } = solveRelaxation(table)
    const scaled = { ...table, rates: table.rates.map((rate) => Math.min(1, rate / bound)) }
    const poor = Int32Array.from({ length: table.carriers }, (_, k) => k % table.users)
    const tree = new AssignmentTree(scaled, shares, poor, 0)
    return { scaled, poor, ...branchAndBound(tree, nodeLimit), found: minimumRate(scaled, tree.incumbent) }
  }

  it.each([
    ['ten decades', (random) => 10 ** (-10 * random.uniform())],
    ['whole numbers', (random) => 1 + random.below(3)],
    ['flat channels', (_, user) => 1 + user],
    ['nearly flat channels', (random, user) => (1 + user) * (1 + 1e-7 * random.uniform())]
  ])('bounds and then reaches the optimum of rates that are %s', (_, rate) => {
    const random = new Random(6)
    for (let trial = 0; trial < 20; trial++) {
      const table = randomTable(3, 5 + (trial % 3), (user) => rate(random, user))
      const [short, long] = [2, 1e5].map((nodeLimit) => searchFromNothing(table, nodeLimit))
      const best = bestRate(long.scaled)
      expect(short.bound).toBeGreaterThan(best * (1 - 1e-6))
      expectClose(long.found, best, 1e-6)
      expectClose(long.bound, best, 1e-5)
    }
  })

  it('lies between HiGHS’s assignment and its bound on tables too large for exhaustive search', () => {
    const random = new Random(7)
    for (let trial = 0; trial < 3; trial++) {
      const table = randomTable(5, 14, (user) => 1 + user / 3 + (trial / 3 + 0.2) * random.uniform())
      const { scaled, poor, found, isComplete } = searchFromNothing(table, 1e5)
      const other = searchWithHighs(scaled, poor, { nodeLimit: 20, gapTolerance: 0 })
      const reached = minimumRate(scaled, other.assignment)
      expect([isComplete, other.hitLimit]).toEqual([true, true])
      expect(found).toBeGreaterThan(reached * (1 - 1e-9))
      expect(found).toBeLessThan(reached / (1 - other.gap))
    }
  })

  it('stops at its node limit with a gap that covers what a longer search finds', () => {
    const random = new Random(3)
    const table = randomTable(5, 22, () => 1 + 0.5 * random.uniform())
    const [short, long] = [1, 2000].map((nodeLimit) =>
      solveMilp(table, null, { samples: 100, nodeLimit, gapTolerance: 0 }, new Random(4))
    )
    const [held, found] = [short, long].map(({ assignment }) => minimumRate(table, assignment))
    expect(short.hitLimit).toBe(true)
    expect(long.gap).toBeLessThan(short.gap)
    expect(found).toBeGreaterThanOrEqual(held)
    expect(found).toBeLessThanOrEqual(held / (1 - short.gap))
  })
})
