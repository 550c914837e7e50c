import { HEXAGONAL } from '../channels/layout'
import { formatNumber, labelWithUnit, withUnit } from '../format'
import { formatCount } from '../limits'
import {
  isAtDefault,
  isInEffect,
  isNeutral,
  startingValue,
  type Parameter,
  type Place,
  type Value
} from '../parameters'
import { fileNameOf } from '../study/algorithm'
import type { Plan, PlannedAxis } from '../study/plan'
import { schemeFor } from '../study/schemes'
import type { Axis, SchemeChoice } from '../study/study'
import { studyParameters } from '../study/sweep'
import type { System } from '../systems/system'
import { inSentence } from './metrics'

export interface Setting {
  label: string
  value: string
  /** It has our default, where the paper gives none. */
  isOurs?: boolean
}

const exact = (value: number): string => formatNumber(value, 7)

/** Everything that decides a study's results, in words. */
export function settingList({ study, system, axes, channels }: Plan): Setting[] {
  const counted = studyParameters(system, study)
  const used = system.parameters.filter((parameter) =>
    counted.includes(parameter)
      ? !isNeutral(parameter, study.scenario) ||
        (parameter.group === 'geometry' && study.scenario.layout === HEXAGONAL) ||
        axes.some(({ key }) => key === parameter.key)
      : parameter.scalesUnits && study.scenario[parameter.key] !== parameter.default
  )
  const scenario = used.map((parameter) => {
    const given = parameter.kind === 'number' ? startingValue(parameter, study.scenario) : study.scenario[parameter.key]
    const value = describeValue(parameter, given)
    const swept = axes.filter(({ key }) => key === parameter.key)
    if (swept.length === 0) {
      return {
        label: parameter.label,
        value,
        isOurs: parameter.ours && value === describeValue(parameter, parameter.default)
      }
    }
    const parts = swept.map(({ label }) => inSentence(label)).join(' and ')
    return { label: parameter.label, value: parameter.kind === 'number' ? 'swept' : `${value}, with ${parts} swept` }
  })
  return [
    { label: 'System', value: system.label },
    ...axes.map((axis, index) => ({
      label: index === 0 ? 'Main axis' : 'Second axis',
      value: describeAxis(axis, study.sweep[index])
    })),
    ...scenario,
    ...(channels ? [{ label: 'Imported channels', value: channels.name }] : []),
    { label: 'Schemes', value: study.schemes.map((choice) => describeScheme(system, choice)).join('; ') },
    { label: 'Realizations', value: formatCount(study.realizations) },
    ...(channels ? [] : [{ label: 'Seed', value: String(study.seed) }])
  ]
}

/** The settings on which the plans do not all agree, with one value for each plan; null where it has no such setting. */
export function differingSettings(plans: readonly Plan[]): { label: string; values: (string | null)[] }[] {
  const lists = plans.map((plan) => new Map(settingList(plan).map(({ label, value }) => [label, value])))
  return [...new Set(lists.flatMap((list) => [...list.keys()]))]
    .map((label) => ({ label, values: lists.map((list) => list.get(label) ?? null) }))
    .filter(({ values }) => new Set(values).size > 1)
}

function describeValue(parameter: Parameter, value: Value): string {
  switch (parameter.kind) {
    case 'number':
      return withUnit(exact(value as number), parameter.unit)
    case 'text':
      return `"${String(value)}"`
    case 'choice':
      return parameter.choices.find((choice) => choice.value === value)?.label ?? String(value)
    case 'list': {
      const entries = (value as number[]).map(exact).join(', ')
      return entries ? withUnit(entries, parameter.unit) : `the same for every ${parameter.entry}`
    }
    case 'places':
      return withUnit((value as Place[]).map(describePlace).join(', '), parameter.unit)
  }
}

function describePlace(place: Place): string {
  const centre = `(${exact(place.x)}, ${exact(place.y)})`
  if (place.shape === 'point') return centre
  const region =
    place.shape === 'box'
      ? `box of ${exact(place.width)} × ${exact(place.height)}`
      : `${place.shape} of radius ${exact(place.radius)}`
  const least =
    place.shape === 'hexagon' && place.minDistance > 0 ? `at least ${exact(place.minDistance)} from` : 'around'
  return `${place.count} in a ${region} ${least} ${centre}`
}

function describeAxis(planned: PlannedAxis, axis: Axis): string {
  const { values } = planned
  const isRange = 'step' in axis && values.length > 3
  const listed = isRange
    ? `${exact(values[0])} to ${exact(values[values.length - 1])} in steps of ${exact(axis.step)}`
    : values.map(exact).join(', ')
  return `${labelWithUnit(planned)}: ${listed}`
}

/** Options are named only where they differ from the scheme's defaults. */
function describeScheme(system: System, choice: SchemeChoice): string {
  const { name, scheme, options, algorithm } = choice
  const { label: builtIn, options: parameters = [] } = schemeFor(system, choice)
  const label = algorithm ? `${fileNameOf(algorithm.file)}, version ${algorithm.number ?? 1}` : builtIn
  const changed = parameters
    .filter((option) => isInEffect(option, options) && !isAtDefault(option, options))
    .map((option) => `${inSentence(option.label)} ${describeValue(option, options[option.key])}`)
  const details = [...(name === scheme ? [] : [label]), ...changed].join(', ')
  return (name === scheme ? label : name) + (details && ` (${details})`)
}
