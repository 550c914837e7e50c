import { describe, expect, it } from 'vitest'
import { PairingSubproblem } from '../../../src-shared/numerics/dual-decomposition/pairing'
import { PerSubcarrierSubproblem } from '../../../src-shared/numerics/dual-decomposition/per-subcarrier'
import { solveByDualDecomposition } from '../../../src-shared/numerics/dual-decomposition/solve'
import { Random } from '../../../src-shared/numerics/random'
import { optimalPowers, totalLagrangian } from '../../../src-shared/numerics/water-filling'
import { permutations, product } from '../systems/brute-force'
import { expectClose } from '../systems/single-budget'

const CARRIERS = [0, 1, 2, 3]

/** Subcarriers of one type are identical. Odd seeds have only two types. */
const typesOf = (random, seed) => CARRIERS.map((k) => (seed % 2 ? random.below(2) : k))
const draw = (random, count, mean) => Array.from({ length: count }, () => mean * Math.exp(0.5 * random.normal()))

/** Each kind of subproblem, with a list of all its selections. */
const KINDS = {
  'per-subcarrier'(random, seed) {
    const weights = [3, 2, 1]
    const byType = CARRIERS.map(() => weights.map((weight) => draw(random, 1, weight ** 2 / 9)[0]))
    const thresholds = Array.from(typesOf(random, seed).flatMap((type) => byType[type]))
    const subproblem = new PerSubcarrierSubproblem(weights, thresholds)
    const selections = product(CARRIERS.map((k) => [3 * k, 3 * k + 1, 3 * k + 2])).map((candidates) => ({
      candidates,
      thresholds: candidates.map((candidate) => thresholds[candidate]),
      weights: candidates.map((candidate) => weights[candidate % 3])
    }))
    return { subproblem, selections: selections.filter((selection) => !selection.thresholds.includes(Infinity)) }
  },
  pairing(random, seed) {
    const [types, paired, direct] = [typesOf(random, seed), draw(random, 16, 0.4), draw(random, 4, 1)]
    const pairThresholds = types.flatMap((k) => types.map((l) => paired[4 * k + l]))
    const directThresholds = types.map((type) => direct[type])
    const thresholds = [...pairThresholds, ...directThresholds, ...directThresholds]
    const selections = product([permutations(4), product(CARRIERS.map(() => [false, true]))]).map(
      ([partners, relayed]) => {
        const candidates = partners.flatMap((l, k) => (relayed[k] ? [4 * k + l] : [16 + k, 20 + l]))
        return {
          candidates,
          thresholds: candidates.map((candidate) => thresholds[candidate]),
          weights: candidates.map(() => 1)
        }
      }
    )
    return { subproblem: new PairingSubproblem(Float64Array.from(pairThresholds), directThresholds), selections }
  }
}

describe.each(Object.keys(KINDS))('the %s subproblem', (kind) => {
  it('maximises the Lagrangian under the constraints of a node', () => {
    let impossible = 0
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed)
      const { subproblem, selections } = KINDS[kind](random, seed)
      const anySelection = () => selections[random.below(selections.length)]
      const level = 6 * random.uniform()
      const fixed = anySelection().candidates.filter(() => random.below(6) === 0)
      const excluded = new Set(
        anySelection()
          .candidates.filter(() => random.below(5) === 0)
          .map((candidate) => subproblem.symmetryClassOf(candidate))
      )
      const min = random.below(3)
      const includes = subproblem.cardinalitySet(anySelection(), anySelection(), level)
      const cardinality = seed % 3 ? { includes, min, max: [min, min + 1, Infinity][random.below(3)] } : null
      const obeys = ({ candidates }) =>
        fixed.every((candidate) => candidates.includes(candidate)) &&
        candidates.every(
          (candidate) => fixed.includes(candidate) || !excluded.has(subproblem.symmetryClassOf(candidate))
        ) &&
        (!cardinality ||
          (candidates.filter(includes).length >= min && candidates.filter(includes).length <= cardinality.max))

      const found = subproblem.maximiseLagrangian(level, { fixed, excluded, cardinality })
      const best = Math.max(...selections.filter(obeys).map((selection) => totalLagrangian(selection, level)))
      if (found) expect(obeys(found)).toBe(true)
      else impossible++
      // It may also fall back on a dominated candidate, which adds nothing to the Lagrangian.
      if (kind === 'per-subcarrier' && found?.thresholds.includes(Infinity))
        expect(totalLagrangian(found, level)).toBeGreaterThanOrEqual(best - 1e-12)
      else expect(found ? totalLagrangian(found, level) : -Infinity).toBeCloseTo(best, 12)
    }
    expect(impossible).toBeGreaterThan(10)
    expect(impossible).toBeLessThan(200)
  })

  it.each([
    ['with', true],
    ['without', false]
  ])('is solved exactly %s branching on cardinality', (_, mayCount) => {
    let branched = 0
    for (let seed = 0; seed < 400; seed++) {
      const random = new Random(seed)
      const { subproblem, selections } = KINDS[kind](random, seed)
      if (!mayCount) subproblem.cardinalitySet = () => () => false
      const constraint =
        seed % 4 < 2 ? { on: 'power', value: 30 * random.uniform() } : { on: 'rate', value: 14 * random.uniform() }
      const { objective, bound, history } = solveByDualDecomposition(subproblem, constraint, 1000)
      if (history.bounds.length === 1) continue
      branched++
      const best = Math.max(...selections.map((selection) => optimalPowers(selection, constraint).objective))
      expectClose(objective, best, 2e-9)
      expectClose(bound, best, 2e-9)
      expect(Math.min(...history.bounds)).toBeGreaterThanOrEqual(best - 1e-13 * Math.abs(best))
    }
    expect(branched).toBeGreaterThan(20)
  })
})
