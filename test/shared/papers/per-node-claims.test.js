import { describe, expect, it } from 'vitest'
import * as claims from '../../../src-shared/papers/per-node/claims'

/** Forty like draws at 10 and 50 dBW, from a function of scheme, power and metric. */
const evidenceOf = (value) => ({
  points: [[10], [50]],
  where: String,
  values: (scheme, [power], metric = 'objective') => new Float64Array(40).fill(value(scheme, power, metric))
})

/** The heuristic scores 100 in everything. */
const iterativeAt = (low, high) => (scheme, power, metric) =>
  scheme === 'heuristic' ? 100 : [power === 10 ? low : high].flat().at(metric === 'objective' ? 0 : -1)

describe('per-node claims', () => {
  it.each([
    [claims.higherRate('iterative', 'heuristic'), iterativeAt(120, 99.999), iterativeAt(120, 99.9)],
    [claims.lowerEnergy('iterative', 'heuristic'), iterativeAt(80, 100.001), iterativeAt(100.1, 80)],
    [claims.betterOnOneDraw('iterative', 'heuristic'), iterativeAt([120, 80], 100), iterativeAt([120, 101], 100)],
    [claims.savesMostAtLowPower('iterative'), iterativeAt(50, 90), iterativeAt(90, 50)],
    [claims.dualIsOptimal, (scheme) => (scheme === 'optimal' ? 9.05 : 9), (scheme) => (scheme === 'optimal' ? 9.2 : 9)],
    [
      claims.onlyDualCooperates,
      (scheme) => Number(scheme === 'dual-subgradient'),
      (scheme) => Number(scheme !== 'heuristic')
    ],
    [claims.relaysCooperate, () => 0.1, () => 0]
  ])('$statement', (claim, bearsOut, refutes) => {
    expect(claim.check(evidenceOf(bearsOut)).verdict).toBe('reproduced')
    expect(claim.check(evidenceOf(refutes)).verdict).toBe('not reproduced')
  })

  it('counts the budgets only in the other reading', () => {
    const claim = claims.lowerEnergy('iterative', 'heuristic')
    const evidence = evidenceOf((scheme, _, metric) => (scheme === 'heuristic' ? 2 : metric === 'energyPerBit' ? 3 : 1))
    expect([claim, ...claim.readings].map(({ check }) => check(evidence).verdict)).toEqual([
      'not reproduced',
      'reproduced'
    ])
  })
})
