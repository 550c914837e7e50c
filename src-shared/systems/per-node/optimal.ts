import { plural } from '../../format'
import { numberOf } from '../../parameters'
import { NODE_LIMIT } from '../certificate'
import type { Solution } from '../problem'
import type { Scheme } from '../system'
import { Dual, type Region } from './dual'
import { networkOf, usefulModes, type Network } from './network'
import { readChoice } from './offers'
import { emptyPlan, rowsOf, sumRateNats, type Plan } from './plan'
import { RATE_UNIT, type PerNodeData } from './problem-data'
import { bestPowers, relax, type Relaxation } from './relaxation'
import { roundModes } from './rounding'
import { Schedule } from './schedule'
import { splitRegion } from './split'

export const GAP_TOLERANCE = 1e-4
/** The relative accuracy of each node's bound. */
const BOUND_TOLERANCE = 1e-6

/** A region not yet searched, with its parent's bound and prices. */
interface OpenNode {
  region: Region
  bound: number
  prices?: Float64Array
}

/** Best-first branch and bound over the modes. Rates and bounds are in nats. */
class ModeSearch {
  best: Plan
  rate = 0
  private readonly dual: Dual
  private readonly schedule: Schedule
  private readonly open: OpenNode[] = []
  /** The highest bound of all that has been set aside. */
  private closed = 0

  constructor(private readonly network: Network) {
    const allowed = usefulModes(network)
    this.dual = new Dual(network)
    this.schedule = new Schedule(network, allowed)
    this.best = emptyPlan(network)
    if (this.schedule.nats > 0) this.open.push({ region: { allowed, counts: [] }, bound: Infinity })
  }

  get bound(): number {
    return Math.max(this.rate, this.closed, this.open.at(-1)?.bound ?? 0)
  }

  get isDone(): boolean {
    return (this.open.at(-1)?.bound ?? 0) <= this.cutoff
  }

  /** A region whose bound is no higher than this cannot matter. */
  private get cutoff(): number {
    return this.rate * (1 + 0.99 * GAP_TOLERANCE)
  }

  searchNextNode(): void {
    const { dual, network, schedule } = this
    const [node] = this.open.splice(-1)
    const relaxed = relax(dual, node.region, {
      schedule,
      prices: node.prices,
      tolerance: BOUND_TOLERANCE,
      cutoff: this.cutoff
    })
    const bound = Math.min(node.bound, relaxed.bound)
    if (bound <= this.cutoff) return this.close(bound)

    // Round the shared subcarriers, and find the exact powers for those modes.
    const incomes = relaxed.prices.map((price) => price * relaxed.smoothing.budget)
    const margin = GAP_TOLERANCE * dual.bound
    const choice = readChoice(dual, incomes, margin)
    this.tryModes(roundModes(choice), relaxed.prices.subarray(0, network.nodes))
    if (bound <= this.cutoff) return this.close(bound)

    const region = this.dropLosers(node.region, relaxed)
    const parts = splitRegion(network, region, readChoice(dual, incomes, Infinity).contests)
    if (!parts) return this.close(bound)
    for (const part of parts) {
      const prices = new Float64Array(network.nodes + part.counts.length)
      prices.set(relaxed.prices)
      const above = this.open.findIndex((other) => other.bound > bound)
      this.open.splice(above < 0 ? this.open.length : above, 0, { region: part, bound, prices })
    }
  }

  private close(bound: number): void {
    this.closed = Math.max(this.closed, bound)
  }

  private tryModes(modes: Uint8Array, prices: Float64Array): void {
    const plan = bestPowers(this.dual, modes, { schedule: this.schedule, prices, cutoff: this.rate })
    const rate = plan ? sumRateNats(this.network, plan) : 0
    if (!plan || rate <= this.rate) return
    this.best = plan
    this.rate = rate
  }

  /** Drops each mode whose loss of surplus alone takes the bound under the cutoff. The dual is left on the rest. */
  private dropLosers(region: Region, { prices, smoothing }: Relaxation): Region {
    const { dual, cutoff } = this
    const { market } = dual
    const { carriers, nodes, widest } = this.network
    dual.restrict(region)
    dual.evaluate(prices, smoothing)
    const allowed = region.allowed.slice()
    for (let k = 0; k < carriers; k++) {
      market.visit(k)
      for (let mode = 0; mode <= widest[k]; mode++) {
        const loss = market.top - market.surplus[mode]
        if (!allowed[k * nodes + mode] || loss < smoothing.tie) continue
        const bound = this.schedule.trueBound(dual.bound - loss, smoothing)
        if (bound > cutoff) continue
        allowed[k * nodes + mode] = 0
        this.close(bound)
      }
    }
    market.allowed = allowed
    return { allowed, counts: region.counts }
  }
}

function endingOf({ isDone, bound, rate }: ModeSearch, nodeLimit: number): Pick<Solution, 'status' | 'note'> {
  if (bound - rate <= GAP_TOLERANCE * bound) return { status: 'optimal' }
  if (isDone) return { status: 'feasible', note: 'the links differ too much in strength for the powers to settle' }
  return { status: 'limit', note: `the gap was still open after ${plural(nodeLimit, 'node')}` }
}

export const optimal: Scheme<PerNodeData> = {
  id: 'optimal',
  label: 'Optimal',
  summary: 'Within 10⁻⁴ of the optimum, with the bound that proves it.',
  version: 1,
  rules: {},
  options: [NODE_LIMIT],
  solve(problem, options): Solution {
    const network = networkOf(problem)
    const search = new ModeSearch(network)
    const nodeLimit = numberOf(options, NODE_LIMIT.key)
    const rates: number[] = []
    const bounds: number[] = []
    while (!search.isDone && rates.length < nodeLimit) {
      search.searchNextNode()
      rates.push(search.rate / Math.LN2)
      bounds.push(search.bound / Math.LN2)
    }
    return {
      ...endingOf(search, nodeLimit),
      allocation: rowsOf(network, search.best),
      bound: search.bound / Math.LN2,
      traces: [
        { label: 'Best found', unit: RATE_UNIT, step: 'Node', values: rates },
        { label: 'Bound', unit: RATE_UNIT, step: 'Node', values: bounds }
      ]
    }
  }
}
