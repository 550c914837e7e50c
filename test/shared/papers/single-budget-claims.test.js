import { describe, expect, it } from 'vitest'
import { presetsOf, presetStudy } from '../../../src-shared/papers/presets'
import { planStudy } from '../../../src-shared/study/plan'
import { afPairing } from '../../../src-shared/systems/af-pairing'
import * as af from '../../../src-shared/papers/af-pairing/claims'
import { downlink } from '../../../src-shared/systems/downlink'
import * as down from '../../../src-shared/papers/downlink/claims'
import { minPower } from '../../../src-shared/systems/min-power'
import * as least from '../../../src-shared/papers/min-power/claims'
import { drawProblem, solveWith } from '../../support/problems'

const PRESETS = [downlink, afPairing, minPower].flatMap((system) =>
  presetsOf(system).map((preset) => [preset.id, system, preset])
)

describe('presets of the single-budget systems', () => {
  it.each(PRESETS)('%s solves at every point, and holds what its claims ask for', (id, system, { claims = [] }) => {
    const { study, points } = planStudy(presetStudy(id), [])
    const results = new Map()
    for (const { at, scenario } of points) {
      const problems = [0, 1].map((draw) => drawProblem(system, scenario, draw))
      for (const { name, scheme, options } of study.schemes) {
        const solved = problems.map((problem) => solveWith(system, scheme, problem, options))
        for (const { objective, note } of solved) expect(objective, note).toBeGreaterThan(0)
        results.set(`${name} ${at}`, solved)
      }
    }
    const values = (name, at, metric = 'objective') => {
      const [key, entry] = metric.split('.')
      return Float64Array.from(results.get(`${name} ${at}`), ({ objective, metrics }) => {
        const value = { objective, ...metrics }[key]
        return entry ? value[entry] : value
      })
    }
    const evidence = { points: points.map(({ at }) => at), values, where: String }
    for (const claim of claims) expect(claim.check(evidence).measured).toMatch(/\d/)
  })
})

const by = (table) => (scheme) => table[scheme]
const POSITIONS = [0.1, 0.5, 0.9]

/** A claim, its sweep, and values (by scheme, x and metric) that bear it out and that refute it. */
const CASES = [
  [down.neverBehind, [35], by({ proposed: 2, reference: 2 }), by({ proposed: 2, reference: 2.001 })],
  [down.closeAtLowPower, [35], by({ proposed: 104, reference: 100 }), by({ proposed: 106, reference: 100 })],
  [down.farAheadAtHighPower, [60], by({ proposed: 126, reference: 100 }), by({ proposed: 124, reference: 100 })],
  [down.relaysCooperate(35, ['proposed', 'reference']), [35], () => 0.1, by({ proposed: 0, reference: 0.1 })],
  [down.aheadOnOneDraw(35, 0), [35], by({ proposed: 1.001, reference: 1 }), () => 1],
  [down.aheadOnOneDraw(60, 25), [60], by({ proposed: 126, reference: 100 }), by({ proposed: 124, reference: 100 })],
  [
    down.allThreeAtOnce,
    [60],
    (_, x, metric) => Number(metric === 'userRates.0'),
    (_, x, metric) => Number(['userRates.0', 'relayedShare'].includes(metric))
  ],
  [down.directAtHighPower, [60], () => 0.009, () => 0.011],
  [down.equalPowerAtHighPower, [60], () => 4, () => 6],
  [down.heaviestUserTakesAll, [60], (_, x, metric) => (metric === 'userRates.0' ? 400 : 1), () => 1],
  [down.subgradientIsOptimal, [35], () => 1, by({ proposed: 1, 'proposed-subgradient': 0.998 })],
  [af.equalsExhaustive, [2], () => 1, by({ optimal: 1.001, exhaustive: 1 })],
  [af.beatsBestRelay, [5, 15], by({ optimal: 2, 'best-relay': 1 }), (scheme, x) => (scheme === 'optimal' ? x : 10)],
  [
    af.equalFixedIsWorst,
    [5],
    (scheme) => (scheme === 'equal-fixed' ? 1 : 2),
    (scheme) => (scheme === 'equal-power' ? 2 : 1)
  ],
  [
    af.bothStepsAreBest,
    [0.5],
    (scheme) => (scheme === 'optimal' ? 2 : 1),
    (scheme) => (scheme === 'equal-power' ? 1 : 2)
  ],
  [af.powerMattersNearTheEnds, POSITIONS, (scheme, x) => (scheme === 'equal-power' && x !== 0.5 ? 1 : 2), () => 1],
  [af.pairingMattersInTheMiddle, POSITIONS, (scheme, x) => (scheme === 'equal-power' && x === 0.5 ? 2 : 1), () => 1],
  [af.priceNearItsLimit, [40], () => 0.99, () => 0.97],
  [af.settlesInTwentyRounds, [15], () => 20, () => 30],
  [af.distributedIsOptimal, [15], () => 1, by({ optimal: 1.002, distributed: 1 })],
  [
    least.pairingSavesPower,
    [0.5],
    by({ optimal: 1, 'fixed-pairing': 2, direct: 3 }),
    by({ optimal: 1, 'fixed-pairing': 3, direct: 2 })
  ],
  [least.leastPowerInTheMiddle, POSITIONS, (_, x) => 1 + (x - 0.5) ** 2, (_, x) => x],
  [least.mostRelayedInTheMiddle, POSITIONS, (_, x) => 1 - (x - 0.5) ** 2, (_, x) => x],
  [least.moreCarriersNeedLess, [64, 16, 32], (_, x) => 1 / x, (_, x) => Math.abs(x - 30)],
  [
    least.moreCarriersGainMore,
    [16, 32],
    (scheme, x) => (scheme === 'optimal' ? 1 : x),
    (scheme, x) => (scheme === 'optimal' ? x : 99)
  ],
  [least.moreCarriersRelayMore, [16, 32], (_, x) => x / 64, (_, x) => 1 / x],
  [least.bisectionIsNearlyOptimal, [0.5], by({ optimal: 100, bisection: 101 }), by({ optimal: 100, bisection: 103 })]
]

describe('claims of the single-budget systems', () => {
  it.each(CASES.map((entry) => [entry[0].statement, ...entry]))('%s', (_, claim, sweep, ...worlds) => {
    const verdicts = worlds.map((valueOf) => {
      const values = (scheme, [x], metric) => new Float64Array(40).fill(valueOf(scheme, x, metric))
      return claim.check({ points: sweep.map((x) => [x]), values, where: String }).verdict
    })
    expect(verdicts).toEqual(['reproduced', 'not reproduced'])
  })
})
