import { readFileSync } from 'node:fs'
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest'
import { linkGains } from '../../../../src-shared/channels/gains'
import { momentsOf } from '../../../../src-shared/numerics/statistics'
import { multicell } from '../../../../src-shared/systems/multicell'
import { GeometricProgram } from '../../../../src-shared/systems/multicell/power/geometric-program'
import { parseProblem } from '../../../../src-shared/systems/problem-json'
import { drawProblem, readVectors, solveJson, solveWith } from '../../../support/problems'
import { expectClose } from '../single-budget'
import { allChoices, fadingProblem, waterFilledObjective } from './support'

const solve = (scheme, problem, options) => solveWith(multicell, scheme, problem, options)
const sum = (values) => values.reduce((total, value) => total + value, 0)
const SMALL = fadingProblem({ cells: 3, users: 3, carriers: 8 }, { level: 1000 })

beforeAll(() => multicell.schemes[0].prepare())
afterEach(() => vi.restoreAllMocks())

describe('every multicell scheme', () => {
  it.each(multicell.schemes.filter(({ boundsProtocol }) => !boundsProtocol).map(({ id }) => id))(
    '%s passes the audit, and repeats whatever ran before',
    (id) => {
      const result = solve(id, SMALL, { sweeps: 30 })
      solve(id, fadingProblem({ cells: 2, users: 2, carriers: 5 }), { sweeps: 5 })
      expect({ ...solve(id, SMALL, { sweeps: 30 }), seconds: 0 }).toEqual({ ...result, seconds: 0 })
      expect(result).toMatchObject({ status: id.endsWith('uniform') ? 'feasible' : 'local', bound: null })
      expectClose(sum(result.metrics.cellRates), result.objective)
      if (id.endsWith('uniform')) return

      const [{ values }] = result.traces
      expectClose(values[0], result.metrics.startObjective)
      expectClose(values.at(-1), result.objective)
      expect(values).toHaveLength(result.metrics.rounds + 1)
      expect(values).toEqual(values.toSorted((a, b) => a - b))
      expect(result.metrics.startUserRates).toHaveLength(9)
      expect(result.metrics.rateSpread).toBeLessThan(0.011)
    }
  )

  it.each(['hse', 'lse', 'fr', 'direct'])('%s-uniform is where the rr method starts', (protocol) => {
    const { objective, allocation } = solve(`${protocol}-uniform`, SMALL)
    expect(objective).toBe(solve(`${protocol}-rr`, SMALL).metrics.startObjective)
    expect(new Set(allocation.map(({ source1 }) => source1))).toEqual(new Set([1 / 16]))
  })
})

describe('the paper’s algorithm', () => {
  it('is level with the reference on its vectors', () => {
    const ratios = readVectors('multicell').map((json) => solveJson(multicell, json).objective / json.expect.achieved)
    expect(sum(ratios) / ratios.length).toBeGreaterThan(0.99)
  })

  it('agrees with the reference’s means to four standard errors, with equal rates in each cell', () => {
    const rows = readFileSync(new URL('../../../fixtures/means.csv', import.meta.url), 'utf8')
      .split('\n')
      .map((line) => line.split(','))
      .filter(([preset]) => preset === 'multicell-protocols')
    expect(rows).toHaveLength(9)
    for (const [, powerDbm, scheme, , mean, error] of rows) {
      const results = Array.from({ length: 10 }, (_, draw) =>
        solve(scheme, drawProblem(multicell, { powerDbm: Number(powerDbm) }, draw))
      )
      expect(results.filter(({ status, metrics }) => status !== 'local' || metrics.rateSpread > 1)).toEqual([])
      const ours = momentsOf(results.map(({ objective }) => objective))
      const combined = Math.sqrt(ours.squares / 9 / 10 + error ** 2)
      expect(Math.abs(ours.mean - mean), `${scheme} at ${powerDbm}`).toBeLessThan(4 * combined)
    }
  })

  it.each(['hse', 'lse', 'fr', 'direct'])('ends at the water-filled powers in one %s cell', (protocol) => {
    const problem = fadingProblem({ cells: 1, users: 4, carriers: 16 }, { level: 5 })
    const { objective, allocation } = solve(`${protocol}-rr`, problem)
    expectClose(objective, waterFilledObjective(problem, allocation, protocol), 1e-6)
  })

  it.each([
    ['hse-rr', { roundLimit: 1 }, /round limit/],
    ['hse-dr', { condensationLimit: 2 }, /condensation limit/],
    ['hse-milp', { nodeLimit: 1, roundGainPercent: 100 }, /of 3 assignments stopped at the node limit, within [\d.]+%/]
  ])('%s says where %j stopped it', (scheme, options, note) => {
    const result = solve(scheme, drawProblem(multicell, { powerDbm: 0 }), options)
    expect(result).toMatchObject({ status: 'limit', note: expect.stringMatching(note) })
    expect(result.objective).toBeGreaterThan(result.metrics.startObjective)
    expect(result.metrics.milpGap > 0).toBe(scheme === 'hse-milp')
  })

  it('keeps the last feasible point when a geometric program is not solved', () => {
    vi.spyOn(GeometricProgram.prototype, 'solve').mockReturnValue(false)
    for (const scheme of ['hse-rr', 'hse-refined']) {
      const result = solve(scheme, SMALL)
      expect(result).toMatchObject({ status: 'limit', note: expect.stringContaining('last feasible powers') })
      expect(result.objective).toBeGreaterThanOrEqual(result.metrics.startObjective)
    }
  })
})

