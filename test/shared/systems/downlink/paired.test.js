import { describe, expect, it } from 'vitest'
import { Random } from '../../../../src-shared/numerics/random'
import { downlink } from '../../../../src-shared/systems/downlink'
import { parseProblem } from '../../../../src-shared/systems/problem-json'
import { schemeOf } from '../../../../src-shared/systems/registry'
import { drawProblem, solveJson, solveWith } from '../../../support/problems'
import { brutePairedDownlink } from '../brute-force'
import { expectClose, expectOptimal, expectVectorsToPass, nodesOf, randomGains } from '../single-budget'

const UNPAIRED = { paired: 'proposed', 'paired-reference': 'reference' }

function randomProblem(seed, size = { relays: 2, users: 2, carriers: 3 }) {
  const random = new Random(seed)
  const weights = Array.from({ length: size.users }, () => (seed % 3 ? random.uniform() : random.below(3) / 2))
  return { gains: randomGains(random, size), weights, power: size.carriers * 10 ** (2 * random.uniform() - 0.5) }
}

/** Makes one user light but strong, so that a subcarrier changes its user at some power. */
function withRivalUsers({ gains: { sd, sr, rd }, power }) {
  const strengthen = (senders) => senders.map(([heavy, light]) => [heavy.map((gain) => gain / 6), light])
  return { gains: { sd: strengthen(sd), sr, rd: strengthen(rd) }, weights: [1, 0.5], power }
}

/** The lighter user has the stronger links. So as the power rises, all subcarriers change user or mode together. */
function flatProblem(carriers, power, ripple) {
  const random = new Random(carriers)
  const link = (gain) => Array.from({ length: carriers }, () => gain * (1 + ripple * random.uniform()))
  return {
    gains: { sd: [[link(0.01), link(0.5)]], sr: [[link(20)]], rd: [[link(2), link(20)]] },
    weights: [1, 0.6],
    power
  }
}

describe('the paired downlink', () => {
  it('passes the reference vectors', () => expectVectorsToPass(downlink, 'paired'))

  it('serves two users on one direct row', () => {
    const gains = {
      sd: [
        [
          [0, 0.9],
          [0, 0],
          [1, 0]
        ]
      ],
      sr: [[[0, 50]]],
      rd: [
        [
          [0, 0],
          [50, 0],
          [0, 0]
        ]
      ]
    }
    const result = solveJson(downlink, { gains, weights: [1, 1, 1], power: 9 }, 'paired')
    expect(result.allocation).toMatchObject([
      { mode: 'direct', first: 0, second: 1, destination: 2, destination2: 0 },
      { mode: 'relay', first: 1, second: 0, destination: 1 }
    ])
    expect(Math.min(...result.metrics.userRates)).toBeGreaterThan(0)
  })

  it('refuses a size that would not finish', () => {
    const { refuse } = schemeOf(downlink, 'paired')
    expect(refuse({ carriers: 3276, destinations: 8, relays: 4 })).toBeNull()
    expect(refuse({ carriers: 4097, destinations: 1, relays: 1 })).toContain('at most 4,096 subcarriers')
    expect(refuse({ carriers: 3276, destinations: 80, relays: 4 })).toContain('K²·U·N')
  })
})

describe.each(Object.keys(UNPAIRED))('downlink %s', (scheme) => {
  it('equals brute force', () => {
    for (let seed = 0; seed < 30; seed++) {
      const json = randomProblem(seed, { relays: 1 + (seed % 3), users: 2, carriers: 1 + (seed % 3) })
      expectOptimal(solveJson(downlink, json, scheme), brutePairedDownlink(json, scheme))
    }
  })

  it('equals brute force where the budget falls in a jump', () => {
    const inJumps = Array.from({ length: 500 }, (_, seed) => withRivalUsers(randomProblem(seed)))
      .map((json) => [json, solveJson(downlink, json, scheme)])
      .filter(([, result]) => nodesOf(result) > 1)
    expect(inJumps.length).toBeGreaterThan(10)
    for (const [json, result] of inJumps.slice(0, 30)) expectOptimal(result, brutePairedDownlink(json, scheme))
  })

  it('is never below the same protocol without pairing, even at a node limit', () => {
    for (let seed = 0; seed < 100; seed++) {
      const problem = parseProblem(downlink, randomProblem(seed, { relays: 3, users: 3, carriers: 8 }))
      const options = { nodeLimit: seed % 2 ? 1 : 2000 }
      const [withPairing, without] = [scheme, UNPAIRED[scheme]].map((id) => solveWith(downlink, id, problem, options))
      expect(withPairing.objective, withPairing.note).toBeGreaterThanOrEqual(without.objective)
    }
  })

  it('gains nothing on a flat channel, and something on a selective one', () => {
    const gainWith = (channel) => {
      const problem = drawProblem(downlink, { ...channel, powerDbw: 15 })
      return solveWith(downlink, scheme, problem).objective / solveWith(downlink, UNPAIRED[scheme], problem).objective
    }
    expect(gainWith({ taps: 1 })).toBe(1)
    expect(gainWith({ decay: 0 })).toBeGreaterThan(1.01)
  })

  it.each([0, 1e-12, 1e-3])('branches on how many subcarriers change, on a channel that is flat to %d', (ripple) => {
    let branched = 0
    for (let db = 5; db < 65; db += 2) {
      const json = flatProblem(16, 10 ** (db / 10), ripple)
      const result = solveJson(downlink, json, scheme)
      expect(result.status, `${db} dBW`).toBe('optimal')
      expect(nodesOf(result), `${db} dBW`).toBeLessThan(30)
      if (ripple === 0) expectClose(result.objective, solveJson(downlink, json, UNPAIRED[scheme]).objective)
      if (nodesOf(result) > 1) branched++
    }
    expect(branched).toBeGreaterThan(0)
  })
})
