import { formatNumber, plural } from '../../format'
import { formatCount } from '../../limits'
import { bestPermutation } from '../../numerics/assignment'
import { Random } from '../../numerics/random'
import { numberOf, type Settings } from '../../parameters'
import type { Problem, Solution, SubcarrierAllocation, Trace } from '../problem'
import type { Scheme } from '../system'
import { Medium, RelayNode, type Flag, type Timing } from './contention'
import { options } from './distributed-options'
import { BITS_PER_NAT, hopsOf, rowOf } from './hops'
import { RATE_UNIT, RULES, type AfData } from './problem-data'

const MOST_CARRIERS = 512

/** What the source decides in one round, from the flags alone. */
interface Decision {
  rows: SubcarrierAllocation[]
  demand: number
  lagrangian: number
}

/**
 * The problem of `optimal.ts` by DOAM, of the paper cited there. The source bisects the price of power (bit/s/Hz per W).
 * At each price the relays contend for every pair with the timers of (29), and the source solves the assignment.
 */
function solve({ data: { power }, gains }: Problem<AfData>, settings: Settings): Solution {
  const { carriers } = gains
  const timing: Timing = {
    timerConstant: numberOf(settings, 'timerMs'),
    window: numberOf(settings, 'windowMs'),
    deadline: numberOf(settings, 'deadlineMs'),
    retries: numberOf(settings, 'retries')
  }
  const relays = hopsOf(gains).map((hops, id) => new RelayNode(id, hops))
  // The shape of the fading keys the stream, so that each draw has its own back-offs at any scale of the gains.
  const fingerprint = Math.round(((1 << 30) * gains.sr[0]) / (gains.sr[0] + gains.rd[0]))
  const medium = new Medium(timing, new Random(numberOf(settings, 'backoffSeed'), fingerprint))
  const [prices, demands, rates]: number[][] = [[], [], []]

  const highSnrPrice = (carriers * BITS_PER_NAT) / power
  let [lowPrice, highPrice] = [0, numberOf(settings, 'priceCeiling') * highSnrPrice]
  let decision = decide(carriers, [], relays.length)
  let overBudget: Decision | undefined
  let latency = 0
  let converged = power === 0
  while (!converged && prices.length < numberOf(settings, 'roundLimit')) {
    const price = (lowPrice + highPrice) / 2
    const flags: (Flag | undefined)[] = []
    let lastFlag = 0
    for (let first = 0; first < carriers; first++) {
      for (let second = 0; second < carriers; second++) {
        const heard = medium.contend(relays.map((relay) => relay.flagFor(first, second, price)))
        flags.push(heard?.flag)
        // The source cannot tell a silent pair from a slow one, and waits out the slot.
        lastFlag = Math.max(lastFlag, heard?.time ?? timing.deadline)
      }
    }
    latency += lastFlag
    decision = decide(carriers, flags, relays.length)
    prices.push(price)
    demands.push(decision.demand)
    rates.push(decision.lagrangian + price * decision.demand)

    if (decision.demand > power) [lowPrice, overBudget] = [price, decision]
    else highPrice = price
    converged = decision.demand <= power && power - decision.demand <= numberOf(settings, 'tolerance') * power
  }

  const rounds = prices.length
  const traces: Trace[] = [
    { label: 'Price', unit: `${RATE_UNIT} per W`, step: 'Round', values: prices },
    { label: 'Power asked for', unit: 'W', step: 'Round', values: demands },
    { label: 'Spectral efficiency', unit: RATE_UNIT, step: 'Round', isObjective: true, values: rates }
  ]
  // The source sends the first price, then one packet after each round with its decision and the next price.
  const messages = medium.flags + rounds + 1
  const relativePrice = (prices.at(-1) ?? 0) / highSnrPrice
  const counters = { rounds, messages, collisions: medium.collisions, latency, relativePrice }
  if (converged) return { status: 'feasible', bound: null, allocation: decision.rows, traces, counters }

  const note =
    `the power asked for never met the budget in ${plural(rounds, 'round')}` +
    (overBudget ? `; the last request above it, ${formatNumber(overBudget.demand)} W, was scaled down to fit` : '')
  const allocation = overBudget ? scaled(overBudget.rows, power / overBudget.demand) : decision.rows
  return { status: 'limit', bound: null, note, allocation, traces, counters }
}

/** The source's matching over the flags that it heard, [first][second]. */
function decide(size: number, flags: readonly (Flag | undefined)[], relayCount: number): Decision {
  const partners = bestPermutation(size, (first, second) => flags[first * size + second]?.lagrangian ?? 0)
  const decision: Decision = { rows: [], demand: 0, lagrangian: 0 }
  partners.forEach((second, first) => {
    const { relay, lagrangian, watts }: Flag = flags[first * size + second] ?? {
      relay: 0,
      lagrangian: 0,
      watts: [0, 0]
    }
    decision.rows.push(rowOf(relayCount, first, { relay, second }, watts))
    decision.demand += watts[0] + watts[1]
    decision.lagrangian += lagrangian
  })
  return decision
}

function scaled(rows: readonly SubcarrierAllocation[], factor: number): SubcarrierAllocation[] {
  return rows.map((row) => ({
    ...row,
    source1: row.source1 * factor,
    relays: row.relays.map((watts) => watts * factor)
  }))
}

export const distributed: Scheme<AfData> = {
  id: 'distributed',
  label: 'Distributed',
  summary: 'DOAM, message by message: relays bid with timers, and the source matches pairs and bisects the price.',
  version: 1,
  rules: RULES,
  options,
  refuse: ({ carriers }) =>
    carriers > MOST_CARRIERS
      ? `the simulation would play out ${formatCount(carriers * carriers)} contentions in each round; use at most ${MOST_CARRIERS} subcarriers`
      : null,
  solve
}
