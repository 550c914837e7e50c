import { readFileSync } from 'node:fs'
import { beforeAll, describe, expect, it } from 'vitest'
import { readProblemRecord } from '../../src-shared/import/problem-record'
import { momentsOf, sum } from '../../src-shared/numerics/statistics'
import { planStudy } from '../../src-shared/study/plan'
import { ProblemSource } from '../../src-shared/study/problems'
import { readStudy } from '../../src-shared/study/read-study'
import { audit } from '../../src-shared/systems/audit'
import { problemForScheme } from '../../src-shared/systems/conditions'
import { parseProblem, problemToJson } from '../../src-shared/systems/problem-json'
import { spectralEfficiency } from '../../src-shared/systems/rate-units'
import { schemeOf, systemOf, SYSTEMS } from '../../src-shared/systems/registry'
import { auditImported, solveAndAudit } from '../../src-shared/systems/solve'
import { readVectors, solveWith } from '../support/problems'

const downlink = systemOf('downlink')
const near = (value, expected, tolerance) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected))
const pointOf = (system, scenario) => planStudy(readStudy({ system, scenario }), []).points[0]
const draw = (system, scenario, realization = 0) =>
  new ProblemSource(systemOf(system), 1).problem(pointOf(system, scenario), realization)

beforeAll(() => schemeOf(systemOf('multicell'), 'hse-rr').prepare())

describe.each(readVectors('conditions'))('the vector $name', (json) => {
  const { system, problem } = readProblemRecord(json)
  const { allocation, onEstimate, predictedRate, supportedRate, goodput } = json.expect
  const isPower = system.id === 'min-power'

  it('scores as expected', () => {
    const { objective, metrics } = auditImported(system, problem, allocation)
    near(objective, isPower ? onEstimate : supportedRate, 1e-11)
    near(metrics.predictedRate, predictedRate, 1e-11)
    near(metrics.goodput, goodput, 1e-11)
    if (isPower) near(metrics.supportedRate, supportedRate, 1e-11)
  })

  it('is solved on the estimate, with a bound only where that is the truth', () => {
    const { objective, metrics, bound, status } = solveWith(system, json.scheme, problem)
    if (json.truth) expect([bound, status]).toEqual([null, 'feasible'])
    if (system.id === 'multicell') return expect(metrics.predictedRate).toBeGreaterThan(0.8 * onEstimate)
    const tolerance = system.id === 'per-node' ? 1e-4 : 1e-7
    const lead = isPower ? 1 - objective / onEstimate : metrics.predictedRate / onEstimate - 1
    expect(lead).toBeGreaterThan(-tolerance)
    if (!json.truth) expect(status).toBe('optimal')
  })

  it('is written back as it was read', () => {
    expect(parseProblem(system, problemToJson(system, json.scheme, problem))).toEqual(problem)
  })
})

describe.each(SYSTEMS.map(({ id }) => id))('conditions in %s', (id) => {
  const system = systemOf(id)
  const small = { carriers: 8 }
  const scheme = id === 'multicell' ? 'hse-dr' : system.schemes[0].id
  const solved = (problem) => ({ ...solveWith(system, scheme, problem), seconds: 0 })

  it('change no bit and no key while neutral', () => {
    const neutral = { snrGapDb: 0, csiCorrelation: 1, rateMarginDb: 0, circuitPowerW: 0, amplifierEfficiency: 1 }
    const plain = draw(id, small)
    expect(pointOf(id, { ...small, ...neutral, spacingKhz: 30 }).key).toBe(pointOf(id, small).key)
    expect(draw(id, { ...small, ...neutral })).toStrictEqual({ data: plain.data, gains: plain.gains })
    expect(solved({ ...plain, snrGap: 1, rateMargin: 1 })).toEqual(solved(plain))
  })

  it('keep the truth from a scheme', () => {
    const problem = draw(id, { ...small, csiCorrelation: 0.5, rateMarginDb: 2 })
    expect(problem.truth.gains).toEqual(draw(id, small).gains)
    let seen
    solveAndAudit(system, { rules: {}, solve: (given) => (seen = given) }, problem, {})
    expect(seen).toStrictEqual({ data: problem.data, gains: problem.gains })
  })

  it('give a scheme gains on which its rates are those with the gap', () => {
    const problem = draw(id, { ...small, snrGapDb: 6 })
    const { allocation, objective } = solved(problem)
    near(audit(system, system.rules, problemForScheme(problem), allocation).score.objective, objective, 1e-12)
  })
})

