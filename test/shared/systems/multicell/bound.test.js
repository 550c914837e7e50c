import { beforeAll, describe, expect, it } from 'vitest'
import { linkGains } from '../../../../src-shared/channels/gains'
import { Random } from '../../../../src-shared/numerics/random'
import { sum } from '../../../../src-shared/numerics/statistics'
import { multicell } from '../../../../src-shared/systems/multicell'
import { LocalSearch } from '../../../../src-shared/systems/multicell/bound/local-search'
import { log1pAbove } from '../../../../src-shared/systems/multicell/bound/log-above'
import { VertexStore } from '../../../../src-shared/systems/multicell/bound/power-box'
import { rootRegions } from '../../../../src-shared/systems/multicell/bound/region'
import { RegionRelaxation } from '../../../../src-shared/systems/multicell/bound/region-relaxation'
import { capSubcarrier } from '../../../../src-shared/systems/multicell/bound/subcarrier-bound'
import { networkOf } from '../../../../src-shared/systems/multicell/network'
import { SubcarrierState } from '../../../../src-shared/systems/multicell/refine/subcarrier-state'
import { parseProblem } from '../../../../src-shared/systems/problem-json'
import { schemeOf } from '../../../../src-shared/systems/registry'
import { readVectors, solveWith } from '../../../support/problems'
import { expectClose } from '../single-budget'
import { allChoices, buildProblem, fadingProblem, waterFilledObjective } from './support'

const PROTOCOLS = ['hse', 'lse', 'fr', 'direct']
const QUICK = { passes: 1, sweeps: 40 }
const solve = (scheme, problem, options) => solveWith(multicell, scheme, problem, { ...QUICK, ...options })

/** Subcarrier k's Σ λ·rate − μ·power, by the audit. `choice` lists each cell's user, mode and two powers in watts. */
function auditedLagrangian(problem, k, choice, prices) {
  const rows = choice.map(({ user, isRelayed, powers }, cell) => ({
    mode: isRelayed ? 'relay' : 'direct',
    destination: user,
    first: k,
    second: k,
    source1: powers[0],
    source2: isRelayed ? 0 : powers[1],
    relays: choice.map((_, relay) => (isRelayed && relay === cell ? powers[1] : 0))
  }))
  const { rowRates } = multicell.score(problem, rows)
  return sum(
    choice.map(({ user, powers }, cell) => prices.rate[user] * rowRates[cell] - prices.power[cell] * sum(powers))
  )
}

/** Three cells with unit budgets on two subcarriers, from weak to overwhelming interference, and random prices. */
function randomCase(protocol, seed) {
  const level = [0.01, 10, 1e3, 1e7][seed % 4]
  const problem = fadingProblem({ cells: 3, users: 2, carriers: 2 }, { seed, level, cross: [0.02, 0.3, 2][seed % 3] })
  const random = new Random(seed, 1)
  const draw = (length, scale) => Float64Array.from({ length }, () => scale * random.uniform())
  const prices = { rate: draw(6, 1), power: draw(3, Math.min(4, level)) }
  return { problem, network: networkOf(problem, protocol), prices, random }
}

const pick = (list, random) => list[random.below(list.length)]

beforeAll(() => multicell.schemes[0].prepare())

it('has a logarithm that is never low by more than rounding, and hardly high', () => {
  const random = new Random(0)
  const knots = Array.from({ length: 1024 }, (_, knot) => (knot + 1) / 256)
  const drawn = Array.from({ length: 20_000 }, (_, at) => 10 ** ((at % 2 ? 600 : 8) * (random.uniform() - 0.5)))
  const ratios = [...knots, ...knots.map((x) => x * (1 - 1e-15)), ...drawn].map((x) => log1pAbove(x) / Math.log1p(x))
  expect(Math.min(...ratios)).toBeGreaterThan(1 - 1e-12)
  expect(Math.max(...ratios)).toBeLessThan(1 + 1e-7)
})

it('stops a search whose store is full, with a looser cap', () => {
  const { network, prices, random } = randomCase('hse', 2)
  const search = new LocalSearch(network, random)
  const [full, roomy] = [new VertexStore(8, 100), undefined].map((store) =>
    capSubcarrier(new SubcarrierState(network), prices, search, { tolerance: 0.01, nodeLimit: 1e5 }, store)
  )
  expect([full.hitLimit, roomy.hitLimit]).toEqual([true, false])
  expect(full.cap).toBeGreaterThan(roomy.cap)
  expect(full.cap).toBeLessThan(Infinity)
})

