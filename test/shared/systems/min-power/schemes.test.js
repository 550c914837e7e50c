import { describe, expect, it } from 'vitest'
import { Random } from '../../../../src-shared/numerics/random'
import { point } from '../../../../src-shared/parameters'
import { minPower } from '../../../../src-shared/systems/min-power'
import { parseProblem } from '../../../../src-shared/systems/problem-json'
import { drawProblem, solveJson, solveWith } from '../../../support/problems'
import { bruteMinPower } from '../brute-force'
import {
  expectClose,
  expectOptimal,
  expectReferenceMeans,
  expectVectorsToPass,
  mapGains,
  nodesOf,
  randomGains,
  rowPower
} from '../single-budget'

const EXACT = ['optimal', 'fixed-pairing', 'direct', 'reference', 'fr']
const rateOf = (problem, { allocation }) => minPower.score(problem, allocation).userRates[0]

function randomProblem(seed, carriers = 4) {
  const random = new Random(seed)
  return { gains: randomGains(random, { relays: 1, carriers }), rate: carriers * (0.1 + 3 * random.uniform()) }
}

/** The relayed gain is 81/17 and the direct gain 1, up to a ripple. */
function flatProblem(carriers, rate, ripple = 0) {
  const random = new Random(carriers)
  const link = (gain) => [[Array.from({ length: carriers }, () => gain * (1 + ripple * random.uniform()))]]
  return { gains: { sd: link(1), sr: link(9), rd: link(9) }, rate }
}

describe('exact min-power schemes', () => {
  it('pass the reference vectors', () => expectVectorsToPass(minPower))

  it('agree with the reference means', () =>
    expectReferenceMeans(minPower, 'min-power-position', (x) => ({ relays: [point(x, 0)] }), 150))

  it.each(EXACT)('%s equals brute force', (scheme) => {
    for (let seed = 0; seed < 60; seed++) {
      const json = randomProblem(seed, 1 + (seed % 4))
      const [result, least] = [solveJson(minPower, json, scheme), bruteMinPower(json, scheme)]
      if (least === Infinity) expect(result.status).toBe('infeasible')
      else expectOptimal(result, least)
    }
  })

  it.each(['optimal', 'fixed-pairing'])('%s equals brute force where the rate falls in a jump', (scheme) => {
    const inJumps = Array.from({ length: 1400 }, (_, seed) => randomProblem(seed))
      .map((json) => [json, solveJson(minPower, json, scheme)])
      .filter(([, result]) => result.traces && nodesOf(result) > 1)
    expect(inJumps.length).toBeGreaterThan(80)
    for (const [json, result] of inJumps) expectOptimal(result, bruteMinPower(json, scheme))
  })

  it.each(['optimal', 'fixed-pairing'])('%s branches on how many pairs of a flat channel are relayed', (scheme) => {
    const [carriers, gain] = [48, 81 / 17]
    for (const rate of [140, 150, 160]) {
      const powers = Array.from({ length: carriers + 1 }, (_, relayed) => {
        const direct = 2 * (carriers - relayed)
        const level = Math.exp((rate * Math.log(4) - relayed * Math.log(gain)) / (direct + relayed))
        return direct * (level - 1) + relayed * (level - 1 / gain)
      })
      const result = solveJson(minPower, flatProblem(carriers, rate), scheme)
      expectOptimal(result, Math.min(...powers))
      expect(result.metrics.relayedShare).toBe(powers.indexOf(Math.min(...powers)) / carriers)
      expect(nodesOf(result)).toBe(3)
    }
  })

  it.each([1e-15, 1e-6, 1e-3])('close the gap on a channel that is flat to %d', (ripple) => {
    const result = solveJson(minPower, flatProblem(48, 150, ripple), 'optimal')
    expect(result.status).toBe('optimal')
    expect(nodesOf(result)).toBeLessThan(20)
  })

  it.each([1e-40, 1e-17, 1e-12, 1e-6, 5, 1500])('meet a rate of %d with equality', (rate) => {
    for (let seed = 0; seed < 15; seed++) {
      const json = randomProblem(seed)
      const problem = parseProblem(minPower, { gains: mapGains(json.gains, (gain) => gain || 0.5), rate })
      for (const scheme of EXACT) {
        const result = solveWith(minPower, scheme, problem)
        expect(result.status, result.note).toBe('optimal')
        expectClose(rateOf(problem, result), rate, 1e-12)
      }
    }
  })

  it('are unchanged, but for the unit, when the gains scale', () => {
    for (let seed = 0; seed < 20; seed++) {
      const json = randomProblem(seed, 16)
      const { objective } = solveJson(minPower, json, 'optimal')
      for (const scale of [1e-12, 1e12]) {
        const gains = mapGains(json.gains, (gain) => gain * scale)
        expectOptimal(solveJson(minPower, { ...json, gains }, 'optimal'), objective / scale)
      }
    }
  })

  it('pair a 5G carrier of 3,276 subcarriers', () => {
    const problem = drawProblem(minPower, { carriers: 3276 })
    const [paired, unpaired] = ['optimal', 'fixed-pairing'].map((scheme) => solveWith(minPower, scheme, problem))
    expect(paired.status).toBe('optimal')
    expect(paired.objective).toBeLessThan(unpaired.objective)
  })

  it('find the one usable subcarrier that a large problem’s sample misses', () => {
    const link = [[Array.from({ length: 1030 }, (_, k) => (k === 7 ? 2 : 0))]]
    const gains = { sd: mapGains({ link }, () => 0).link, sr: link, rd: link }
    expectOptimal(solveJson(minPower, { gains, rate: 1 }, 'optimal'), 3)
  })

  it('reach the destination through the relay alone, where pairing allows it', () => {
    const json = { gains: { sd: [[[0, 0]]], sr: [[[2, 0]]], rd: [[[0, 2]]] }, rate: 1 }
    expectOptimal(solveJson(minPower, json, 'optimal'), 3)
    expect(solveJson(minPower, json, 'fixed-pairing').status).toBe('infeasible')
  })
})

