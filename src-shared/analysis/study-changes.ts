import { plural } from '../format'
import type { Plan } from '../study/plan'
import type { Precision } from '../study/study'
import { differingSettings } from './setting-list'

/** One line for each setting that differs, such as "Seed: 1 → 2". */
export function describeChanges(before: Plan, after: Plan): string[] {
  const lines = differingSettings([before, after]).flatMap(({ label, values: [from, to] }) => {
    if (label === 'Schemes') return schemeChanges(from ?? '', to ?? '')
    // The line of the axis says it.
    return to === 'swept' ? [] : [`${label}: ${from ?? 'none'} → ${to ?? 'none'}`]
  })
  const [from, to] = [before, after].map(({ study }) => describePrecision(study.precision))
  return from === to ? lines : [...lines, `Precision target: ${from} → ${to}`]
}

function schemeChanges(before: string, after: string): string[] {
  const [from, to] = [before, after].map((list) => list.split('; '))
  const removed = from.filter((scheme) => !to.includes(scheme)).join('; ')
  const added = to.filter((scheme) => !from.includes(scheme)).join('; ')
  if (removed && added) return [`Schemes: ${removed} → ${added}`]
  return [`Schemes: ${added ? `added ${added}` : removed ? `removed ${removed}` : 'another order'}`]
}

const describePrecision = (precision: Precision | null): string =>
  precision ? `±${precision.percent}% within ${plural(precision.most, 'realization')}` : 'none'
