import { canBeHeatMap, hasBaseline, wantsHeat } from '../../analysis/choices'
import { metricOf } from '../../analysis/metrics'
import { choiceFor } from '../../analysis/shown-units'
import { typicalAt } from '../../analysis/sweep-lines'
import { AT_ONE_POINT, MOST_SET_ASIDE, type FigureKind, type FigureSettings } from '../../study/figure-settings'
import type { Study } from '../../study/study'
import { systemOf } from '../../systems/registry'

/** Each is typed for one subject. The threshold is first, because the title names it. */
const TYPED = ['threshold', 'x', 'y', 'title'] as const

/**
 * Undefined clears a setting. What was typed for one quantity is set aside while the figure shows another,
 * or shows it in another unit, and returns with it.
 */
export function changeSettings(
  kind: FigureKind,
  saved: FigureSettings,
  changes: FigureSettings,
  study: Study
): FigureSettings {
  const next = { ...saved, ...changes }
  const setAside = new Map(Object.entries(saved.setAside ?? {}))
  for (const key of TYPED) {
    const [from, to] = [saved, next].map((settings) => [key, ...subjects(kind, settings, study)[key]].join(' '))
    if (from === to) continue
    if (saved[key] !== undefined) setAside.set(from, { [key]: saved[key] })
    if (!(key in changes)) Object.assign(next, { [key]: setAside.get(to)?.[key] })
    setAside.delete(to)
  }
  next.setAside = setAside.size > 0 ? Object.fromEntries([...setAside].slice(-MOST_SET_ASIDE)) : undefined
  return withoutUndefined(next)
}

export const withoutUndefined = (settings: FigureSettings): FigureSettings =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined))

/** The choices that each typed setting describes. */
function subjects(kind: FigureKind, settings: FigureSettings, study: Study): Record<(typeof TYPED)[number], string[]> {
  const { metric = 'objective', measure = 'relative', units = study.units } = settings
  // A default that is chosen by name is still the same subject.
  const { baseline = study.schemes.at(-1)?.name, at = typicalAt(study), percentile, trace, also, threshold } = settings
  const heat = canBeHeatMap(kind) && wantsHeat(study, settings) ? (settings.heat ?? study.schemes[0].name) : undefined
  const system = systemOf(study.system)
  const unitOf = (unit = ''): string | undefined => choiceFor(system, units, unit)
  const [mainUnit, secondUnit] = study.sweep.map(({ parameter }) =>
    unitOf(system.parameters.find(({ key }) => key === parameter)?.unit)
  )
  const metricUnit = unitOf(kind === 'users' ? system.rateUnit : metricOf(system, metric).unit)
  const isUnitless = kind === 'gain' ? measure !== 'difference' : WITHOUT_UNIT.includes(kind)

  const quantity = {
    metric,
    measure,
    percentile,
    trace,
    heat,
    baseline: hasBaseline(kind) ? baseline : undefined
  }
  // A heat map has the second swept number on its vertical axis.
  const value = named({ ...quantity, unit: heat ? secondUnit : isUnitless ? undefined : metricUnit })
  const swept = named({ unit: AT_ONE_POINT.includes(kind) || kind === 'status' ? undefined : mainUnit })
  return {
    threshold: named({ metric, unit: metricUnit }),
    x: kind === 'cdf' ? value : swept,
    y: kind === 'cdf' ? [] : value,
    title: named({ ...quantity, threshold, ...(AT_ONE_POINT.includes(kind) && { at, also }) })
  }
}

/** Their vertical axis is the same in any choice of units. */
const WITHOUT_UNIT: FigureKind[] = ['power-saved', 'outage', 'gap', 'time', 'status']

const named = (choices: Record<string, unknown>): string[] =>
  Object.entries(choices).flatMap(([key, value]) => (value === undefined ? [] : `${key}=${JSON.stringify(value)}`))
