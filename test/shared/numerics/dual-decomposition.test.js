import { describe, expect, it } from 'vitest'
import { PairingSubproblem } from '../../../src-shared/numerics/dual-decomposition/pairing'
import { PairingCandidates } from '../../../src-shared/numerics/dual-decomposition/pairing-candidates'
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
  pairing: (random, seed) => pairingOf(random, typesOf(random, seed), [1]),
  'two-mode pairing': (random, seed) => pairingOf(random, typesOf(random, seed).slice(1), [1, 0.6])
}

function pairingOf(random, types, weights) {
  const carriers = types.length
  const tables = weights.map((weight) => draw(random, 16, 0.4 * weight ** 2))
  const channels = {
    carriers,
    weights,
    directThresholds: weights.flatMap((weight) => {
      const byType = draw(random, 4, weight ** 2)
      return [...types, ...types].map((type) => byType[type])
    }),
    pairThreshold: (mode, k, l) => tables[mode][4 * types[k] + types[l]],
    writePairThresholds: (mode, k, row) => row.set(types.map((_, l) => channels.pairThreshold(mode, k, l)))
  }
  const numbering = new PairingCandidates(channels)
  const modes = weights.map((_, mode) => mode)
  const usesOf = (l, k) => [
    ...modes.map((mode) => [numbering.pair(mode, k, l)]),
    ...product([k, carriers + l].map((subcarrier) => modes.map((mode) => numbering.direct(mode, subcarrier))))
  ]
  const selections = permutations(carriers)
    .flatMap((partners) => product(partners.map(usesOf)))
    .map((uses) => uses.flat())
    .map((candidates) => ({
      candidates,
      thresholds: candidates.map((candidate) => numbering.thresholdOf(candidate)),
      weights: candidates.map((candidate) => numbering.weightOf(candidate))
    }))
  return { subproblem: new PairingSubproblem(channels), selections }
}

describe.each(Object.keys(KINDS))('the %s subproblem', (kind) => {
  it('maximises the Lagrangian under the constraints of a node', () => {
    let impossible = 0
    let missed = 0
    for (let seed = 0; seed < 200; seed++) {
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
      const set = subproblem.cardinalitySet(anySelection(), anySelection(), level)
      const cardinality = seed % 3 ? { set, min, max: [min, min + 1, Infinity][random.below(3)] } : null
      const obeysCandidates = ({ candidates }) =>
        fixed.every((candidate) => candidates.includes(candidate)) &&
        candidates.every(
          (candidate) => fixed.includes(candidate) || !excluded.has(subproblem.symmetryClassOf(candidate))
        )
      const obeysCount = (selection) =>
        !cardinality ||
        (subproblem.countIn(set, selection) >= min && subproblem.countIn(set, selection) <= cardinality.max)

      const found = subproblem.maximiseLagrangian(level, { fixed, excluded, cardinality })
      const best = Math.max(
        ...selections
          .filter(obeysCandidates)
          .filter(obeysCount)
          .map((selection) => totalLagrangian(selection, level))
      )
      if (found) expect(obeysCandidates(found)).toBe(true)
      else impossible++
      // The result is only a bound where it misses the count, or falls back on a dominated candidate.
      if (found && (!obeysCount(found) || found.thresholds.includes(Infinity))) {
        expect(totalLagrangian(found, level)).toBeGreaterThanOrEqual(best - 1e-12)
        if (!obeysCount(found)) missed++
      } else {
        expect(found ? totalLagrangian(found, level) : -Infinity).toBeCloseTo(best, 12)
      }
    }
    expect(impossible).toBeGreaterThan(5)
    expect(impossible).toBeLessThan(130)
    expect(missed).toBeLessThanOrEqual(kind === 'per-subcarrier' ? 0 : 4)
  })

  it.each([
    ['with', true],
    ['without', false]
  ])('is solved exactly %s branching on cardinality', (_, mayCount) => {
    let branched = 0
    for (let seed = 0; seed < 250; seed++) {
      const random = new Random(seed)
      const { subproblem, selections } = KINDS[kind](random, seed)
      if (!mayCount) subproblem.countIn = () => 0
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
    expect(branched).toBeGreaterThan(10)
  })
})
