import { describe, expect, it } from 'vitest'
import { Random } from '../../../../src-shared/numerics/random'
import { point } from '../../../../src-shared/parameters'
import { downlink } from '../../../../src-shared/systems/downlink'
import { parseProblem } from '../../../../src-shared/systems/problem-json'
import { drawProblem, solveJson, solveWith } from '../../../support/problems'
import { bruteDownlink, searchRelaySets } from '../brute-force'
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

const EXACT = ['proposed', 'reference', 'fr', 'direct', 'single-relay']
const PAIRED = ['paired', 'paired-reference']
const ALL = downlink.schemes.map(({ id }) => id)

function randomProblem(seed, size = { relays: 3, users: 2, carriers: 4 }) {
  const random = new Random(seed)
  const weights = Array.from({ length: size.users }, () => (seed % 2 ? random.uniform() : random.below(3) / 2))
  return { gains: randomGains(random, size), weights, power: size.carriers * 10 ** (2 * random.uniform() - 0.5) }
}

/** One user and one relay, where the relayed gain is 81/17 and the direct gain 1, up to a ripple. */
function flatProblem(carriers, power, ripple = 0) {
  const random = new Random(carriers)
  const link = (gain) => [[Array.from({ length: carriers }, () => gain * (1 + ripple * random.uniform()))]]
  return { gains: { sd: link(1), sr: link(9), rd: link(9) }, weights: [1], power }
}

describe('exact downlink schemes', () => {
  it('pass the reference vectors', () => expectVectorsToPass(downlink))

  it('agree with the reference means', () =>
    expectReferenceMeans(downlink, 'downlink-power', (powerDbw) => ({ powerDbw }), 100))

  it.each(EXACT)('%s equals brute force', (scheme) => {
    for (let seed = 0; seed < 40; seed++) {
      const json = randomProblem(seed)
      expectOptimal(solveJson(downlink, json, scheme), bruteDownlink(json, scheme))
    }
  })

  it('equal brute force where the budget falls in a jump', () => {
    const inJumps = Array.from({ length: 1000 }, (_, seed) => randomProblem(seed))
      .map((json) => [json, solveJson(downlink, json, 'proposed')])
      .filter(([, result]) => nodesOf(result) > 1)
    expect(inJumps.length).toBeGreaterThan(80)
    for (const [json, result] of inJumps) expectOptimal(result, bruteDownlink(json, 'proposed'))
  })

  it('find the relay set that a search over all subsets finds', () => {
    for (let seed = 0; seed < 150; seed++) {
      const gains = randomGains(new Random(seed), { relays: 1 + (seed % 6), carriers: 1 })
      gains.sd[0][0][0] *= seed % 7
      const result = solveJson(downlink, { gains, weights: [1], power: 1 }, 'fr')
      expectClose(Math.expm1(result.objective), searchRelaySets(gains, 0, 0))
    }
  })

  it('relay with a silent listener where no relay beats the direct link', () => {
    const gains = { sd: [[[5, 5]]], sr: [[[2, 9]]], rd: [[[9, 1]]] }
    const result = solveJson(downlink, { gains, weights: [1], power: 1.3 }, 'fr')
    expectOptimal(result, Math.log(2 * 5))
    expect(result.allocation.map(({ mode, relays }) => [mode, relays[0]])).toEqual([
      ['relay', 0],
      ['relay', 0]
    ])
  })

  it('branch on how many subcarriers of a flat channel are relayed', () => {
    const [carriers, gain] = [200, 81 / 17]
    for (const power of [2500, 3000, 3500]) {
      const rates = Array.from({ length: carriers + 1 }, (_, relayed) => {
        const direct = 2 * (carriers - relayed)
        const level = (power + direct + relayed / gain) / (direct + relayed)
        return direct * Math.log(level) + relayed * Math.log(gain * level)
      })
      const result = solveJson(downlink, flatProblem(carriers, power), 'proposed')
      expectOptimal(result, Math.max(...rates))
      expect(result.metrics.relayedShare).toBe(rates.indexOf(Math.max(...rates)) / carriers)
      expect(nodesOf(result)).toBeLessThanOrEqual(3)
    }
  })

  it.each([1e-15, 1e-6, 1e-3])('close the gap on a channel that is flat to %d', (ripple) => {
    const result = solveJson(downlink, flatProblem(64, 1024, ripple), 'proposed')
    expect(result.status).toBe('optimal')
    expect(nodesOf(result)).toBeLessThan(20)
  })

  it('state the gap that a node limit leaves', () => {
    const problem = parseProblem(downlink, flatProblem(4, 60))
    const stopped = solveWith(downlink, 'proposed', problem, { nodeLimit: 1 })
    expect(stopped).toMatchObject({ status: 'limit', note: 'the gap was still open after 1 node' })
    expect(stopped.bound).toBeGreaterThan(solveWith(downlink, 'proposed', problem).objective)
  })

  it('are unchanged when gains and power scale inversely, and scale with the weights', () => {
    for (let seed = 0; seed < 20; seed++) {
      const json = randomProblem(seed, { relays: 3, users: 3, carriers: 12 })
      const { objective } = solveJson(downlink, json, 'proposed')
      for (const scale of [1e-12, 1e12]) {
        const gains = mapGains(json.gains, (gain) => gain * scale)
        const weights = json.weights.map((weight) => weight * scale)
        expectOptimal(solveJson(downlink, { gains, weights, power: json.power / scale }, 'proposed'), objective * scale)
      }
    }
  })

  it.each([1e-40, 1e-17, 1e-13, 1e-9, 1e20, 1e55])('spend exactly a budget of %d W', (power) => {
    for (let seed = 1; seed < 20; seed += 2) {
      for (const scheme of [...EXACT, ...PAIRED]) {
        const result = solveJson(downlink, { ...randomProblem(seed), power }, scheme)
        expect(result.status, result.note).toBe('optimal')
        expectClose(
          result.allocation.reduce((sum, row) => sum + rowPower(row), 0),
          power,
          1e-12
        )
      }
    }
  })

  it('solve 3,300 subcarriers', () => {
    const problem = drawProblem(downlink, { carriers: 3300, powerDbw: 45, relays: [point(0, -8), point(3, -9)] })
    expect(solveWith(downlink, 'proposed', problem).status).toBe('optimal')
  })
})

