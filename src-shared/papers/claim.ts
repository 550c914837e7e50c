import { formatEstimate, formatNumber } from '../format'
import { formatCount } from '../limits'
import { mapEstimate, meanOf, pairedDifference, pairedRatio, type Estimate } from '../numerics/statistics'

export type Verdict = 'reproduced' | 'not reproduced' | 'undecided'

/** For every place that shows verdicts. */
export const HOW_TO_READ = [
  'A claim about a mean is reproduced when its whole 95% interval passes the test, and not reproduced when none of it does. Otherwise it is undecided, and more realizations narrow the interval. Numbers in brackets are such intervals.',
  'No paper publishes its single draw, so a claim about one is reproduced when that draw could be one of ours. Its number must lie among the middle 90% of ours, or over 5% of ours must show the same. That needs 40 draws, and does not mean that the claim holds on most.',
  'The papers state most claims in words, so the thresholds are ours. Where a paper omits a setting, a verdict holds for our choice of it, and is no judgement on the paper’s own experiment.'
]

export interface Finding {
  verdict: Verdict
  /** The measured figure with its 95% interval, in a short phrase. */
  measured: string
}

export interface Test {
  /** In our own words, with the test that we apply: "close (within 5%) at 35 dBW". */
  statement: string
  check(evidence: Evidence): Finding
}

/** Another way to test a claim, chosen after its verdict was known. It is shown beside that verdict, never in its place. */
export interface Reading extends Test {
  /** The preset whose results it tests, where that is not the claim's own. */
  preset?: string
}

/** One of a paper's claims, as a check on a preset's results under the printed settings. */
export interface Claim extends Test {
  /** The numbers of the paper's figures that it is about. */
  figures?: readonly number[]
  readings?: readonly Reading[]
}

export const aboutFigures = (figures: readonly number[], ...claims: Claim[]): Claim[] =>
  claims.map((claim) => ({ ...claim, figures }))

/** A sweep point, by its value on each axis; empty where nothing is swept. */
export type At = readonly number[]

export interface Evidence {
  /** Every sweep point, the main axis running fastest. */
  points: readonly At[]
  /**
   * A metric by realization, NaN where a trial has none. `userRates.2` is one entry of a list.
   * Throws MissingEvidence where the study lacks the scheme or the point, or has no value there.
   */
  values(scheme: string, at: At, metric?: string): Float64Array
  /** For a sentence: a scheme's label, and a sweep point with its unit, as " at 35 dBW". */
  label(scheme: string): string
  where(at: At): string
}

/** Makes a claim undecided, with this message in place of a figure. */
export class MissingEvidence extends Error {}

function known(estimate: Estimate | null): Estimate {
  if (!estimate) throw new MissingEvidence('no draws to compare')
  return estimate
}

export const mean = (values: ArrayLike<number>): Estimate => known(meanOf(values))

export const difference = (a: Float64Array, b: Float64Array): Estimate => known(pairedDifference(a, b))

/** By how many percent the mean of a lies above the mean of b, from paired draws. */
export const percentAbove = (a: Float64Array, b: Float64Array): Estimate =>
  mapEstimate(known(pairedRatio(a, b)), (ratio) => 100 * (ratio - 1))

/** `percentAbove` at each of one or more points, and the point where its mean is least. */
export function leadsOver(
  points: readonly At[],
  pair: (at: At) => [Float64Array, Float64Array]
): { percents: Estimate[]; least: { at: At; percent: Estimate } } {
  const leads = points.map((at) => ({ at, percent: percentAbove(...pair(at)) }))
  return {
    percents: leads.map(({ percent }) => percent),
    least: leads.reduce((least, lead) => (lead.percent.mean < least.percent.mean ? lead : least))
  }
}

/** Reproduced when the whole interval lies in [least, most], and not reproduced when none of it does. */
export function within({ low, high }: Estimate, least: number, most: number): Verdict {
  if (low === null || high === null) return 'undecided'
  if (low >= least && high <= most) return 'reproduced'
  return high < least || low > most ? 'not reproduced' : 'undecided'
}

