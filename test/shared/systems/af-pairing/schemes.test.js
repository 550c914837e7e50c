import { describe, expect, it } from 'vitest'
import { Random } from '../../../../src-shared/numerics/random'
import { afPairing } from '../../../../src-shared/systems/af-pairing'
import { exhaustive } from '../../../../src-shared/systems/af-pairing/exhaustive'
import { drawProblem, solveJson, solveWith } from '../../../support/problems'
import { bruteAf } from '../brute-force'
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

const ALL = afPairing.schemes.map(({ id }) => id)
const EXACT = ALL.filter((id) => id !== 'distributed')

function randomProblem(seed, size = { relays: 1 + (seed % 3), carriers: 1 + (seed % 4) }) {
  const random = new Random(seed)
  return { gains: randomGains(random, size), power: size.carriers * 10 ** (2 * random.uniform() - 1.2) }
}

describe('exact AF schemes', () => {
  it('pass the reference vectors', () => expectVectorsToPass(afPairing))

  it('agree with the reference means', () =>
    expectReferenceMeans(afPairing, 'af-power', (carrierPowerDbw) => ({ carrierPowerDbw }), 300))

  it.each(EXACT)('%s equals brute force', (scheme) => {
    for (let seed = 0; seed < 60; seed++) {
      const json = randomProblem(seed)
      expectOptimal(solveJson(afPairing, json, scheme), bruteAf(json, scheme))
    }
  })

  it('equal brute force where the budget falls in a jump', () => {
    const inJumps = Array.from({ length: 3000 }, (_, seed) => randomProblem(seed, { relays: 3, carriers: 5 }))
      .map((json) => [json, solveJson(afPairing, json, 'optimal')])
      .filter(([, result]) => nodesOf(result) > 1)
    expect(inJumps.length).toBeGreaterThan(15)
    for (const [json, result] of inJumps) expectOptimal(result, bruteAf(json, 'optimal'))
  })

  it('close the gap where two bands of equal subcarriers tie', () => {
    // Band 0 with band 0 is strong and leaves 1 with 1 dead; crossing the bands gives two fair pairs.
    const bands = (even, odd) => Array.from({ length: 24 }, (_, k) => (k % 2 ? odd : even))
    const gains = { sr: [[bands(40, 0), bands(8, 0), bands(0, 8)]], rd: [[bands(40, 0)], [bands(0, 8)], [bands(8, 0)]] }
    let branched = 0
    for (let power = 70; power < 125; power += 7.3) {
      const nats = Array.from({ length: 13 }, (_, strong) => {
        const fair = 2 * (12 - strong)
        const level = (power + strong / 10 + fair / 2) / (strong + fair)
        return strong * Math.log(10 * level) + fair * Math.log(2 * level)
      })
      const result = solveJson(afPairing, { gains, power }, 'optimal')
      expectOptimal(result, Math.max(...nats) / Math.log(4))
      expect(nodesOf(result)).toBeLessThan(60)
      if (nodesOf(result) > 1) branched++
    }
    expect(branched).toBeGreaterThan(2)
  })

  it('report the true rate beside the approximate one', () => {
    const result = solveJson(afPairing, { gains: { sr: [[[4]]], rd: [[[4]]] }, power: 1 }, 'optimal')
    expectOptimal(result, 0.5)
    expectClose(result.metrics.trueRate, Math.log2(1 + 4 / 5) / 2)
    expectClose(result.metrics.relativePrice, 0.5)
  })

  it.each([1e-40, 1e-17, 1e-13, 1e-9, 1e20, 1e55])('stay exact at %d W', (power) => {
    for (let seed = 0; seed < 12; seed++) {
      const json = { ...randomProblem(seed, { relays: 2, carriers: 4 }), power }
      const [optimal, searched] = ['optimal', 'exhaustive'].map((scheme) => solveJson(afPairing, json, scheme))
      expectOptimal(optimal, searched.objective)
    }
  })

  it('solve 256 subcarriers', () => {
    const problem = drawProblem(afPairing, { carriers: 256, carrierPowerDbw: 0 })
    expect(solveWith(afPairing, 'optimal', problem).status).toBe('optimal')
  })
})

describe('exhaustive search', () => {
  it.each([
    [{ carriers: 7, relays: 2 }, null],
    [{ carriers: 11, relays: 1 }, '11! = 39,916,800 cases'],
    [{ carriers: 16, relays: 2 }, '16!·2¹⁶ ≈ 1.37×10¹⁸ cases'],
    [{ carriers: 200, relays: 1 }, '200! ≈ 7.89×10³⁷⁴ cases']
  ])('names the size of %o where it is too large', (size, expected) => {
    expect(exhaustive.refuse(size, { caseLimit: 1e7 })).toEqual(expected && expect.stringContaining(expected))
  })

  it('does not start on a problem that it refuses', () => {
    const result = solveWith(afPairing, 'exhaustive', drawProblem(afPairing))
    expect(result).toMatchObject({ status: 'failed', note: expect.stringContaining('16!') })
  })
})

describe.each(ALL)('af-pairing %s', (scheme) => {
  const json = randomProblem(1, { relays: 2, carriers: 3 })

  it.each([
    ['no power', { power: 0 }],
    ['no gains', { gains: mapGains(json.gains, () => 0) }],
    ['gains of minus zero', { gains: mapGains(json.gains, () => -0) }]
  ])('gives no rate and spends nothing with %s', (_, change) => {
    const result = solveJson(afPairing, { ...json, ...change }, scheme)
    expect(result.objective, result.note).toBe(0)
    expect(result.allocation.map(rowPower)).toEqual([0, 0, 0])
    expect(Object.values(result.metrics).filter((value) => !Number.isFinite(value))).toEqual([])
  })

  it('gives a null subcarrier no power', () => {
    const result = solveJson(
      afPairing,
      { power: 5, gains: mapGains(json.gains, (gain, k) => (k === 2 ? 0 : gain)) },
      scheme
    )
    expect(result.objective).toBeGreaterThan(0)
    expect(result.allocation.filter((row) => (row.first === 2 || row.second === 2) && rowPower(row) > 0)).toEqual([])
  })

  it('never beats the bound, and is unchanged when gains and power scale inversely', () => {
    for (let seed = 0; seed < 12; seed++) {
      const other = randomProblem(seed)
      const { objective } = solveJson(afPairing, other, scheme)
      expect(objective).toBeLessThanOrEqual(solveJson(afPairing, other, 'optimal').bound * (1 + 1e-12))
      for (const scale of [1e-12, 1e12]) {
        const scaled = { gains: mapGains(other.gains, (gain) => gain * scale), power: other.power / scale }
        expectClose(solveJson(afPairing, scaled, scheme).objective, objective)
      }
    }
  })
})
