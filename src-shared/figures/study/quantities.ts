import { pairsOf, type ViewChoices } from '../../analysis/choices'
import { compare, differenceUnit, gainUnit, pairCaveats, shownDifference, type Pair } from '../../analysis/comparison'
import { allPoints, caveatsOf, coverageNotes, schemesLacking, summaryOver } from '../../analysis/coverage'
import { outage } from '../../analysis/distribution'
import { boundNotes, boundsAt, gapInPercent, gapsAt, hasBound, onlyBorrows } from '../../analysis/gap'
import { inSentence, labelsOf, percentileName, senseOf } from '../../analysis/metrics'
import { minimisesPower, powerSaved } from '../../analysis/power-saved'
import { medianTime, metricSample, type Sample } from '../../analysis/samples'
import { converter, shownQuantity } from '../../analysis/shown-units'
import { sweepLines } from '../../analysis/sweep-lines'
import { inPercent } from '../../analysis/tables'
import { formatNumber, labelWithUnit, withUnit } from '../../format'
import { estimateOf, mapEstimate, momentsOf, shareOf } from '../../numerics/statistics'
import type { ShownScheme, StudyResults } from '../../study/results'
import type { Status } from '../../systems/problem'
import type { Metric } from '../../systems/system'
import type { Quantity } from './sweep-figure'

function reporting(results: StudyResults, { key }: Metric): ShownScheme[] {
  const lacking = schemesLacking(results, key)
  return results.schemes.filter((scheme) => !lacking.includes(scheme))
}

/** A metric's mean or percentile. */
export function metricQuantity(results: StudyResults, { metric, percentile }: ViewChoices): Quantity {
  const schemes = reporting(results, metric)
  const samples = new Map(
    schemes.map((scheme) => [
      scheme,
      allPoints(results).map((point) => metricSample(results, point, scheme.name, metric, percentile))
    ])
  )
  const { label: whole, unit } = shownQuantity(results.plan, metric)
  const own = whole.replace(/, every \w+$/, '')
  const label = percentile === null ? own : `${percentileName(percentile)} of ${inSentence(own)}`
  const all = [...samples.values()].flat()
  const isZero = all.every(({ estimate }) => !estimate?.mean && !estimate?.low)
  return {
    title: label,
    y: { label: labelWithUnit({ label, unit }), scale: 'linear', ...(isZero && { min: 0 }) },
    schemes,
    sample: (point, scheme) => samples.get(scheme)?.[point] ?? { estimate: null, leftOut: '', capped: '' },
    notes: [...openEndNotes(all, unit, percentile), ...coverageNotes(results, { metric: metric.key })]
  }
}

function openEndNotes(samples: Sample[], unit: string, percentile: number | null): string[] {
  const estimates = samples.flatMap(({ estimate }) => estimate ?? [])
  const isOpen = estimates.some(
    ({ mean, low, high }) => Number.isFinite(mean) && (low === -Infinity || high === Infinity)
  )
  return [
    estimates.some(({ mean }) => mean === -Infinity) &&
      `A ${percentile === null ? 'mean' : 'value'} of 0 W cannot be shown in ${unit}.`,
    isOpen &&
      (percentile === null
        ? `An interval that reaches 0 W has no lower end in ${unit}, and is not drawn.`
        : 'Where an interval is not drawn, there are too few draws to bound this percentile on both sides.')
  ].filter((note) => note !== false)
}

