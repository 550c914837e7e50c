import { describe, expect, it } from 'vitest'
import { optimise } from '../../../src-shared/numerics/branching'
import { Menu } from '../../../src-shared/numerics/menu'
import { Pairing } from '../../../src-shared/numerics/pairing'
import { Random } from '../../../src-shared/numerics/random'
import { totalSurplus, waterFill } from '../../../src-shared/numerics/water-filling'
import { permutations, product } from '../systems/brute-force'
import { expectClose } from '../systems/single-budget'

const CARRIERS = [0, 1, 2, 3]

/** Subcarriers of one type are identical. Odd seeds have only two types. */
const typesOf = (random, seed) => CARRIERS.map((k) => (seed % 2 ? random.below(2) : k))
const draw = (random, count, mean) => Array.from({ length: count }, () => mean * Math.exp(0.5 * random.normal()))

/** Each kind of choices, with a list of all its plans. */
const KINDS = {
  menu(random, seed) {
    const widths = [3, 2, 1]
    const byType = CARRIERS.map(() => widths.map((width) => draw(random, 1, width ** 2 / 9)[0]))
    const floors = Array.from(typesOf(random, seed).flatMap((type) => byType[type]))
    const choices = new Menu(widths, floors)
    const plans = product(CARRIERS.map((k) => [3 * k, 3 * k + 1, 3 * k + 2])).map((picks) => ({
      picks,
      floors: picks.map((pick) => floors[pick]),
      widths: picks.map((pick) => widths[pick % 3])
    }))
    return { choices, plans: plans.filter((plan) => !plan.floors.includes(Infinity)) }
  },
  pairing(random, seed) {
    const [types, paired, direct] = [typesOf(random, seed), draw(random, 16, 0.4), draw(random, 4, 1)]
    const pairFloors = types.flatMap((k) => types.map((l) => paired[4 * k + l]))
    const directFloors = types.map((type) => direct[type])
    const floors = [...pairFloors, ...directFloors, ...directFloors]
    const plans = product([permutations(4), product(CARRIERS.map(() => [false, true]))]).map(([partners, relayed]) => {
      const picks = partners.flatMap((l, k) => (relayed[k] ? [4 * k + l] : [16 + k, 20 + l]))
      return { picks, floors: picks.map((pick) => floors[pick]), widths: picks.map(() => 1) }
    })
    return { choices: new Pairing(Float64Array.from(pairFloors), directFloors), plans }
  }
}

describe.each(Object.keys(KINDS))('the %s', (kind) => {
  it('responds with the best plan that a restriction leaves', () => {
    let impossible = 0
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed)
      const { choices, plans } = KINDS[kind](random, seed)
      const anyPlan = () => plans[random.below(plans.length)]
      const level = 6 * random.uniform()
      const fixed = anyPlan().picks.filter(() => random.below(6) === 0)
      const banned = new Set(
        anyPlan()
          .picks.filter(() => random.below(5) === 0)
          .map((pick) => choices.kindOf(pick))
      )
      const least = random.below(3)
      const counts = choices.tallyFor(anyPlan(), anyPlan(), level)
      const tally = seed % 3 ? { counts, least, most: [least, least + 1, Infinity][random.below(3)] } : null
      const obeys = ({ picks }) =>
        fixed.every((pick) => picks.includes(pick)) &&
        picks.every((pick) => fixed.includes(pick) || !banned.has(choices.kindOf(pick))) &&
        (!tally || (picks.filter(counts).length >= least && picks.filter(counts).length <= tally.most))

      const found = choices.respond(level, { fixed, banned, tally })
      const best = Math.max(...plans.filter(obeys).map((plan) => totalSurplus(plan, level)))
      if (found) expect(obeys(found)).toBe(true)
      else impossible++
      // A menu may also fall back on an option that it has struck out, which earns nothing.
      if (kind === 'menu' && found?.floors.includes(Infinity))
        expect(totalSurplus(found, level)).toBeGreaterThanOrEqual(best - 1e-12)
      else expect(found ? totalSurplus(found, level) : -Infinity).toBeCloseTo(best, 12)
    }
    expect(impossible).toBeGreaterThan(10)
    expect(impossible).toBeLessThan(200)
  })

  it.each([
    ['with', true],
    ['without', false]
  ])('is solved exactly %s branching on counts', (_, mayCount) => {
    let branched = 0
    for (let seed = 0; seed < 400; seed++) {
      const random = new Random(seed)
      const { choices, plans } = KINDS[kind](random, seed)
      if (!mayCount) choices.tallyFor = () => () => false
      const goal =
        seed % 4 < 2
          ? { given: 'power', amount: 30 * random.uniform() }
          : { given: 'rate', amount: 14 * random.uniform() }
      const { merit, bound, history } = optimise(choices, goal, 1000)
      if (history.bounds.length === 1) continue
      branched++
      const best = Math.max(...plans.map((plan) => waterFill(plan, goal).merit))
      expectClose(merit, best, 2e-9)
      expectClose(bound, best, 2e-9)
      expect(Math.min(...history.bounds)).toBeGreaterThanOrEqual(best - 1e-13 * Math.abs(best))
    }
    expect(branched).toBeGreaterThan(20)
  })
})