it.each(['optimal', 'fixed-pairing', 'direct', 'bisection'])(
  'min-power %s reaches a rate that overflows only when relayed',
  (scheme) => {
    expectClose(Math.log(solveJson(minPower, flatProblem(1, 900), scheme).objective), 900 * Math.LN2, 3e-3)
  }
)

describe('the paper’s bisection', () => {
  it('halves the multiplier from 1 and stops within ε above the rate', () => {
    for (let draw = 0; draw < 5; draw++) {
      const problem = drawProblem(minPower, { carriers: 32 }, draw)
      const result = solveWith(minPower, 'bisection', problem)
      const exact = solveWith(minPower, 'optimal', problem).objective
      expect(result.status).toBe('feasible')
      expect(result.traces[0].values.slice(0, 3)).toEqual([1, 0.5, 0.25])
      expectClose(rateOf(problem, result), 100.5, 0.005)
      expect(result.objective).toBeGreaterThanOrEqual(exact)
      expect(result.bound).toBeLessThanOrEqual(exact * (1 + 1e-12))
    }
  })

  it('doubles the multiplier first where 1 is too low', () => {
    expect(solveJson(minPower, flatProblem(2, 20), 'bisection').traces[0].values.slice(0, 3)).toEqual([1, 2, 4])
  })

  it('says that its rule never fired where the rate lies in a jump', () => {
    const problem = parseProblem(minPower, flatProblem(16, 48))
    const result = solveWith(minPower, 'bisection', problem)
    expect(result).toMatchObject({ status: 'limit', note: expect.stringContaining('never came within ε') })
    expect(rateOf(problem, result)).toBeGreaterThan(49)
    expect(solveWith(minPower, 'bisection', problem, { iterationLimit: 3 }).note).toContain('3 halvings')
  })
})

describe.each([...EXACT, 'bisection'])('min-power %s', (scheme) => {
  const json = flatProblem(3, 4, 1)
  const dead = mapGains(json.gains, () => -0)

  it('reports a link with no gain as infeasible', () => {
    const result = solveJson(minPower, { ...json, gains: dead }, scheme)
    expect(result).toMatchObject({
      status: 'infeasible',
      objective: null,
      note: expect.stringContaining('usable gain')
    })
  })

  it.each([3200, 1e60])('reports a rate of %d, which no double can pay for, as infeasible', (rate) => {
    const result = solveJson(minPower, { ...json, rate }, scheme)
    expect(result).toMatchObject({ status: 'infeasible', note: expect.stringContaining('10³⁰⁰') })
  })

  it('spends nothing on a rate of 0', () => {
    for (const gains of [json.gains, dead]) expect(solveJson(minPower, { gains, rate: 0 }, scheme).objective).toBe(0)
  })

  it('gives a null subcarrier no power', () => {
    const result = solveJson(
      minPower,
      { ...json, gains: mapGains(json.gains, (gain, k) => (k === 1 ? 0 : gain)) },
      scheme
    )
    expect(result.objective).toBeGreaterThan(0)
    expect(result.allocation.filter((row) => row.first === 1).map(rowPower)).toEqual([0])
  })
})