describe.each(ALL)('downlink %s', (scheme) => {
  const json = randomProblem(1)

  it.each([
    ['no power', { power: 0 }],
    ['no weights', { weights: [0, 0] }],
    ['no gains', { gains: mapGains(json.gains, () => 0) }],
    ['gains of minus zero', { gains: mapGains(json.gains, () => -0) }]
  ])('gives no rate and spends nothing with %s', (_, change) => {
    const result = solveJson(downlink, { ...json, ...change }, scheme)
    expectOptimal(result, 0)
    expect(result.allocation.map(rowPower)).toEqual([0, 0, 0, 0])
  })

  it('gives a null subcarrier no power', () => {
    const result = solveJson(
      downlink,
      { ...json, gains: mapGains(json.gains, (gain, k) => (k === 2 ? 0 : gain)) },
      scheme
    )
    expect(result.objective).toBeGreaterThan(0)
    expect(rowPower(result.allocation[2])).toBe(0)
  })

  it('never beats the bound of the proposed protocol, with pairing where it pairs', () => {
    for (let seed = 0; seed < 20; seed++) {
      const other = randomProblem(seed, { relays: 2, users: 3, carriers: 1 + (seed % 8) })
      const { objective, note } = solveJson(downlink, other, scheme)
      const { bound } = solveJson(downlink, other, PAIRED.includes(scheme) ? 'paired' : 'proposed')
      expect(objective, note).toBeLessThanOrEqual(bound * (1 + 1e-12))
    }
  })
})