describe.each(PROTOCOLS)('the caps under %s', (protocol) => {
  it('are above every sampled point of a box, at any hop prices', () => {
    let closest = Infinity
    for (let seed = 0; seed < 60; seed++) {
      const { problem, network, prices, random } = randomCase(protocol, seed)
      const root = pick(rootRegions(network, 1, prices, new VertexStore(8)), random)
      const boxes = root.slots.map((slot) => {
        let box = slot.root
        for (let depth = random.below(30); depth > 0; depth--) box = pick(slot.halve(box, random.below(3)), random)
        return [box]
      })
      const relaxation = new RegionRelaxation(network, prices.rate)
      relaxation.load({ ...root, boxes, hopPrices: root.relayed.map((isRelayed) => isRelayed * random.uniform()) })
      if (seed % 2) relaxation.optimiseHopPrices(-1e3, -1e3)
      const userBounds = root.users.map((_, cell) => relaxation.userBounds(cell))
      for (let sample = 0; sample < 60; sample++) {
        const choice = root.users.map((users, cell) => ({
          user: pick(users, random),
          isRelayed: root.relayed[cell],
          powers: boxes.map(([{ intervals }]) => {
            const { lower, upper } = intervals[cell]
            return lower + (upper - lower) * pick([0, 1, random.uniform(), random.uniform() ** 8], random)
          })
        }))
        const cap = Math.min(relaxation.bound, ...choice.map(({ user }, cell) => userBounds[cell][user % 2]))
        closest = Math.min(closest, cap - auditedLagrangian(problem, 1, choice, prices))
      }
    }
    expect(closest).toBeGreaterThanOrEqual(0)
    expect(closest).toBeLessThan(0.01)
  })

  it('meet the best choice found, and stay above it with no local search or at a node limit', () => {
    for (let seed = 0; seed < 8; seed++) {
      const { problem, network, prices, random } = randomCase(protocol, seed)
      const silent = () => Object.assign(new SubcarrierState(network), { k: 1 })
      const best = silent()
      const tolerance = 0.01 * Math.min(1, Math.max(...network.sd))
      const { cap, hitLimit } = capSubcarrier(best, prices, new LocalSearch(network, random), {
        tolerance,
        nodeLimit: 1e5
      })
      const choice = [0, 1, 2].map((cell) => ({
        user: 2 * cell + best.user[cell],
        isRelayed: best.relayed[cell] === 1,
        powers: [best.power[cell], best.power[3 + cell]]
      }))
      const reached = auditedLagrangian(problem, 1, choice, prices)
      expect(hitLimit).toBe(false)
      expect(cap).toBeGreaterThanOrEqual(reached * (1 - 1e-12))
      expect(cap).toBeLessThanOrEqual(reached + 1.001 * tolerance)

      // A search that finds nothing, with a target just below or just above the truth, prunes all that it can.
      for (const limits of [
        { tolerance: 0.98 * reached, nodeLimit: 3000 },
        { tolerance: 1.02 * reached, nodeLimit: 3000 },
        { tolerance, nodeLimit: 1 }
      ]) {
        const blind = capSubcarrier(silent(), prices, { tryPoint() {} }, limits).cap
        expect(blind).toBeGreaterThanOrEqual(reached)
        expect(blind).toBeLessThan(Infinity)
      }
    }
  })
})

describe.each(PROTOCOLS)('%s-certified', (protocol) => {
  const scheme = `${protocol}-certified`

  it('is beaten by no scheme of its protocol, and is never below the refined one', () => {
    for (let seed = 0; seed < 3; seed++) {
      const size = { cells: 2 + (seed % 2), users: 2, carriers: 4 }
      const data = { weights: [1, 0.4, 2].slice(0, size.cells), cellPowers: [3, 1, 0.2].slice(0, size.cells) }
      const problem = fadingProblem({ ...size, ...data }, { seed, level: 100 ** seed / 10 })
      const { objective, bound, status } = solve(scheme, problem)
      expect(status).toBe('feasible')
      expect(objective).toBeGreaterThanOrEqual(solve(`${protocol}-refined`, problem).objective)
      for (const other of protocol === 'hse' ? PROTOCOLS : [protocol]) {
        for (const method of other === protocol ? ['rr', 'dr', 'milp'] : ['refined']) {
          expect(solve(`${other}-${method}`, problem, { seed: 7 }).objective).toBeLessThan(bound)
        }
      }
    }
  })

  it.each([1e-12, 1, 1e6])('is close to the known optimum of one cell and one user, at an SNR of %d', (level) => {
    const problem = fadingProblem({ cells: 1, users: 1, carriers: 6 }, { level })
    const modes = { fr: ['relay'], direct: ['direct'] }[protocol] ?? ['direct', 'relay']
    const rowsOf = (codes) => codes.map((code, first) => ({ mode: modes[code], destination: 0, first }))
    const optimum = Math.max(
      ...Array.from(allChoices(modes.length, 6), (codes) => waterFilledObjective(problem, rowsOf(codes), protocol))
    )
    const { objective, bound } = solve(scheme, problem, { boundTolerancePercent: 0.001 })
    expectClose(objective, optimum, 1e-5)
    expect(bound).toBeGreaterThanOrEqual(optimum)
    expect(bound).toBeLessThan(1.002 * optimum)
  })
})