describe('imperfect knowledge', () => {
  it.each([
    ['downlink', ['proposed', 'reference', 'direct', 'single-relay']],
    ['per-node', ['optimal', 'iterative', 'heuristic']],
    ['af-pairing', ['optimal', 'best-relay', 'equal-power']]
  ])('never beats the %s optimum that knows the channel', (id, schemes) => {
    const system = systemOf(id)
    for (let realization = 0; realization < 20; realization++) {
      const known = { carriers: 8, snrGapDb: realization % 4 }
      const { bound } = solveWith(system, schemes[0], draw(id, known, realization))
      const problem = draw(id, { ...known, csiCorrelation: [0.3, 0.9, 0.9999][realization % 3] }, realization)
      for (const scheme of schemes) {
        const { objective, metrics } = solveWith(system, scheme, problem)
        expect(objective).toBeLessThanOrEqual(bound * (1 + 1e-9))
        expect(metrics.goodput).toBeLessThanOrEqual(Math.min(objective, metrics.predictedRate) * (1 + 1e-12))
      }
    }
  })

  it('never carries the bits that arrive on less power than the optimum that knows the channel', () => {
    const system = systemOf('min-power')
    for (let realization = 0; realization < 20; realization++) {
      const problem = draw('min-power', { carriers: 8, rate: 20, csiCorrelation: 0.95 }, realization)
      const { objective, metrics } = solveWith(system, 'optimal', problem)
      const known = { data: { rate: metrics.supportedRate }, gains: problem.truth.gains }
      expect(objective).toBeGreaterThanOrEqual(solveWith(system, 'optimal', known).bound * (1 - 1e-9))
    }
  })

  it('gives the reference’s means', () => {
    const rows = readFileSync(new URL('../fixtures/means-conditions.csv', import.meta.url), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','))
    const solved = new Map()
    for (const [powerDbw, csiCorrelation, rateMarginDb, scheme, metric, , expected, error] of rows) {
      const key = [powerDbw, csiCorrelation, scheme].join()
      if (!solved.has(key)) {
        const point = pointOf('downlink', { powerDbw, csiCorrelation, rateMarginDb })
        const source = new ProblemSource(downlink, 1)
        const solve = (_, realization) => solveWith(downlink, scheme, source.problem(point, realization))
        solved.set(key, Array.from({ length: 200 }, solve))
      }
      const { n, mean, squares } = momentsOf(solved.get(key).map((result) => result[metric] ?? result.metrics[metric]))
      const combined = Math.hypot(error, Math.sqrt(squares / (n - 1) / n))
      expect(Math.abs(mean - expected), `${key} ${metric}`).toBeLessThan(4 * combined)
    }
    expect(rows).toHaveLength(24)
  })
})

