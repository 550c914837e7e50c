import { estimateOf, momentsOf, type Estimate } from '../numerics/statistics'
import type { Plan } from '../study/plan'
import type { System } from '../systems/system'
import { areMeansComparable, compare, isTie, sharedMeans, type Pair } from './comparison'
import { monotoneCubic } from './monotone-curve'
import type { SweepLine } from './sweep-lines'

export const minimisesPower = ({ metrics: [objective] }: System): boolean => objective.shownIn !== undefined

export function canSavePower({ system, axes }: Plan): boolean {
  const main = axes.at(0)
  return minimisesPower(system) || (main !== undefined && main.isPowerDb && main.values.length > 1)
}

interface Match {
  powerDb: number
  /** The match lies between this entry and the next. */
  index: number
  /** dB for each unit of rate, there. */
  slope: number
}

/** The least power at which a curve of mean rates reaches a target; null where that lies outside the sweep. */
function powerFor(system: System, powersDb: number[], rates: number[], wanted: number): Match | null {
  const target = rates.find((rate) => isTie(system, rate, wanted)) ?? wanted
  const reached = rates.findIndex((rate) => rate >= target)
  const index = Math.max(0, reached - 1)
  const rises = (from: number): boolean => rates[from] > 0 && rates[from + 1] > rates[from]
  if (reached < 0 || rates[index] > target || !rises(index)) return null
  let [first, last] = [index, index + 1]
  while (rises(first - 1)) first--
  while (rises(last)) last++
  // In the logarithm of the rate the curve is straight at low power, and bends gently at high power.
  const logRates = rates.slice(first, last + 1).map(Math.log)
  const { y, slope } = monotoneCubic(logRates, powersDb.slice(first, last + 1), Math.log(target))
  const secant = (powersDb[index + 1] - powersDb[index]) / (rates[index + 1] - rates[index])
  // The cubic can be flat at an end of the sweep, which would claim an interval of no width.
  return { powerDb: y, index, slope: Math.max(slope / target, secant / 2) }
}

/**
 * For each point of the line, how many dB less the scheme needs to reach the baseline's mean rate there.
 * Only draws that both cover all along the line count. The interval is the paired error of the rates, times the slope.
 */
export function powerSaved(pair: Pair, line: SweepLine): Map<number, Estimate> {
  const { results, scheme, baseline } = pair
  const { system, points } = results.plan
  const saved = new Map<number, Estimate>()
  if (minimisesPower(system)) {
    for (const point of line.points) {
      const gain = compare(pair, point)?.gain
      if (gain) saved.set(point, gain)
    }
    return saved
  }

  const covered = (name: string): number[] =>
    line.points.filter((point) => 'objective' in results.summary(point, name).moments)
  const [ownPoints, basePoints] = [covered(scheme.name), covered(baseline.name)]
  const own = ownPoints.map((point) => results.values(point, scheme.name, 'objective'))
  const base = basePoints.map((point) => results.values(point, baseline.name, 'objective'))
  // 0 for a draw that every series has, and NaN for the rest.
  const mask = new Float64Array(results.plan.study.realizations)
  for (const values of [...own, ...base]) values.forEach((value, draw) => (mask[draw] += 0 * value))
  const meanRate = (values: Float64Array): number => momentsOf(mask.map((zero, draw) => zero + values[draw])).mean
  const powersDb = ownPoints.map((point) => points[point].at[0])
  const rates = own.map(meanRate)

  basePoints.forEach((point, entry) => {
    const target = meanRate(base[entry])
    const match = powerFor(system, powersDb, rates, target)
    if (!match) return
    const { index, slope, powerDb } = match
    const share = (target - rates[index]) / (rates[index + 1] - rates[index])
    const errors = mask.map(
      (zero, draw) => zero + slope * ((1 - share) * own[index][draw] + share * own[index + 1][draw] - base[entry][draw])
    )
    const estimate = estimateOf({ ...momentsOf(errors), mean: points[point].at[0] - powerDb })
    if (estimate) saved.set(point, estimate)
  })
  return saved
}

/** The same savings without intervals, from summaries alone; none where the two cover unlike draws. */
export function quickPowerSaved(pair: Pair, line: SweepLine): number[] {
  const { system, points } = pair.results.plan
  if (!line.points.every((point) => areMeansComparable(pair, point))) return []
  const means = line.points.map((point) => sharedMeans(pair, point) ?? [NaN, NaN])
  const powersDb = line.points.map((point) => points[point].at[0])
  const rates = means.map(([own]) => own)
  return means.flatMap(([, target], entry) => {
    const match = powerFor(system, powersDb, rates, target)
    return match ? powersDb[entry] - match.powerDb : []
  })
}
