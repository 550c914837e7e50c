import { beforeEach, describe, expect, it } from 'vitest'
import { Random } from '../../../../src-shared/numerics/random'
import { Links } from '../../../../src-shared/systems/multicell/links'
import { networkOf } from '../../../../src-shared/systems/multicell/network'
import { toSubcarrierAllocations, emptyAllocation } from '../../../../src-shared/systems/multicell/allocation'
import { allocatePower } from '../../../../src-shared/systems/multicell/power/condensation'
import { GeometricProgram } from '../../../../src-shared/systems/multicell/power/geometric-program'
import { score } from '../../../../src-shared/systems/multicell/score'
import { expectClose } from '../single-budget'
import { buildProblem, fadingProblem, waterFilledObjective } from './support'

const LIMITS = { tolerance: 1e-9, condensationLimit: 500 }

/** Users in turn, random modes and uneven powers. */
function arbitraryAllocation(problem, seed, relayChance = 0.4) {
  const network = networkOf(problem, 'hse')
  const random = new Random(seed)
  const allocation = emptyAllocation(network)
  allocation.user = allocation.user.map((_, entry) => Math.floor(entry / network.cells) % network.users)
  allocation.relayed = allocation.relayed.map(() => random.uniform() < relayChance)
  allocation.power = allocation.power.map(() => (0.2 + 0.3 * random.uniform()) / network.carriers)
  const rows = () => toSubcarrierAllocations(problem, network, allocation)
  return { allocation, links: new Links(network, allocation), rows, audited: () => score(problem, rows()).objective }
}

// Three cells have a solver of their own, and an odd K leaves half a vector empty.
describe.each([
  ['1 + SINR', 3, 4],
  ['the received power', 3, 4],
  ['1 + SINR', 3, 5],
  ['1 + SINR', 1, 16],
  ['the received power', 2, 5],
  ['1 + SINR', 4, 3]
])('the geometric program that condenses %s, with %i cells and %i subcarriers,', (condensed, cells, carriers) => {
  const { allocation, links } = arbitraryAllocation(fadingProblem({ cells, users: 2, carriers }, { cross: 0.5 }), 1)
  const random = new Random(2)
  const draw = (length, value = () => random.normal()) => Float64Array.from({ length }, value)
  const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0)
  let program, workspace, size, constraints, point, multipliers

  beforeEach(() => {
    // With an objective of one for each cell's unit weight, its rates are in nats.
    program = new GeometricProgram(links, cells)
    if (condensed === '1 + SINR') program.condense(links.sinrs(allocation.power))
    else program.condenseReceivedPower(allocation.power)
    workspace = program.workspace
    size = workspace.point.length
    constraints = workspace.values.length
    point = draw(size, () => random.normal() - 2)
    multipliers = draw(constraints, () => 0.1 + random.uniform())
  })

  function valuesAt(at, weights = multipliers) {
    workspace.point.set(at)
    workspace.multipliers.set(weights)
    workspace.kernel.linearise()
    return workspace.values.slice()
  }

  /** Jᵀλ. */
  function gradientAt(at, weights) {
    valuesAt(at, weights)
    return workspace.pointStep.map((sum, j) => sum - (workspace.objective[j - workspace.owner.length] ?? 0))
  }

  function newtonStep(slackRatios, dual, primal) {
    workspace.slackRatios.set(slackRatios)
    workspace.pointStep.set(dual)
    workspace.multiplierStep.set(primal)
    return workspace.kernel.findStep() ? [workspace.pointStep.slice(), workspace.multiplierStep.slice()] : null
  }

  function derivative(of, direction) {
    const [ahead, behind] = [1e-5, -1e-5].map((step) => of(point.map((value, j) => value + step * direction[j])))
    return ahead.map((value, i) => (value - behind[i]) / 2e-5)
  }

  it('has the gradients that finite differences give', () => {
    gradientAt(point).forEach((slope, j) => {
      const along = draw(size, (_, other) => Number(other === j))
      expect(slope).toBeCloseTo(dot(multipliers, derivative(valuesAt, along)), 7)
    })
  })

  it('solves the Newton system that finite differences give', () => {
    const slackRatios = draw(constraints, () => random.uniform())
    const [dual, primal] = [draw(size), draw(constraints)]
    dual.fill(0, links.owner.length, workspace.owner.length)
    valuesAt(point)
    expect(links.firstHops.length).toBeGreaterThan(1)
    const [step, multiplierStep] = newtonStep(slackRatios, dual, primal)
    const pulled = gradientAt(point, multiplierStep)
    derivative(gradientAt, step).forEach((bend, j) => expect(-bend - pulled[j]).toBeCloseTo(dual[j], 5))
    derivative(valuesAt, step).forEach((rise, i) =>
      expect(rise + slackRatios[i] * multiplierStep[i]).toBeCloseTo(primal[i], 5)
    )
  })

  it('reports a Newton system that is not positive definite', () => {
    valuesAt(
      point,
      multipliers.map((multiplier) => -multiplier)
    )
    expect(newtonStep(multipliers, draw(size), draw(constraints))).toBe(null)
  })

  it('is solved to a point that meets the optimality conditions', () => {
    expect(program.solve(allocation.power, false, 1e-9)).toBe(true)
    const { values, multipliers, pointStep } = workspace
    expect(Math.min(...values, ...multipliers)).toBeGreaterThan(-1e-8)
    expect(Math.max(Math.abs(dot(values, multipliers)), ...pointStep.map(Math.abs))).toBeLessThan(1e-9)
  })

  it('is not solved past its step limit, or at values that are not numbers', () => {
    expect(program.solve(allocation.power, false, 0.1)).toBe(true)
    expect(workspace.kernel.solve(1e-9, 1)).toBe(0)
    workspace.intercepts.fill(NaN)
    expect(program.solve(allocation.power, true, 0.1)).toBe(false)
  })

  it('equals the true rates where it was condensed, and lies below them elsewhere', () => {
    const shortfalls = (power) => {
      const at = new Float64Array(size)
      at.set(power.map(Math.log))
      const hops = valuesAt(at).subarray(3 * cells)
      links.firstHops.forEach(
        (_, hop) => (at[workspace.owner.length + cells + hop] = Math.min(hops[2 * hop], hops[2 * hop + 1]))
      )
      const below = valuesAt(at)
      return links.userRates(links.sinrs(power)).map((rate, user) => rate - below[user])
    }
    for (const shortfall of shortfalls(allocation.power)) expect(shortfall).toBeCloseTo(0, 12)
    for (let trial = 0; trial < 20; trial++) {
      const power = allocation.power.map((share) => share * Math.exp(random.normal()))
      expect(Math.min(...shortfalls(power))).toBeGreaterThan(0)
    }
  })
})

