import { describe, expect, it } from 'vitest'
import { Random } from '../../../../src-shared/numerics/random'
import { perNode } from '../../../../src-shared/systems/per-node'
import { drawProblem, readVectors, solveJson, solveWith } from '../../../support/problems'
import { expectClose, expectReferenceMeans, nodesOf } from '../single-budget'
import { bitsOn, bruteForce, expectCertified, flattened, highest, mapLinkGains, randomLink, solve } from './support'

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed)

describe('per-node optimal, against other answers', () => {
  it('passes the reference vectors, with a bound as tight as the plain dual', () => {
    for (const json of readVectors('per-node')) {
      const { achieved, bound } = json.expect
      const result = solveJson(perNode, json)
      expectCertified(result, achieved, json.name)
      expect(result.bound, json.name).toBeLessThanOrEqual(bound + 1e-4 * achieved)
    }
  })

  it('agrees with the reference means', () => {
    expectReferenceMeans(perNode, 'per-node-power', (powerDbw) => ({ powerDbw }), 100)
  })

  it.each([
    [1, 5, 150],
    [2, 1, 100],
    [2, 2, 40],
    [3, 1, 4]
  ])('equals brute force with %i subcarriers and %i relays', (carriers, relays, count) => {
    for (const seed of seeds(count)) {
      const random = new Random(carriers, relays, seed)
      const link = randomLink(random, { carriers, relays, powerDb: 30 * random.uniform() - 15, spreadDb: 15 })
      const [result, optimum] = [solve(link), bruteForce(link)]
      expectCertified(result, optimum, `seed ${seed}`)
      expectClose(result.objective, optimum, 1e-4)
    }
  })

  it('finds how many subcarriers of a flat channel to relay', () => {
    let mixed = 0
    for (const seed of seeds(60)) {
      const random = new Random(1, seed)
      const carriers = 2 + random.below(30)
      const link = flattened(randomLink(random, { carriers, relays: 1, powerDb: 3, spreadDb: 10 }))
      // Subcarriers in one mode share their power equally, since the rate is concave.
      const group = (count, helpers, source) =>
        count === 0 ? 0 : count * bitsOn(link, 0, helpers, [source / count, link.relays[0] / count])
      const byCount = seeds(carriers + 1).map((relayed) =>
        highest(
          (part) => group(relayed, [0], part * link.source) + group(carriers - relayed, [], (1 - part) * link.source),
          50
        )
      )
      const result = solve(link)
      expectCertified(result, Math.max(...byCount), `seed ${seed}`)
      expect(nodesOf(result)).toBeLessThanOrEqual(5)
      if (result.metrics.relayedShare % 1 > 0) mixed++
    }
    expect(mixed).toBeGreaterThan(10)
  })
})

describe('per-node optimal, on worked cases', () => {
  const one = { sd: [0.5], sr: [[10]], rd: [[1]], source: 1, relays: [1] }

  it('spends more source power than the first hop needs once the relay is exhausted', () => {
    const result = solve(one)
    expectClose(result.objective, Math.log2(1 + 0.5 + 1), 1e-6)
    expectClose(result.allocation[0].source1, 1, 1e-6)
  })

  it('takes only what it needs from a relay with spare power', () => {
    const result = solve({ ...one, relays: [1e9] })
    expectClose(result.objective, Math.log2(1 + 10), 1e-6)
    expectClose(result.allocation[0].relays[0], 9.5, 1e-6)
  })

  it('takes only what it needs from a source with spare power', () => {
    const result = solve({ ...one, sd: [0], source: 1e14 })
    expectClose(result.objective, 1, 1e-6)
    expectClose(result.allocation[0].source1, 0.1, 1e-6)
  })

  it('lets identical relays beamform', () => {
    const result = solve({ ...one, sr: [[10], [10], [10]], rd: [[1], [1], [1]], relays: [1, 1, 1] })
    expectClose(result.objective, Math.log2(1 + 0.5 + 9), 1e-6)
    expect(result.metrics.cooperativeShare).toBe(1)
  })

  it('goes direct when the relays have no budget', () => {
    const link = { ...randomLink(new Random(2), { carriers: 12, relays: 3 }), relays: [0, 0, 0] }
    expectClose(solve(link).objective, solve(link, 'direct').objective, 1e-6)
  })

  it('states the gap that a node limit leaves open', () => {
    const json = readVectors('per-node').find(({ name }) => name === 'duality-gap-4')
    const link = { ...json.gains, sd: json.gains.sd[0][0], sr: json.gains.sr[0], rd: json.gains.rd.flat() }
    const result = solve({ ...link, source: json.sourcePower, relays: json.relayPowers }, 'optimal', { nodeLimit: 1 })
    expect(result).toMatchObject({ status: 'limit', note: 'the gap was still open after 1 node' })
    expect(result.bound).toBeGreaterThan(json.expect.achieved * 1.001)
    expect(result.objective).toBeGreaterThan(0.9 * json.expect.achieved)
  })
})

