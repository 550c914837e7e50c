import { formatNumber, withUnit } from '../format'
import type { Estimate } from '../numerics/statistics'
import type { StudyResults } from '../study/results'
import { MENDED_METRIC, valueNames } from '../study/summary'
import type { Metric, System } from '../systems/system'

/** A metric, or one entry of a list (`userRates.2`). `per` is set only for a whole list. */
export function metricOf({ metrics }: System, name: string): Metric {
  const [key, index] = name.split('.')
  // The user's own code may report metrics that the system does not list.
  const metric = metrics.find((candidate) => candidate.key === key) ?? {
    key,
    label: key === MENDED_METRIC ? 'Round-off mended' : key,
    unit: '',
    per: index && 'entry'
  }
  if (!metric.per || index === undefined) return metric
  return { ...metric, key: name, label: `${metric.label}, ${metric.per} ${Number(index) + 1}`, per: undefined }
}

/** The objective, then every single number that some trial has, or will have after a run. */
export function storedMetrics(results: StudyResults): Metric[] {
  const { system, points } = results.plan
  const moments = {}
  for (const { name } of results.schemes) {
    points.forEach((_, point) => {
      const summary = results.summary(point, name)
      Object.assign(moments, summary.lacking, summary.moments)
    })
  }
  const names = valueNames(system, { counts: {}, moments, worstGap: null })
  return [...new Set(['objective', ...names])].map((name) => metricOf(system, name))
}

/** Each list among these metrics as a whole, with the entries of all draws pooled. */
export function wholeLists(system: System, metrics: readonly Metric[]): Metric[] {
  return metrics
    .filter(({ key }) => key.endsWith('.0'))
    .map(({ key }) => {
      const { per = 'entry', ...list } = metricOf(system, key.slice(0, -2))
      return { ...list, per, label: `${list.label}, every ${per}` }
    })
}

/** "Median", "5th percentile". */
export function percentileName(percent: number): string {
  if (percent === 50) return 'Median'
  const rule = Number.isInteger(percent) ? new Intl.PluralRules('en', { type: 'ordinal' }).select(percent) : 'other'
  const endings: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' }
  return `${percent}${endings[rule] ?? 'th'} percentile`
}

/** +1 where more is better or neither is, −1 for a cost. */
export const senseOf = ({ better }: Metric): 1 | -1 => (better === 'lower' ? -1 : 1)

/** "43.36 ± 0.52", or "12.3 (11.1 to 13.2)" where the interval is lopsided. Digits end where the interval's second does. */
export function formatInterval({ mean, low, high }: Estimate, unit = ''): string {
  if (low === null || high === null || !Number.isFinite(mean)) return withUnit(formatNumber(mean), unit)
  const half = Math.min(mean - low, high - mean) || Math.max(mean - low, high - mean)
  const size = Math.max(Math.abs(mean), half)
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(half)), 2 - Math.floor(Math.log10(size)))
  const isPlain = decimals <= 5 && size < 1e6
  const text = (value: number, digits: number): string =>
    isPlain && Number.isFinite(value)
      ? value
          .toFixed(decimals)
          .replace(/^-(?=.*[1-9])/, '−')
          .replace('-', '')
      : formatNumber(value, digits)
  const [below, above] = [mean - low, high - mean].map((distance) => text(distance, 2))
  if (below !== above) return `${withUnit(text(mean, 4), unit)} (${text(low, 4)} to ${text(high, 4)})`
  return withUnit(`${text(mean, 4)} ± ${above}`, unit)
}

/** A label as it stands inside a sentence. An abbreviation keeps its capitals. */
export const inSentence = (label: string): string => label.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())

/** "A, B and C". */
export const labelsOf = (items: readonly { label: string }[]): string =>
  new Intl.ListFormat('en-GB').format(items.map(({ label }) => label))