describe('allocatePower', () => {
  it.each([1e-8, 0.1, 3, 100, 1e9])(
    'is max-min water-filling where cells do not interfere, at an SNR of %d',
    (level) => {
      for (let seed = 0; seed < 8; seed++) {
        const cells = 1 + (seed % 2)
        const data = { weights: [1, 0.3].slice(0, cells), cellPowers: [2, 0.1].slice(0, cells) }
        const problem = fadingProblem({ cells, users: 1 + (seed % 3), carriers: 9, ...data }, { seed, level, cross: 0 })
        const { allocation, links, rows, audited } = arbitraryAllocation(problem, seed)
        expect(allocatePower(links, allocation.power, LIMITS).outcome).toBe('converged')
        expectClose(audited(), waterFilledObjective(problem, rows()), 1e-6)
      }
    }
  )

  it('switches on a link that starts with no power', () => {
    const problem = buildProblem({ cells: 1, users: 1, carriers: 2 }, () => 40)
    const { allocation, links, audited } = arbitraryAllocation(problem, 0, 0)
    allocation.power.set([1, 0, 0, 0])
    allocatePower(links, allocation.power, LIMITS)
    expectClose(audited(), 4 * Math.log(11), 1e-6)
  })

  it('spreads power evenly under weak interference', () => {
    const problem = buildProblem({ cells: 3, users: 2, carriers: 4 }, ({ isOwn }) => (isOwn ? 80 : 0.4))
    const { allocation, links, audited } = arbitraryAllocation(problem, 0, 0)
    allocatePower(links, allocation.power, LIMITS)
    expectClose(audited(), 3 * 4 * Math.log(1 + 10 / 1.1), 1e-6)
  })

  it('gives each of two cells its own slot under strong interference', () => {
    const problem = buildProblem({ cells: 2, users: 1, carriers: 1 }, () => 100)
    const { allocation, links, audited } = arbitraryAllocation(problem, 0, 0)
    allocation.power.set([0.6, 0.4, 0.4, 0.6])
    allocatePower(links, allocation.power, LIMITS)
    expectClose(audited(), 2 * Math.log(101), 1e-6)
    expect([allocation.power[1], allocation.power[2]]).toEqual([0, 0])
  })

  it('never lowers the objective, wherever it is stopped', () => {
    const problem = fadingProblem({ cells: 3, users: 2, carriers: 6 }, { level: 1e4 })
    let last = arbitraryAllocation(problem, 3).audited()
    for (const condensationLimit of [1, 2, 4, 8]) {
      const { allocation, links, audited } = arbitraryAllocation(problem, 3)
      expect(allocatePower(links, allocation.power, { ...LIMITS, condensationLimit }).outcome).toBe('condensations')
      expect(audited()).toBeGreaterThan(last)
      last = audited()
    }
  })
})
