import { expect } from 'vitest'
import { perNode } from '../../../../src-shared/systems/per-node'
import { parseProblem } from '../../../../src-shared/systems/problem-json'
import { solveWith } from '../../../support/problems'
import { product } from '../brute-force'

const TOLERANCE = 1e-4

/** A link is { sd: [k], sr: [relay][k], rd: [relay][k], source, relays }, the last two being budgets. */
function problemOf({ sd, sr, rd, source, relays }) {
  const gains = { sd: [[sd]], sr: [sr], rd: rd.map((values) => [values]) }
  return parseProblem(perNode, { sourcePower: source, relayPowers: relays, gains })
}

export const solve = (link, scheme = 'optimal', options = {}) => solveWith(perNode, scheme, problemOf(link), options)

/** Rayleigh gains, with both hops stronger than the direct link on average, and budgets within ±`spreadDb`. */
export function randomLink(random, { carriers, relays, powerDb = 0, spreadDb = 0 }) {
  const fading = (mean) => Array.from({ length: carriers }, () => -mean * Math.log(random.uniform()))
  const perRelay = (make) => Array.from({ length: relays }, make)
  const budget = (offsetDb) => carriers * 10 ** ((powerDb + offsetDb) / 10)
  return {
    sd: fading(1),
    sr: perRelay(() => fading(8)),
    rd: perRelay(() => fading(4)),
    source: budget(0),
    relays: perRelay(() => budget(spreadDb * (2 * random.uniform() - 1)))
  }
}

export function mapLinkGains(link, change) {
  const { sd, sr, rd } = link
  return { ...link, sd: change(sd), sr: sr.map((values) => change(values)), rd: rd.map((values) => change(values)) }
}

export const flattened = (link) => mapLinkGains(link, (values) => values.map(() => values[0]))

/** Optimal with its gap closed; and, given the true optimum, within tolerance of it and never bounded below it. */
export function expectCertified(result, optimum = result.objective, label = '') {
  expect(result.status, `${label} ${result.note}`).toBe('optimal')
  expect(result.objective, label).toBeGreaterThanOrEqual(optimum * (1 - TOLERANCE))
  expect(result.bound, label).toBeGreaterThanOrEqual(optimum * (1 - 1e-9))
  expect(result.bound * (1 - TOLERANCE), label).toBeLessThanOrEqual(result.objective)
}

/** The maximum of a concave function on [0, 1], by golden section. */
export function highest(f, steps = 26) {
  const ratio = (Math.sqrt(5) - 1) / 2
  let [low, high, left, right] = [0, 1, 1 - ratio, ratio]
  let [atLeft, atRight] = [f(left), f(right)]
  for (let step = 0; step < steps; step++) {
    if (atLeft < atRight) {
      low = left
      left = right
      atLeft = atRight
      atRight = f((right = low + ratio * (high - low)))
    } else {
      high = right
      right = left
      atRight = atLeft
      atLeft = f((left = high - ratio * (high - low)))
    }
  }
  return Math.max(atLeft, atRight)
}

/** One subcarrier's bits, given its helpers (none for direct mode) and each node's watts, the source first. */
export function bitsOn({ sd, sr, rd }, k, helpers, watts, rules = {}) {
  if (helpers.length === 0 && rules.only === 'relay') {
    const bestFirstHop = Math.max(0, ...sr.map((gains) => gains[k]))
    return Math.log2(1 + watts[0] * Math.min(sd[k], bestFirstHop))
  }
  if (helpers.length === 0 && rules.idleSecondSlot) return Math.log2(1 + watts[0] * sd[k])
  if (helpers.length === 0) return 2 * Math.log2(1 + (watts[0] * sd[k]) / 2)
  let firstHop = Infinity
  let amplitude = 0
  for (const relay of helpers) {
    firstHop = Math.min(firstHop, sr[relay][k])
    amplitude += Math.sqrt(watts[relay + 1] * rd[relay][k])
  }
  return Math.log2(1 + Math.min(watts[0] * firstHop, watts[0] * sd[k] + amplitude ** 2))
}

/** Tries every subset of the relays on every subcarrier, and searches each node's split of its budget. No prices. */
export function bruteForce(link, rules = {}) {
  const budgets = [link.source, ...link.relays]
  const subsets = product(link.relays.map((_, relay) => [[], [relay]]))
    .map((parts) => parts.flat())
    .filter((subset) => !rules.singleRelay || subset.length <= 1)
  const bestPowers = (helpers) => {
    const watts = link.sd.map(() => budgets.map(() => 0))
    const users = budgets.map((_, node) =>
      [...link.sd.keys()].filter((k) => node === 0 || helpers[k].includes(node - 1))
    )
    const split = (node, user, left) => {
      if (node === budgets.length)
        return helpers.reduce((sum, set, k) => sum + bitsOn(link, k, set, watts[k], rules), 0)
      if (user === users[node].length) return split(node + 1, 0, budgets[node + 1])
      const give = (part) => {
        watts[users[node][user]][node] = part * left
        return split(node, user + 1, (1 - part) * left)
      }
      return user === users[node].length - 1 ? give(1) : highest(give)
    }
    return split(0, 0, budgets[0])
  }
  return Math.max(...product(link.sd.map(() => subsets)).map(bestPowers))
}