describe('a certificate', () => {
  const problem = fadingProblem({ cells: 3, users: 2, carriers: 4, weights: [2, 0, 1], cellPowers: [0.5, 1, 4] })

  it('adds up to the bound in the problem’s own units, and caps the allocation’s own rows', () => {
    const { bound, metrics, allocation } = solve('hse-certified', problem)
    const { ratePrices, powerPrices, subcarrierCaps } = metrics
    problem.data.weights.forEach((weight, cell) =>
      expect(sum(ratePrices.slice(2 * cell, 2 * cell + 2))).toBeCloseTo(weight, 12)
    )
    expectClose(
      sum(powerPrices.map((price, cell) => price * problem.data.cellPowers[cell])) + sum(subcarrierCaps),
      bound
    )
    const { rowRates } = multicell.score(problem, allocation)
    const left = [...subcarrierCaps]
    allocation.forEach(({ first, destination, source1, source2, relays }, row) => {
      left[first] -=
        ratePrices[destination] * rowRates[row] - powerPrices[destination >> 1] * (source1 + source2 + sum(relays))
    })
    expect(Math.min(...left)).toBeGreaterThan(0)
  })

  it('repeats, and is looser at a larger tolerance or at the node limit', () => {
    const [tight, again, loose, stopped] = [{}, {}, { boundTolerancePercent: 10 }, { nodeLimit: 1 }].map((options) =>
      solve('hse-certified', problem, options)
    )
    expect({ ...again, seconds: 0 }).toEqual({ ...tight, seconds: 0 })
    expect(loose).toMatchObject({ status: 'feasible', bound: expect.toSatisfy((bound) => bound > tight.bound) })
    expect(loose.bound).toBeLessThan(tight.bound + 0.1 * tight.objective)
    expect(stopped).toMatchObject({ status: 'limit', note: expect.stringContaining('4 of 4 subcarriers stopped') })
    expect(stopped.bound).toBeGreaterThan(loose.bound)
  })

  it('proves optimality where the gap closes', () => {
    const silent = buildProblem({ cells: 2, users: 2, carriers: 4 }, () => 0)
    expect(solve('hse-certified', silent)).toMatchObject({ status: 'optimal', objective: 0, bound: 0 })
    const single = fadingProblem({ cells: 1, users: 1, carriers: 4 })
    expect(solve('direct-certified', single, { boundTolerancePercent: 0.001 }).status).toBe('optimal')
  })

  it('holds for identical cells, and beside a null subcarrier', () => {
    const flat = buildProblem({ cells: 2, users: 2, carriers: 5 }, () => 1000)
    for (const link of ['sd', 'rd'])
      for (const to of [0, 1, 2, 3]) for (const from of [0, 1]) linkGains(flat.gains, link, from, to)[4] = 0
    const { status, bound, metrics } = solve('hse-certified', flat)
    // Each cell can have one slot of the four subcarriers to itself.
    expect(bound).toBeGreaterThan(4 * Math.log(251))
    expect(status).toBe('feasible')
    expect(metrics.subcarrierCaps[4]).toBeLessThan(0.003 * bound)
  })

  it.each([
    [{ sources: 5, destinations: 5, carriers: 2 }, 'at most 4 cells'],
    [{ sources: 3, destinations: 384, carriers: 128 }, 'users in all, not 384'],
    [{ sources: 4, destinations: 32, carriers: 128 }, 'past the limit'],
    [{ sources: 1, destinations: 1, carriers: 2048 }, 'subcarriers, not 2,048']
  ])('is refused for %j', (size, cause) => {
    expect(schemeOf(multicell, 'lse-certified').refuse(size)).toContain(cause)
    expect(schemeOf(multicell, 'lse-refined').refuse(size)).toBeNull()
  })
})

describe('the reference’s bound vectors', () => {
  const vectors = readVectors('multicell-bound').filter(({ name }) => name.endsWith('K4'))

  it.each(vectors.map((json) => [json.name, json]))('%s is bounded within 1% of time sharing', (_, json) => {
    const { objective, bound, status } = solve(json.scheme, parseProblem(multicell, json), { passes: 4, sweeps: 600 })
    expect(status).toBe('feasible')
    expect(bound).toBeGreaterThanOrEqual(json.expect.timeSharing)
    expect(bound).toBeLessThan(1.01 * json.expect.timeSharing)
    expect(objective).toBeGreaterThan(0.98 * json.expect.achieved)
  })
})
