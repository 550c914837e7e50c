import { describe, expect, it } from 'vitest'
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

describe.each(['1 + SINR', 'the received power'])('the geometric program that condenses %s', (condensed) => {
  const { allocation, links } = arbitraryAllocation(
    fadingProblem({ cells: 3, users: 2, carriers: 4 }, { cross: 0.5 }),
    1
  )
  // With an objective of 3 and three unit weights, its rates are in nats.
  const program = new GeometricProgram(links, 3)
  if (condensed === '1 + SINR') program.condense(links.sinrs(allocation.power))
  else program.condenseReceivedPower(allocation.power)
  const random = new Random(2)
  const draw = (length, value = () => random.normal()) => Float64Array.from({ length }, value)
  const size = program.objective.length
  const point = draw(size, () => random.normal() - 2)
  const multipliers = draw(program.constraints, () => 0.1 + random.uniform())
  const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0)

  function valuesAt(at) {
    const values = new Float64Array(program.constraints)
    program.evaluate(at, values)
    return values
  }

  function gradientAt(at, weights = multipliers) {
    const sum = new Float64Array(size)
    valuesAt(at)
    program.addGradients(weights, sum)
    return sum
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
    const slackRatios = draw(program.constraints, () => random.uniform())
    const [dual, primal] = [draw(size), draw(program.constraints)]
    const [step, multiplierStep] = [dual.slice(), primal.slice()]
    valuesAt(point)
    expect(links.firstHops.length).toBeGreaterThan(1)
    expect(program.solveNewton(multipliers, slackRatios, step, multiplierStep)).toBe(true)
    const pulled = gradientAt(point, multiplierStep)
    derivative(gradientAt, step).forEach((bend, j) => expect(-bend - pulled[j]).toBeCloseTo(dual[j], 5))
    derivative(valuesAt, step).forEach((rise, i) =>
      expect(rise + slackRatios[i] * multiplierStep[i]).toBeCloseTo(primal[i], 5)
    )
  })

  it('equals the true rates where it was condensed, and lies below them elsewhere', () => {
    const shortfalls = (power) => {
      const at = new Float64Array(size)
      program.writePowers(power, at)
      const hops = valuesAt(at).subarray(9)
      links.firstHops.forEach((_, hop) => (at[power.length + 3 + hop] = Math.min(hops[2 * hop], hops[2 * hop + 1])))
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