describe('the start', () => {
  it.each(['hse', 'lse', 'fr'])('is the same for every %s method when it is direct', (protocol) => {
    const { objective, allocation } = solve(`${protocol}-uniform`, SMALL, { start: 'direct' })
    expect(new Set(allocation.map(({ mode }) => mode))).toEqual(new Set([protocol === 'fr' ? 'relay' : 'direct']))
    for (const method of ['rr', 'dr', 'milp', 'refined']) {
      const { metrics, traces } = solve(`${protocol}-${method}`, SMALL, { start: 'direct', seed: 3, sweeps: 5 })
      expect(metrics.startObjective).toBe(objective)
      expectClose(traces[0].values[0], objective)
      expect(metrics.leastRoundGain).toBeGreaterThanOrEqual(0)
    }
  })

  it('leaves the first round free to relay, even to a user with no direct link', () => {
    const problem = fadingProblem({ cells: 1, users: 2, carriers: 4 })
    linkGains(problem.gains, 'sd', 0, 1).fill(0)
    const { objective, metrics } = solve('hse-rr', problem, { start: 'direct' })
    expect(metrics).toMatchObject({ startObjective: 0, leastRoundGain: expect.toSatisfy(Number.isFinite) })
    expectClose(objective, solve('hse-rr', problem).objective, 1e-6)
  })
})

describe('the paper’s condensation', () => {
  it.each(['hse', 'lse', 'fr'])('reaches the water-filled powers in one %s cell', (protocol) => {
    const problem = fadingProblem({ cells: 1, users: 2, carriers: 6 })
    const { objective, allocation } = solve(`${protocol}-rr`, problem, {
      condensation: 'paper',
      powerStepPercent: 1e-5
    })
    expectClose(objective, waterFilledObjective(problem, allocation, protocol), 1e-5)
  })

  it('levels no rates by itself, and ends where ours does once ε₁ is small', () => {
    const round = (options) => solve('hse-rr', SMALL, { roundLimit: 1, ...options })
    const [once, often] = [100, 1e-4].map((powerStepPercent) => round({ condensation: 'paper', powerStepPercent }))
    expect(once.objective).toBeGreaterThan(once.metrics.startObjective)
    expect(once.metrics.rateSpread).toBeGreaterThan(1)
    expect(often.metrics.rateSpread).toBeLessThan(0.01)
    expectClose(often.objective, round({}).objective, 1e-3)
  })
})

describe('the refined method', () => {
  it('gains over 10% on the reference at 20 and 40 dBm', () => {
    const vectors = readVectors('multicell').filter(({ name }) => /^hse-rr-[24]0dBm/.test(name))
    const ours = vectors.map((json) => solve('hse-refined', parseProblem(multicell, json), { passes: 1 }).objective)
    expect(sum(ours) / sum(vectors.map((json) => json.expect.achieved))).toBeGreaterThan(1.1)
  })

  it('is never worse than any protocol’s rr, even with next to no annealing', () => {
    let overtaken = 0
    for (let seed = 0; seed < 12; seed++) {
      const problem = fadingProblem(
        { cells: 3, users: 3, carriers: 4 },
        { seed, level: seed % 2 ? 100 : 0.1, cross: 1 }
      )
      const [hse, ...others] = ['hse-rr', 'lse-rr', 'fr-rr'].map((scheme) => solve(scheme, problem).objective)
      const { objective } = solve('hse-refined', problem, { passes: 1, sweeps: 1 })
      expect(objective).toBeGreaterThanOrEqual(Math.max(hse, ...others))
      if (Math.max(...others) > hse) overtaken++
    }
    expect(overtaken).toBeGreaterThan(0)
  })

  it.each([1e-3, 10, 1e4])('finds the best users and modes of a tiny cell, at an SNR of %d', (level) => {
    for (let seed = 0; seed < 3; seed++) {
      const problem = fadingProblem({ cells: 1, users: 2, carriers: 4 }, { seed, level })
      const rowOf = (code, first) => ({ mode: code & 1 ? 'relay' : 'direct', destination: code >> 1, first })
      const best = Math.max(...Array.from(allChoices(4, 4), (codes) => waterFilledObjective(problem, codes.map(rowOf))))
      expectClose(solve('hse-refined', problem).objective, best, 1e-6)
    }
  })
})
