import { describe, expect, it } from 'vitest'
import { presetsOf, presetStudy } from '../../../src-shared/papers/presets'
import { planStudy } from '../../../src-shared/study/plan'
import { perNode } from '../../../src-shared/systems/per-node'
import * as claims from '../../../src-shared/papers/per-node/claims'

/** Two like draws at 10 and 50 dBW, from a function of scheme, power and metric. */
const evidenceOf = (value) => ({
  points: [[10], [50]],
  values: (scheme, [power], metric = 'objective') => new Float64Array(2).fill(value(scheme, power, metric))
})

/** The heuristic scores 100 in everything. */
const iterativeAt = (low, high) => (scheme, power, metric) =>
  scheme === 'heuristic' ? 100 : [power === 10 ? low : high].flat().at(metric === 'objective' ? 0 : -1)

describe('per-node claims', () => {
  it.each([
    [claims.higherRate('iterative', 'heuristic'), iterativeAt(120, 99.999), iterativeAt(120, 99.9)],
    [claims.lowerEnergy('iterative', 'heuristic'), iterativeAt(80, 100.001), iterativeAt(100.1, 80)],
    [claims.betterOnEveryDraw('iterative', 'heuristic'), iterativeAt([120, 80], 100), iterativeAt([120, 101], 100)],
    [claims.savesMostAtLowPower('iterative'), iterativeAt(50, 90), iterativeAt(90, 50)],
    [claims.dualIsOptimal, (scheme) => (scheme === 'optimal' ? 9.05 : 9), (scheme) => (scheme === 'optimal' ? 9.2 : 9)],
    [claims.relaysCooperate, () => 0.1, () => 0]
  ])('$statement', (claim, bearsOut, refutes) => {
    expect(claim.check(evidenceOf(bearsOut)).verdict).toBe('reproduced')
    expect(claim.check(evidenceOf(refutes)).verdict).toBe('not reproduced')
  })

  it.each(presetsOf(perNode))('$id runs all that its claims ask for', ({ id, claims = [] }) => {
    const { study, points } = planStudy(presetStudy(id), [])
    expect(points.length).toBeGreaterThan(0)
    const values = (scheme, at, metric = 'objective') => {
      expect(study.schemes.map(({ name }) => name)).toContain(scheme)
      expect(points.map((point) => point.at)).toContainEqual(at)
      expect(perNode.metrics.map(({ key }) => key)).toContain(metric)
      return Float64Array.of(1, 2)
    }
    for (const claim of claims) claim.check({ points: points.map(({ at }) => at), values })
  })
})
