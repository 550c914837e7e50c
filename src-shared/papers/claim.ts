import { mapEstimate, meanOf, pairedDifference, pairedRatio, type Estimate } from '../numerics/statistics'

export type Verdict = 'reproduced' | 'not reproduced' | 'undecided'

export interface Finding {
  verdict: Verdict
  /** The measured figure with its 95% interval, in a short phrase. */
  measured: string
}

/** One of a paper's claims, as a check on a preset's results. */
export interface Claim {
  /** In our own words, with the test that we apply: "close (within 5%) at 35 dBW". */
  statement: string
  check(evidence: Evidence): Finding
}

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

export const holds = (condition: boolean): Verdict => (condition ? 'reproduced' : 'not reproduced')

export function all(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.includes('not reproduced')) return 'not reproduced'
  return verdicts.length === 0 || verdicts.includes('undecided') ? 'undecided' : 'reproduced'
}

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
  return { verdict: holds(passed === draws), measured: `holds on ${passed} of ${draws} draws` }
}
