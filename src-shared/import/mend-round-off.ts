// First-order solvers and single precision leave tiny negative or stray powers, and miss a budget by a hair.
// The mended allocation goes through the strict audit and is what gets scored, so nothing is gained by it.
import { linkGains } from '../channels/gains'
import type { Problem, SubcarrierAllocation } from '../systems/problem'
import type { Budget, Rules, System } from '../systems/system'

export interface Mended {
  rows: SubcarrierAllocation[]
  /** The largest change: the power zeroed as a share of all power, or the share by which powers were scaled. */
  change: number
}

/** Lets a budget that is over by exactly the tolerance through. */
const LEEWAY = 1 + 1e-6
const BISECTIONS = 50

/** Null where there is nothing to mend, or more than the tolerance allows. The rows must be of a sound shape. */
export function mendRoundOff(
  system: System,
  rules: Rules,
  problem: Problem,
  given: readonly SubcarrierAllocation[],
  tolerance: number
): Mended | null {
  let zeroed = 0
  let spent = 0
  const keep = (watts: number, isAllowed: boolean): number => {
    if (watts > 0 && isAllowed) return ((spent += watts), watts)
    zeroed += Math.abs(watts)
    return 0
  }
  const rows = given.map((row) => {
    const strongest = row.relays.indexOf(Math.max(...row.relays))
    const mayForward = (relay: number): boolean =>
      row.mode === 'relay' &&
      system.mayHelp?.(problem.gains, relay, row.destination) !== false &&
      (!rules.singleRelay || relay === strongest) &&
      !isFaintBottleneck(problem, row, relay, tolerance)
    return {
      ...row,
      source1: keep(row.source1, true),
      source2: keep(row.source2, row.mode === 'direct' && !rules.idleSecondSlot),
      relays: row.relays.map((watts, relay) => keep(watts, watts > 0 && mayForward(relay)))
    }
  })
  const { budgets } = system.score(problem, rows)
  const allPower = spent || budgets.reduce((sum, { limit, atLeast }) => sum + (atLeast ? 0 : limit), 0)
  if (zeroed > tolerance * allPower) return null

  const scales = budgets.map((budget) => {
    const { used, limit, atLeast } = budget
    const miss = atLeast ? limit - used : used - limit
    if (miss <= 0) return 1
    if (miss > tolerance * LEEWAY * (limit || allPower)) return NaN
    return atLeast ? scaleToReach(system, problem, rows, budgets.indexOf(budget)) : limit / used
  })
  const changes = scales.map((scale, index) => (scale === 0 ? budgets[index].used / allPower : Math.abs(scale - 1)))
  const change = Math.max(zeroed && zeroed / allPower, ...changes)
  if (!(change > 0)) return null
  return { rows: scaled(rows, scaleOfSender(system, problem, budgets, scales)), change }
}

/** Whether some row has a relay whose negligible power would hold the whole row to that relay's weak first hop. */
export function hasFaintBottleneck(
  problem: Problem,
  rows: readonly SubcarrierAllocation[],
  tolerance: number
): boolean {
  return rows.some(
    (row) =>
      row.mode === 'relay' &&
      row.relays.some((watts, relay) => watts > 0 && isFaintBottleneck(problem, row, relay, tolerance))
  )
}

/** Any relay with power must decode. This one adds next to nothing, yet limits the SNR more than the others do. */
function isFaintBottleneck({ gains }: Problem, row: SubcarrierAllocation, relay: number, tolerance: number): boolean {
  const faint = tolerance * Math.max(...row.relays)
  if (gains.sources > 1 || row.relays[relay] > faint) return false
  let amplitude = 0
  let weakest = Infinity
  row.relays.forEach((watts, other) => {
    if (watts <= faint) return
    amplitude += Math.sqrt(watts * linkGains(gains, 'rd', other, row.destination)[row.second])
    weakest = Math.min(weakest, linkGains(gains, 'sr', 0, other)[row.first])
  })
  const combined = row.source1 * linkGains(gains, 'sd', 0, row.destination)[row.first] + amplitude * amplitude
  return row.source1 * linkGains(gains, 'sr', 0, relay)[row.first] < Math.min(row.source1 * weakest, combined)
}

/** The factor on a sender's power: the source of a row (relay −1), or one of its relays. */
type ScaleOf = (row: SubcarrierAllocation, relay: number) => number

function scaled(rows: readonly SubcarrierAllocation[], scaleOf: ScaleOf): SubcarrierAllocation[] {
  return rows.map((row) => ({
    ...row,
    source1: row.source1 * scaleOf(row, -1),
    source2: row.source2 * scaleOf(row, -1),
    relays: row.relays.map((watts, relay) => watts && watts * scaleOf(row, relay))
  }))
}

/** Each sender takes the factor of the budget that pays for it, which the signal model shows for one watt of its own. */
function scaleOfSender(system: System, problem: Problem, budgets: Budget[], scales: number[]): ScaleOf {
  if (budgets.length === 1) return () => scales[0]
  const known = new Map<string, number>()
  return (row, relay) => {
    const key = `${row.destination} ${relay}`
    let scale = known.get(key)
    if (scale === undefined) {
      const alone = {
        ...row,
        source1: Number(relay < 0),
        source2: 0,
        relays: row.relays.map((_, at) => Number(at === relay))
      }
      scale = scales[system.score(problem, [alone]).budgets.findIndex(({ used }) => used > 0)] ?? 1
      known.set(key, scale)
    }
    return scale
  }
}

/** The least factor on all powers that meets a target rate. */
function scaleToReach(system: System, problem: Problem, rows: SubcarrierAllocation[], target: number): number {
  let [low, high] = [1, 2]
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2
    const { used, limit } = system.score(
      problem,
      scaled(rows, () => middle)
    ).budgets[target]
    if (used >= limit) high = middle
    else low = middle
  }
  return high
}