/** Strictly above: an interval that ends at the threshold refutes it. */
export function above({ low, high }: Estimate, threshold: number): Verdict {
  if (low === null || high === null) return 'undecided'
  return low > threshold ? 'reproduced' : high <= threshold ? 'not reproduced' : 'undecided'
}

const holds = (condition: boolean): Verdict => (condition ? 'reproduced' : 'not reproduced')

export function all(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.includes('not reproduced')) return 'not reproduced'
  return verdicts.length === 0 || verdicts.includes('undecided') ? 'undecided' : 'reproduced'
}

const holdsOn = (passed: number, draws: number): string =>
  `holds on ${formatCount(passed)} of ${formatCount(draws)} draws`

/** For a claim about every draw: counts the paired draws, over all sweep points, that pass the test. */
export function onEveryDraw(
  evidence: Evidence,
  pair: (at: At) => [Float64Array, Float64Array],
  test: (a: number, b: number) => boolean
): Finding {
  let draws = 0
  let passed = 0
  for (const at of evidence.points) {
    const [a, b] = pair(at)
    a.forEach((value, draw) => {
      if (Number.isNaN(value + b[draw])) return
      draws++
      if (test(value, b[draw])) passed++
    })
  }
  if (draws === 0) throw new MissingEvidence('no draws to compare')
  return { verdict: holds(passed === draws), measured: holdsOn(passed, draws) }
}

/** That a search ends near the highest objective on every draw. It also tells how much the search loses. */
export const nearOptimumOnEveryDraw =
  (scheme: string, exact: string, isNear: (found: number, best: number) => boolean): Test['check'] =>
  (evidence) => {
    const pair = (at: At): [Float64Array, Float64Array] => [evidence.values(scheme, at), evidence.values(exact, at)]
    const { verdict, measured } = onEveryDraw(evidence, pair, isNear)
    const { least } = leadsOver(evidence.points, pair)
    return {
      verdict,
      measured: `${measured}; the mean differs most${evidence.where(least.at)}, by ${formatEstimate(least.percent, '%')}`
    }
  }

// A paper's single draw is not published, so the test is whether it could be one of ours: it must not lie in a 5% tail.
const TAIL = 0.05
/** Fewer draws than this say little about such a tail. */
const LEAST_DRAWS = 40

/**
 * For what a paper saw on one draw: over 5% of ours show it too. That is `amongTypicalDraws` for an outcome of 1 or 0.
 * `test` gets one draw's value from each column.
 */
export function onTypicalDraw(columns: readonly Float64Array[], test: (...values: number[]) => boolean): Finding {
  const draws = Array.from(columns[0], (_, draw) => columns.map((column) => column[draw])).filter(
    (values) => !values.some(Number.isNaN)
  )
  if (draws.length === 0) throw new MissingEvidence('no draws to compare')
  const passed = draws.filter((values) => test(...values)).length
  return {
    verdict: draws.length < LEAST_DRAWS ? 'undecided' : holds(passed > Math.floor(TAIL * draws.length)),
    measured: holdsOn(passed, draws.length)
  }
}

/** For a number that a paper gives for one draw: it lies among the middle 90% of ours. `unit` ends the phrase. */
export function amongTypicalDraws(values: ArrayLike<number>, published: number, unit: string): Finding {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort()
  if (sorted.length === 0) throw new MissingEvidence('no draws to compare')
  const tail = Math.floor(TAIL * sorted.length)
  const [low, median, high] = [tail, sorted.length >> 1, sorted.length - 1 - tail].map((rank) => sorted[rank])
  return {
    verdict: sorted.length < LEAST_DRAWS ? 'undecided' : holds(low <= published && published <= high),
    measured: `median ${formatNumber(median, 3)}${unit}, middle 90% from ${formatNumber(low, 3)} to ${formatNumber(high, 3)}${unit}`
  }
}
