import { describe, expect, it } from 'vitest'
import { downlink } from '../../../../src-shared/systems/downlink'
import { parseProblem } from '../../../../src-shared/systems/problem-json'
import { drawProblem, solveWith } from '../../../support/problems'
import { expectClose } from '../single-budget'

const solve = (problem, options) => solveWith(downlink, 'proposed-subgradient', problem, options)
const link = (gain) => [[[gain, gain]]]
const flat = (power, relayGain) =>
  parseProblem(downlink, { gains: { sd: link(1), sr: link(relayGain), rd: link(relayGain) }, weights: [1], power })

describe('the paper’s subgradient search', () => {
  it('stops within ε under the budget, close to the optimum and with a bound above it', () => {
    const problem = drawProblem(downlink, { powerDbw: 30 })
    const result = solve(problem)
    const exact = solveWith(downlink, 'proposed', problem).objective
    const unused = problem.data.power - result.traces[1].values.at(-1)
    expect(result.status).toBe('feasible')
    expect(unused).toBeGreaterThanOrEqual(0)
    expect(unused).toBeLessThan(0.1)
    expectClose(result.objective, exact, 1e-4)
    expect(result.bound).toBeGreaterThanOrEqual(exact * (1 - 1e-12))
  })

  it('steps by δ times the unused power', () => {
    // The relayed gain is 81/17, so (32) and (33) meet 60 W at these prices. All direct uses 4(1/μ − 1).
    const [lowest, highest] = [1 / (30 + 2), 2 / (30 + 17 / 81)]
    const start = lowest + 0.9 * (highest - lowest)
    const [prices, used] = solve(flat(60, 9), { samples: 10, iterationLimit: 1 }).traces.map(({ values }) => values)
    expectClose(prices[0], start)
    expectClose(used[0], 4 * (1 / start - 1))
    expectClose(prices[1], start - 1e-3 * (highest - lowest) * (60 - used[0]))
  })

  it('says that its rule never fired where the budget lies in a jump', () => {
    const result = solve(flat(32, 9), { iterationLimit: 300 })
    expect(result.status).toBe('limit')
    expect(result.note).toMatch(/never came within ε of the budget in 300 steps/)
    expect(result.traces[0].values).toHaveLength(301)
    expect(result.objective).toBeGreaterThan(0)
  })

  it('says so when the printed step is too long for a high power', () => {
    const problem = drawProblem(downlink, { powerDbw: 60 })
    const result = solve(problem)
    expect(result.status).toBe('limit')
    expect(result.note).toMatch(/took the price to zero/)
    expectClose(result.objective, solveWith(downlink, 'proposed', problem).objective, 1e-2)
  })
})
