import { pairsOf, type ViewChoices } from '../../analysis/choices'
import { compare, describePairLeftOut, gainUnit, type Pair } from '../../analysis/comparison'
import {
  allPoints,
  coverageNotes,
  describeLeftOut,
  describeUnscored,
  schemesLacking,
  summaryOver
} from '../../analysis/coverage'
import { outage } from '../../analysis/distribution'
import { gapInPercent, gapsAt } from '../../analysis/gap'
import { inSentence, labelsOf, senseOf, shownEstimate, shownQuantity, shownUnit } from '../../analysis/metrics'
import { minimisesPower, powerSaved } from '../../analysis/power-saved'
import { sweepLines } from '../../analysis/sweep-lines'
import { inPercent } from '../../analysis/tables'
import { formatNumber, labelWithUnit, withUnit } from '../../format'
import { estimateOf, mapEstimate, shareOf } from '../../numerics/statistics'
import type { StudyResults } from '../../study/results'
import { estimateIn } from '../../study/summary'
import type { Status } from '../../systems/problem'
import type { Metric } from '../../systems/system'
import type { Quantity } from './sweep-figure'

export function meanQuantity(results: StudyResults, { metric }: Pick<ViewChoices, 'metric'>): Quantity {
  const lacking = schemesLacking(results, metric.key)
  return {
    title: metric.label,
    y: { label: labelWithUnit(shownQuantity(metric)), scale: 'linear' },
    schemes: results.schemes.filter((scheme) => !lacking.includes(scheme)),
    sample(point, { name }) {
      const summary = results.summary(point, name)
      const estimate = estimateIn(summary, metric.key)
      return { estimate: estimate && shownEstimate(metric, estimate), leftOut: describeLeftOut(summary, metric.key) }
    },
    notes: [...decibelNotes(results, metric), ...coverageNotes(results, { metric: metric.key })]
  }
}

function decibelNotes(results: StudyResults, { key, shownIn }: Metric): string[] {
  if (!shownIn) return []
  const estimates = results.schemes.flatMap(({ name }) =>
    allPoints(results).flatMap((point) => estimateIn(results.summary(point, name), key) ?? [])
  )
  return [
    estimates.some(({ mean }) => mean === 0) && `A mean of 0 W cannot be shown in ${shownIn}.`,
    estimates.some(({ mean, low }) => mean > 0 && low !== null && low <= 0) &&
      `An interval that reaches 0 W has no lower end in ${shownIn}, and is not drawn.`
  ].filter((note) => note !== false)
}

export function gainQuantity(results: StudyResults, choices: ViewChoices): Quantity {
  const { metric, baseline, measure } = choices
  const word = senseOf(metric) < 0 ? 'Saving' : 'Gain'
  const label = {
    relative: `${word} (${gainUnit(metric)})`,
    difference: labelWithUnit({ label: word, unit: metric.unit }),
    won: metric.better ? 'Draws won (%)' : 'Draws with a higher value (%)'
  }[measure]
  const hasZeroBase = allPoints(results).some(
    (point) => results.summary(point, baseline.name).moments[metric.key]?.mean <= 0
  )
  return {
    title: `${word} in ${inSentence(metric.label)} over ${baseline.label}`,
    y: { label, scale: 'linear', ...(measure === 'won' && { min: 0, max: 100 }) },
    schemes: meanQuantity(results, choices).schemes.filter((scheme) => scheme !== baseline),
    sample(point, scheme) {
      const pair: Pair = { results, scheme, baseline, metric }
      const found = compare(pair, point)
      const leftOut = describePairLeftOut(pair, point)
      if (!found) return { estimate: null, leftOut }
      const { gain, difference, won, tied, lost } = found
      const share = shareOf(won, difference.n)
      const estimate = { relative: gain, difference, won: share && inPercent(share) }[measure]
      return { estimate, leftOut, detail: `won ${won}, tied ${tied}, lost ${lost}` }
    },
    notes: [
      ...(hasZeroBase && measure === 'relative' ? [`There is no ratio where the mean of ${baseline.label} is 0.`] : []),
      ...coverageNotes(results, { metric: metric.key })
    ]
  }
}

