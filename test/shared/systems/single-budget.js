// Problems and checks that the tests of downlink, af-pairing and min-power share.
import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { momentsOf } from '../../../src-shared/numerics/statistics'
import { presetsOf } from '../../../src-shared/papers/presets'
import { drawProblem, readVectors, solveJson, solveWith } from '../../support/problems'

const SHAPES = {
  fading: (random) => () => -Math.log(random.uniform()),
  holes: (random) => () => (random.below(4) === 0 ? 0 : -Math.log(random.uniform())),
  ties: (random) => () => 1 + random.below(2),
  flat: (random, level) => () => level,
  nearlyFlat: (random, level) => () => level * (1 + 0.02 * random.uniform()),
  twoBands: (random, level) => (k) => (k % 2 === 0 ? level : 1 / level)
}

/** Gains for a problem file, in a random one of the shapes. Relay links are the stronger on average. */
export function randomGains(random, { relays, users = 1, carriers }) {
  const shape = Object.values(SHAPES)[random.below(Object.keys(SHAPES).length)]
  const links = (senders, receivers, mean) =>
    Array.from({ length: senders }, () =>
      Array.from({ length: receivers }, () => {
        const gainAt = shape(random, 0.3 + 1.5 * random.uniform())
        return Array.from({ length: carriers }, (_, k) => mean * gainAt(k))
      })
    )
  return { sd: links(1, users, 1), sr: links(1, relays, 6), rd: links(relays, users, 6) }
}

export function mapGains(gains, change) {
  const mapLink = ([link, senders]) => [link, senders.map((receivers) => receivers.map((values) => values.map(change)))]
  return Object.fromEntries(Object.entries(gains).map(mapLink))
}

export function expectClose(actual, expected, tolerance = 1e-8) {
  expect(actual).toBeTypeOf('number')
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected)
  )
}

export function expectOptimal(result, objective, tolerance) {
  expect(result.status, result.note).toBe('optimal')
  expectClose(result.objective, objective, tolerance)
  expectClose(result.bound, objective, tolerance)
}

export const nodesOf = (result) => result.traces.find((trace) => trace.step === 'Node').values.length

export const rowPower = (row) => row.relays.reduce((sum, watts) => sum + watts, row.source1 + row.source2)

/** The tests of the reference's `check`: no worse than the best known, with a bound as tight as the plain dual's. */
export function expectVectorsToPass(system, file = system.id) {
  const sign = system.metrics[0].better === 'lower' ? -1 : 1
  for (const json of readVectors(file)) {
    const { achieved, bound, exhaustive } = json.expect
    const result = solveJson(system, json)
    expectOptimal(result, exhaustive ? achieved : result.objective)
    expect(sign * (achieved - result.objective), json.name).toBeLessThanOrEqual(1e-8 * achieved)
    expect(sign * (result.bound - bound), json.name).toBeLessThanOrEqual(1e-8 * achieved)
  }
}

/** Each of a preset's reference means lies within four combined standard errors of ours. */
export function expectReferenceMeans(system, presetId, scenarioAt, draws) {
  const rows = readFileSync(new URL('../../fixtures/means.csv', import.meta.url), 'utf8')
    .split('\n')
    .map((line) => line.split(','))
    .filter(([preset]) => preset === presetId)
  const { study } = presetsOf(system).find(({ id }) => id === presetId)
  expect(rows.length).toBeGreaterThan(0)
  for (const [, x, scheme, , mean, error] of rows) {
    expect(study.schemes).toContain(scheme)
    const results = Array.from({ length: draws }, (_, draw) =>
      solveWith(system, scheme, drawProblem(system, { ...study.scenario, ...scenarioAt(Number(x)) }, draw))
    )
    expect(results.filter(({ status }) => status !== 'optimal')).toEqual([])
    const ours = momentsOf(results.map(({ objective }) => objective))
    const combined = Math.sqrt(ours.squares / (draws - 1) / draws + error ** 2)
    expect(Math.abs(ours.mean - mean), `${scheme} at ${x}`).toBeLessThan(4 * combined)
  }
}
