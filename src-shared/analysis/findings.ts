import { formatNumber, plural } from '../format'
import type { Estimate } from '../numerics/statistics'
import type { ShownScheme, StudyResults } from '../study/results'
import { countTrials } from '../study/summary'
import { excludesZero, gainUnit, isTie, negated, quickGain, sharedMeans, type Pair } from './comparison'
import { allPoints, coverageNotes, summaryOver } from './coverage'
import { crossings } from './crossings'
import { formatInterval, inSentence, labelsOf, senseOf } from './metrics'
import { ownCodeNotes } from './own-code'
import { canSavePower, minimisesPower, quickPowerSaved } from './power-saved'
import { describeProven } from './proven'
import { metricSample } from './samples'
import { shownQuantity } from './shown-units'
import { atPoint, atValues, sweepLines } from './sweep-lines'

/** A smaller saving is within the error of interpolation. */
const LEAST_SAVING_DB = 0.05
const MOST_CROSSINGS = 3

/** Short sentences on the objective: the first scheme, how it compares with each other one, and what is missing. */
export function findings(results: StudyResults): string[] {
  const hasMeans = ({ name }: ShownScheme): boolean => 'objective' in summaryOver(results, name).moments
  const [scheme, ...others] = results.schemes.filter(hasMeans)
  const notes = [...coverageNotes(results), ...ownCodeNotes(results)]
  if (!scheme) return notes
  const pairs = others.map((baseline) => ({ results, scheme, baseline, metric: results.plan.system.metrics[0] }))
  return [
    describeBest(results, scheme),
    ...pairs.flatMap((pair) => [describeGain(pair), ...describeCrossings(pair)]),
    ...describeProven(results, scheme),
    ...describeOptimality(results),
    ...notes
  ]
}

function describeBest(results: StudyResults, { name, label }: ShownScheme): string {
  const { plan } = results
  const [metric] = plan.system.metrics
  const means = allPoints(results).flatMap((point) => {
    const { estimate } = metricSample(results, point, name, metric)
    return estimate ? { point, estimate } : []
  })
  const { point, estimate } = means.reduce((best, next) =>
    senseOf(metric) * (next.estimate.mean - best.estimate.mean) > 0 ? next : best
  )
  const shown = shownQuantity(plan, metric)
  const value = formatInterval(estimate, shown.unit)
  const subject = `The ${estimate.n > 1 ? 'mean ' : ''}${inSentence(shown.label)} of ${label}`
  if (means.length === 1) return `${subject} is ${value}${atPoint(plan, point)}.`
  return `${subject} is ${senseOf(metric) > 0 ? 'highest' : 'lowest'}${atPoint(plan, point)}: ${value}.`
}

function describeGain(pair: Pair): string {
  const { results, scheme, baseline, metric } = pair
  const { plan } = results
  const shared = allPoints(results).flatMap((point) => {
    const means = sharedMeans(pair, point)
    if (!means) return []
    return { point, lead: isTie(plan.system, ...means) ? 0 : (senseOf(metric) * (means[0] - means[1])) / means[1] }
  })
  const names = `${scheme.label} and ${baseline.label}`
  if (shared.length === 0) return `${names} have no draw in common yet.`
  if (shared.every(({ lead }) => lead === 0)) {
    return `${names} have the same mean${shared.length > 1 ? ' at every point' : ''}.`
  }

  const ranked = shared.toSorted((a, b) => a.lead - b.lead)
  const [least, most] = [ranked[0], ranked[ranked.length - 1]]
  const by = ({ point }: { point: number }, sign: 1 | -1): string => {
    const gain = quickGain(pair, point)
    const size = gain ? formatGain(sign > 0 ? gain : negated(gain), gainUnit(metric)) : 'a margin that has no ratio'
    return `by ${shared.length > 1 && gain ? 'up to ' : ''}${size}${atPoint(plan, point)}`
  }
  if (most.lead <= 0) return `${scheme.label} trails ${baseline.label} ${by(least, -1)}.`
  const lead = `${scheme.label} leads ${baseline.label} ${by(most, 1)}`
  if (least.lead < 0) return `${lead}, and trails it ${by(least, -1)}.`
  const gain = quickGain(pair, most.point)
  return `${lead}${gain && excludesZero(gain) ? describeSaving(pair) : ''}.`
}

function formatGain(gain: Estimate, unit: string): string {
  if (gain.low === null) return `${formatInterval(gain, unit)} (one draw)`
  return formatInterval(gain, unit) + (excludesZero(gain) ? '' : ' (within the noise)')
}

function describeSaving(pair: Pair): string {
  const { plan } = pair.results
  if (!canSavePower(plan) || minimisesPower(plan.system)) return ''
  const mostDb = Math.max(...sweepLines(plan).flatMap((line) => quickPowerSaved(pair, line)))
  if (mostDb < LEAST_SAVING_DB) return ''
  return `, and needs up to ${formatNumber(mostDb, 2)} dB less power for the same rate`
}

function describeCrossings(pair: Pair): string[] {
  const { plan } = pair.results
  const clear = sweepLines(plan).flatMap((line) => crossings(pair, line).filter(({ isClear }) => isClear))
  if (clear.length > MOST_CROSSINGS) {
    return [`${pair.scheme.label} and ${pair.baseline.label} cross at ${plural(clear.length, 'place')}.`]
  }
  return clear.map(({ x, between, aheadBelow, aheadAbove }) => {
    const at = plan.points[between[0]].at.with(0, Number(x.toPrecision(3)))
    return `${aheadAbove.label} overtakes ${aheadBelow.label}${atValues(plan, at)}, by interpolation.`
  })
}

function describeOptimality(results: StudyResults): string[] {
  const totals = results.schemes.map(({ name, label }) => ({ label, summary: summaryOver(results, name) }))
  const proven = totals.filter(
    ({ summary }) => summary.counts.optimal && summary.counts.optimal === countTrials(summary)
  )
  if (proven.length === 0) return []
  const whose = proven.length === totals.length ? '' : ` of ${labelsOf(proven)}`
  return [`Every trial${whose} is proven optimal for its protocol.`]
}