export function powerSavedQuantity(results: StudyResults, choices: ViewChoices): Quantity {
  const { plan } = results
  const { baseline, metric } = choices
  const pairs = pairsOf(results, choices)
  const savings = new Map(
    pairs.map((pair) => [pair.scheme, new Map(sweepLines(plan).flatMap((line) => [...powerSaved(pair, line)]))])
  )
  const hasGaps = !minimisesPower(plan.system) && [...savings.values()].some(({ size }) => size < plan.points.length)
  return {
    title: `Power saved over ${baseline.label} at equal rate`,
    y: { label: 'Power saved (dB)', scale: 'linear' },
    schemes: [...savings.keys()],
    sample: (point, scheme) => ({
      estimate: savings.get(scheme)?.get(point),
      leftOut: describePairLeftOut({ results, scheme, baseline, metric }, point)
    }),
    notes: [
      ...(hasGaps ? ['A point is missing where the equal rate lies outside the swept powers.'] : []),
      ...coverageNotes(results)
    ]
  }
}

/** An infeasible draw is an outage; nothing is known of these. */
const UNKNOWN: Status[] = ['failed', 'invalid']

export function outageQuantity(results: StudyResults, choices: ViewChoices): Quantity {
  const { metric, threshold } = choices
  const limit = `${senseOf(metric) < 0 ? 'above' : 'below'} ${withUnit(formatNumber(threshold, 6), shownUnit(metric))}`
  const hasInfeasible = results.schemes.some(({ name }) => summaryOver(results, name).counts.infeasible)
  return {
    title: `Outage: ${inSentence(metric.label)} ${limit}`,
    y: { label: 'Outage probability', scale: 'linear' },
    schemes: meanQuantity(results, choices).schemes,
    sample: (point, { name }) => ({
      estimate: outage(results, point, name, choices),
      leftOut: describeLeftOut(results.summary(point, name), metric.key, UNKNOWN)
    }),
    notes: [
      ...(hasInfeasible ? ['Infeasible draws count as outages.'] : []),
      ...coverageNotes(results, { metric: metric.key, statuses: UNKNOWN })
    ]
  }
}

export function gapQuantity(results: StudyResults): Quantity {
  const gaps = new Map(
    results.schemes.map((scheme) => [scheme, allPoints(results).map((point) => gapsAt(results, point, scheme.name))])
  )
  const borrowing = results.schemes.filter((scheme) => gaps.get(scheme)?.some(({ isBorrowed }) => isBorrowed))
  const unbounded = results.schemes.filter((scheme) => gaps.get(scheme)?.every(({ worst }) => worst === null))
  const { gapTolerance } = results.plan.system
  const isClosed = gapTolerance > 0 && [...gaps.values()].flat().every(({ worst }) => (worst ?? 0) <= gapTolerance)
  return {
    title: 'Distance to the bound',
    y: { label: 'Mean gap (%)', scale: 'linear', ...(isClosed && { min: 0, max: 100 * gapTolerance }) },
    schemes: results.schemes.filter((scheme) => !unbounded.includes(scheme)),
    sample(point, scheme) {
      const found = gaps.get(scheme)?.[point]
      const estimate = found && estimateOf(found.moments)
      return {
        estimate: estimate && mapEstimate(estimate, gapInPercent),
        leftOut: describeUnscored(results.summary(point, scheme.name)),
        detail: typeof found?.worst === 'number' ? `worst ${formatNumber(gapInPercent(found.worst), 3)}%` : undefined
      }
    },
    notes: [
      ...(isClosed ? [`Every gap is within ${formatNumber(100 * gapTolerance)}%, which counts as optimal.`] : []),
      ...(borrowing.length > 0 ? [`Against the best bound stored for the same draw: ${labelsOf(borrowing)}.`] : []),
      ...(unbounded.length > 0 ? [`No bound is known for ${labelsOf(unbounded)}.`] : []),
      ...coverageNotes(results)
    ]
  }
}

export function timeQuantity(results: StudyResults): Quantity {
  const untimed = results.schemes.filter(
    ({ name, scheme }) => scheme === null && !summaryOver(results, name).moments.seconds?.mean
  )
  return {
    title: 'Solve time',
    y: { label: 'Mean time for one trial (ms)', scale: 'log' },
    schemes: results.schemes.filter((scheme) => !untimed.includes(scheme)),
    sample(point, { name }) {
      const summary = results.summary(point, name)
      const { n, mean } = summary.moments.seconds ?? {}
      // Times depend on what else the machine is doing, so an interval would promise too much.
      return {
        estimate: n ? { n, mean: 1000 * mean, low: null, high: null } : null,
        leftOut: describeUnscored(summary)
      }
    },
    notes: [
      ...(untimed.length > 0 ? [`No times were imported for ${labelsOf(untimed)}.`] : []),
      ...coverageNotes(results)
    ]
  }
}