describe('per-node optimal closes the gap', () => {
  const withZeros = (link, random) =>
    mapLinkGains(link, (values) => values.map((gain) => (random.uniform() < 0.3 ? 0 : gain)))
  const twins = (rows) => rows.map((_, relay) => rows[relay % 2])
  const KINDS = {
    'Rayleigh gains': [{}],
    'flat channels': [{}, flattened],
    'nearly flat channels': [
      {},
      (link) => mapLinkGains(link, (values) => values.map((gain) => values[0] + 1e-4 * gain))
    ],
    'three kinds of subcarrier': [{}, (link) => mapLinkGains(link, (values) => values.map((_, k) => values[k % 3]))],
    'whole-number gains': [{}, (link) => mapLinkGains(link, (values) => values.map(Math.floor))],
    'identical relays': [{}, (link) => ({ ...link, sr: twins(link.sr), rd: twins(link.rd) })],
    'scattered nulls': [{}, withZeros],
    'no direct link': [{}, (link) => ({ ...link, sd: link.sd.map(() => 0) })],
    'very unequal budgets': [{ spreadDb: 90 }],
    'low SNR': [{ powerDb: -35 }],
    'very low SNR': [{ powerDb: -200 }],
    'very low SNR on flat channels': [{ powerDb: -90 }, flattened],
    'very high SNR': [{ powerDb: 200 }]
  }

  it.each(Object.keys(KINDS))('with %s, and no scheme passes its bound', (kind) => {
    const [settings, change = (link) => link] = KINDS[kind]
    for (const seed of seeds(60)) {
      const random = new Random(3, seed)
      const size = { carriers: [1, 2, 3, 5, 8, 12, 20, 40][seed % 8], relays: 1 + random.below(7) }
      const link = change(
        randomLink(random, { ...size, powerDb: 20 * random.uniform() - 8, spreadDb: 10, ...settings }),
        random
      )
      const best = solve(link)
      expectCertified(best, best.objective, `seed ${seed}`)
      expect(nodesOf(best)).toBeLessThan(100)
      for (const { id, boundsProtocol } of perNode.schemes.slice(1, seed < 8 ? undefined : 5)) {
        const other = solve(link, id, { iterationLimit: 30 })
        expect(other.objective, `${id}, seed ${seed}: ${other.note}`).toBeLessThanOrEqual(best.bound * (1 + 1e-9))
        if (boundsProtocol) expectCertified(other, other.objective, `${id}, seed ${seed}`)
        if (id === 'dual-subgradient') expect(other.bound).toBeGreaterThanOrEqual(best.objective * (1 - 1e-9))
      }
    }
  })

  it('on every draw of the preset that is tried', () => {
    for (const draw of seeds(270)) {
      expectCertified(solveWith(perNode, 'optimal', drawProblem(perNode, { powerDbw: 10 + 5 * (draw % 9) }, draw)))
    }
  })

  it.each([{ taps: 6 }, { taps: 1 }])('with 3,300 subcarriers and %o', (profile) => {
    for (const powerDbw of [0, 30, 45]) {
      expectCertified(solveWith(perNode, 'optimal', drawProblem(perNode, { ...profile, carriers: 3300, powerDbw })))
    }
  })
})