export function gainQuantity(results: StudyResults, choices: ViewChoices): Quantity {
  const { metric, baseline, measure } = choices
  const word = senseOf(metric) < 0 ? 'Saving' : 'Gain'
  const label = {
    relative: `${word} (${gainUnit(metric)})`,
    difference: labelWithUnit({ label: word, unit: differenceUnit(results.plan, metric) }),
    won: metric.better ? 'Draws won (%)' : 'Draws with a higher value (%)'
  }[measure]
  const hasZeroBase = allPoints(results).some(
    (point) => results.summary(point, baseline.name).moments[metric.key]?.mean <= 0
  )
  return {
    title: `${word} in ${inSentence(shownQuantity(results.plan, metric).label)} over ${baseline.label}`,
    y: { label, scale: 'linear', ...(measure === 'won' && { min: 0, max: 100 }) },
    schemes: reporting(results, metric).filter((scheme) => scheme !== baseline),
    sample(point, scheme) {
      const pair: Pair = { results, scheme, baseline, metric }
      const found = compare(pair, point)
      const caveats = pairCaveats(pair, point)
      if (!found) return { estimate: null, ...caveats }
      const { gain, difference, won, tied, lost } = found
      const share = shareOf(won, difference.n)
      const estimate = {
        relative: gain,
        difference: shownDifference(pair, point, difference),
        won: share && inPercent(share)
      }[measure]
      return { estimate, ...caveats, detail: `won ${won}, tied ${tied}, lost ${lost}` }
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
      ...pairCaveats({ results, scheme, baseline, metric }, point)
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
  const { label, unit } = shownQuantity(results.plan, metric)
  const limit = `${senseOf(metric) < 0 ? 'above' : 'below'} ${withUnit(formatNumber(threshold, 6), unit)}`
  const hasInfeasible = results.schemes.some(({ name }) => summaryOver(results, name).counts.infeasible)
  return {
    title: `Outage: ${inSentence(label)} ${limit}`,
    y: { label: 'Outage probability', scale: 'linear' },
    schemes: reporting(results, metric),
    sample: (point, { name }) => ({
      estimate: outage(results, point, name, choices),
      ...caveatsOf(results.summary(point, name), metric.key, UNKNOWN)
    }),
    notes: [
      ...(hasInfeasible ? ['Infeasible draws count as outages.'] : []),
      ...coverageNotes(results, { metric: metric.key, statuses: UNKNOWN })
    ]
  }
}

export function gapQuantity(results: StudyResults): Quantity {
  const gaps = new Map(
    results.schemes.map((scheme) => [scheme, allPoints(results).map((point) => gapsAt(results, point, scheme))])
  )
  const { gapTolerance } = results.plan.system
  const isClosed = gapTolerance > 0 && [...gaps.values()].flat().every(({ worst }) => (worst ?? 0) <= gapTolerance)
  return {
    title: 'Distance to the bound',
    y: { label: 'Mean gap (%)', scale: 'linear', ...(isClosed && { min: 0, max: 100 * gapTolerance }) },
    schemes: results.schemes.filter((scheme) => hasBound(results, scheme)),
    sample(point, scheme) {
      const found = gaps.get(scheme)?.[point]
      const estimate = found && estimateOf(found.moments)
      return {
        estimate: estimate && mapEstimate(estimate, gapInPercent),
        ...caveatsOf(results.summary(point, scheme.name), 'objective'),
        detail: typeof found?.worst === 'number' ? `worst ${formatNumber(gapInPercent(found.worst), 3)}%` : undefined
      }
    },
    notes: [
      ...(isClosed ? [`Every gap is within ${formatNumber(100 * gapTolerance)}%, which counts as optimal.`] : []),
      ...boundNotes(results),
      ...coverageNotes(results)
    ]
  }
}

/** The mean objective, with a range that reaches the mean bound of the same draws. */
export function boundsQuantity(results: StudyResults): Quantity {
  const { plan } = results
  const [metric] = plan.system.metrics
  // A borrowed band ends where its lender's does, and would cover it.
  const unbanded = results.schemes.filter((scheme) => onlyBorrows(results, scheme))
  return {
    title: 'From allocation to bound',
    y: { label: labelWithUnit(shownQuantity(plan, metric)), scale: 'linear' },
    schemes: results.schemes,
    isRange: true,
    unbanded,
    sample(point, scheme) {
      const bounds = boundsAt(results, point, scheme)
      const objectives = results.values(point, scheme.name, 'objective')
      const [reached, bound] = [objectives, bounds].map((values) =>
        momentsOf(values.map((value, draw) => (Number.isNaN(objectives[draw] + bounds[draw]) ? NaN : value)))
      )
      const sample = metricSample(results, point, scheme.name, metric)
      if (bound.n === 0)
        return { ...sample, estimate: sample.estimate && { ...sample.estimate, low: null, high: null } }
      const [low, high] = [reached.mean, bound.mean].sort((a, b) => a - b)
      const range = { n: bound.n, mean: reached.mean, low, high }
      return { ...sample, estimate: mapEstimate(range, converter(plan, plan.points[point], metric)) }
    },
    notes: [
      'A band runs from the mean of the allocations to the mean of the proven bounds. It is no confidence interval.',
      ...(unbanded.length > 0 ? ['A scheme with no bound of its own has no band.'] : []),
      ...boundNotes(results),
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
    y: { label: 'Median time for one trial (ms)', scale: 'log' },
    schemes: results.schemes.filter((scheme) => !untimed.includes(scheme)),
    sample(point, { name }) {
      const median = medianTime(results, [point], name)
      // Times depend on what else the machine is doing, so an interval would promise too much.
      const estimate = median && { ...median, low: null, high: null }
      return { estimate, ...caveatsOf(results.summary(point, name), 'objective') }
    },
    notes: [
      ...(untimed.length > 0 ? [`No times were imported for ${labelsOf(untimed)}.`] : []),
      ...coverageNotes(results)
    ]
  }
}