describe('a small allocation, worked by hand', () => {
  const gains = {
    sd: [
      [
        [1, 3],
        [1, 1]
      ]
    ],
    sr: [
      [
        [20, 1],
        [12, 1]
      ]
    ],
    rd: [
      [
        [4, 1],
        [1, 1]
      ],
      [
        [9, 1],
        [1, 1]
      ]
    ]
  }
  const json = { power: 10, weights: [0.5, 0.5], gains }
  const rows = [
    { mode: 'relay', destination: 0, first: 0, second: 0, source1: 3, source2: 0, relays: [1, 1] },
    { mode: 'direct', destination: 1, first: 1, second: 1, source1: 3, source2: 0, relays: [0, 0] }
  ]
  const metricsWith = (more, allocation = rows) =>
    auditImported(downlink, parseProblem(downlink, { ...json, ...more }), allocation).metrics
  // Relayed: 3 + (2 + 3)² = 28. Direct: 3.
  const rates = [Math.log(29), Math.log(4)]
  const bitsPerSecond = (Math.log2(29 * 4) / 2) * 15_000

  it('has its sum rate, lowest rate and fairness', () => {
    const { sumRate, minUserRate, jainIndex } = metricsWith({})
    near(sumRate, sum(rates), 1e-14)
    near(minUserRate, rates[1], 1e-14)
    near(jainIndex, sum(rates) ** 2 / (2 * (rates[0] ** 2 + rates[1] ** 2)), 1e-14)
    expect(metricsWith({}, [rows[1]]).jainIndex).toBe(0.5)
  })

  it('draws half its powers on average, and circuit power only at active nodes', () => {
    near(metricsWith({}).energyEfficiency, bitsPerSecond / 4, 1e-14)
    const hardware = { circuitPower: 2, amplifierEfficiency: 0.25, spacing: 30_000 }
    near(metricsWith(hardware).energyEfficiency, (2 * bitsPerSecond) / (16 + 5 * 2), 1e-14)
    near(metricsWith(hardware, [rows[1]]).energyEfficiency, 30_000 / (6 + 2 * 2), 1e-14)
  })

  it('has no fairness or efficiency where nothing is sent', () => {
    const { jainIndex, energyEfficiency, symbolOutage } = metricsWith({}, [])
    expect([jainIndex, energyEfficiency, symbolOutage]).toEqual([undefined, undefined, 0])
  })

  it('loses the symbol whose relays are out of phase, unless the margin covers that', () => {
    // In opposition: 3 + (3 − 2)² = 4.
    const truth = {
      gains,
      phaseErrors: [
        [
          [Math.PI, 0],
          [0, 0]
        ],
        [
          [0, 0],
          [0, 0]
        ]
      ]
    }
    const { delivery } = audit(downlink, {}, parseProblem(downlink, { ...json, truth }), rows).score
    expect(delivery).toMatchObject({ symbolOutage: 0.5, lostSymbols: [{ row: 0, slot: 1 }] })
    near(delivery.supportedRate, Math.log(5 * 4) / 2, 1e-14)
    near(delivery.goodput, Math.log(4) / 2, 1e-14)
    near(metricsWith({ truth, rateMargin: 8 }).goodput, Math.log((1 + 28 / 8) * (1 + 3 / 8)) / 2, 1e-14)
  })

  it.each([
    [{ snrGap: 0.5 }, /^snrGap: must be a number from 1 to 1,000,000 \(a plain ratio/],
    [{ rateMargin: '3 dB' }, /^rateMargin: /],
    [{ amplifierEfficiency: 35 }, /^amplifierEfficiency: /],
    [{ truth: 3 }, /^truth: must be an object/],
    [{ truth: { gains: { ...gains, sr: [[[1], [1]]] } } }, /^truth.gains.sr\[0\]\[0\]: has length 1/],
    [
      {
        truth: {
          gains,
          phaseErrors: [
            [
              [0, 90],
              [0, 0]
            ],
            [
              [0, 0],
              [0, 0]
            ]
          ]
        }
      },
      /^truth.phaseErrors\[0\]\[0\]\[1\]: /
    ]
  ])('refuses %j by name', (more, message) => {
    expect(() => metricsWith(more)).toThrow(message)
  })

  it('shows enough digits to tell a broken budget from its limit', () => {
    const { violations } = audit(downlink, {}, parseProblem(downlink, { ...json, power: 7.9999999 }), rows)
    expect(violations[0].message).toContain('(8 against 7.9999999)')
  })
})

it('converts each system’s rates to bit/s/Hz', () => {
  const divisors = SYSTEMS.map((system) => 1 / spectralEfficiency(system, 1, 10))
  expect(divisors).toEqual([20 * Math.LN2, 20, 10, 10, 20 * Math.LN2].map((value) => expect.closeTo(value, 12)))
})

it('counts the per-node budgets, spent or not, in the second energy per bit', () => {
  const system = systemOf('per-node')
  const problem = draw('per-node', { carriers: 8, powerDbw: 20 })
  const { objective, metrics } = system.score(problem, solveWith(system, 'direct', problem).allocation)
  near(metrics.budgetEnergyPerBit, 0.7 / objective, 1e-12)
  near(metrics.energyPerBit, 0.1 / objective, 1e-9)
})
