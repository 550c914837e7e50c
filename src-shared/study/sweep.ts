import { COUNT_KEYS } from '../channels/layout'
import { FieldError } from '../errors'
import { formatCount, LIMITS } from '../limits'
import { log10 } from '../numerics/elementary'
import { isInEffect, isOfNetwork, isSet, listOf, placesOf, startingValue, UNSET } from '../parameters'
import type { ListParameter, Parameter, Place, PlacesParameter, Range, Settings, Value } from '../parameters'
import type { System } from '../systems/system'
import { AUDIT_TOLERANCE } from './algorithm'
import { tidy } from './quantity'
import { PLACE_FIELDS, placeFieldName } from './read-settings'
import { schemeFor } from './schemes'
import type { Axis, Study } from './study'

/** A number in a scenario that an axis can sweep. */
export interface Sweepable extends Range {
  /** `powerDbw`, `weights.0`, `relays.0.x`, `relays.*.x`. */
  path: string
  label: string
  unit: string
  /** What it is while it is not swept. */
  value: number
  isPowerDb: boolean
  isPerCarrier?: boolean
  /** The values with which a sweep over it begins, where only a few can be. */
  fewValues?: number[]
  /** Another path sets the same number, so the form offers only that one. */
  isAlias?: boolean
  /** The parameter that holds it. */
  key: string
}

/** The `key` of a swept option, whose path is `options.KEY`. */
export const OPTIONS = 'options'

/** Every number that a study can sweep: those of its scenario, then its schemes' options. */
export function studySweepables(system: System, study: Pick<Study, 'scenario' | 'channels' | 'schemes'>): Sweepable[] {
  const options = new Map<string, Sweepable>()
  for (const choice of study.schemes) {
    for (const option of schemeFor(system, choice).options ?? []) {
      if (option.kind !== 'number' || option === AUDIT_TOLERANCE || !isInEffect(option, choice.options)) continue
      // Where several schemes have the option, a value must suit them all.
      const { label, unit, value, min, max, integer } = options.get(option.key) ?? {
        ...option,
        value: startingValue(option, choice.options)
      }
      const range = {
        min: Math.max(min, option.min),
        max: Math.min(max, option.max),
        integer: integer || option.integer
      }
      options.set(option.key, {
        ...range,
        path: `${OPTIONS}.${option.key}`,
        key: OPTIONS,
        label,
        unit,
        value,
        isPowerDb: false
      })
    }
  }
  return [...sweepables(system.parameters, study.scenario, study.channels !== null), ...options.values()]
}

/** Every number that counts in this scenario. With imported channels, those of the network do not. */
export function sweepables(parameters: readonly Parameter[], scenario: Settings, imported: boolean): Sweepable[] {
  return parametersInEffect(parameters, scenario, imported).flatMap((parameter) => {
    if (parameter.kind === 'choice' || parameter.kind === 'text') return []
    if (parameter.kind === 'places') {
      // A number of nodes that is set replaces the regions' own.
      const isCounted = isSet(scenario, COUNT_KEYS[parameter.key])
      return placeNumbers(parameter, placesOf(scenario, parameter.key)).filter(
        ({ path }) => !(isCounted && path.endsWith('.count'))
      )
    }
    const { key, label, unit, min, max, integer } = parameter
    const whole = { path: key, key, label, unit, min, max, integer, isPowerDb: false }
    return parameter.kind === 'list'
      ? listEntries(parameter, whole, scenario)
      : [
          {
            ...whole,
            value: startingValue(parameter, scenario),
            isPowerDb: parameter.isPowerDb ?? false,
            isPerCarrier: parameter.isPerCarrier,
            fewValues: parameter.fewValues?.(scenario)
          }
        ]
  })
}

export function parametersInEffect(
  parameters: readonly Parameter[],
  scenario: Settings,
  imported: boolean
): Parameter[] {
  return parameters.filter((parameter) => isInEffect(parameter, scenario) && (!imported || !isOfNetwork(parameter)))
}

/** Those that count at a study's points, where a number that is swept is set. */
export function studyParameters({ parameters }: System, { scenario, sweep, channels }: Study): Parameter[] {
  const swept = sweep
    .filter(({ parameter }) => scenario[parameter] === UNSET)
    .map(({ parameter }) => [parameter, 0] as const)
  return parametersInEffect(parameters, { ...scenario, ...Object.fromEntries(swept) }, channels !== null)
}

function listEntries(
  { key, label, entry }: ListParameter,
  whole: Omit<Sweepable, 'value'>,
  scenario: Settings
): Sweepable[] {
  const entries = listOf(scenario, key).map((value, index) => ({
    ...whole,
    value,
    path: `${key}.${index}`,
    label: `${label}, ${entry} ${index + 1}`
  }))
  return entries.length > 0 ? [...entries, { ...entries[0], path: `${key}.*`, label: `${label}, every ${entry}` }] : []
}

function placeNumbers({ key, entry, unit }: PlacesParameter, places: Place[]): Sweepable[] {
  const name = entry[0].toUpperCase() + entry.slice(1)
  const numbers = (index: number | '*', fields: [string, Range][], owner: string): Sweepable[] =>
    fields.map(([field, range]) => ({
      ...range,
      key,
      path: `${key}.${index}.${field}`,
      label: field === 'count' && places.length === 1 ? `Number of ${entry}s` : `${owner} ${placeFieldName(field)}`,
      value: Reflect.get(places[index === '*' ? 0 : index], field) as number,
      isAlias: places.length === 1 && (index === '*' || (field === 'count' && key !== 'sources')),
      unit: field === 'count' ? '' : unit,
      isPowerDb: false
    }))
  const each = places.flatMap(({ shape }, index) => {
    const owner = name + (shape === 'point' ? '' : ' region') + (places.length > 1 ? ` ${index + 1}` : '')
    return numbers(index, Object.entries(PLACE_FIELDS[shape]), owner)
  })
  const shared = Object.entries(PLACE_FIELDS[places[0].shape]).filter(([field]) =>
    places.every((place) => field in place)
  )
  return [...each, ...numbers('*', shared, `Every ${entry}${places[0].shape === 'point' ? '' : ' region'}’s`)]
}

/** A copy of the scenario with one number changed. */
export function withNumber(scenario: Settings, path: string, value: number): Settings {
  const [key, index, field] = path.split('.')
  if (index === undefined) return { ...scenario, [key]: value }
  const entries = (scenario[key] as (number | Place)[]).map((entry, at) => {
    if (index !== '*' && Number(index) !== at) return entry
    return typeof entry === 'number' ? value : { ...entry, [field]: value }
  })
  return { ...scenario, [key]: entries as Value }
}

/** An axis's values, in rising order. */
export function axisValues(axis: Axis, field = 'sweep'): number[] {
  if ('values' in axis) return axis.values.map(tidy).sort((a, b) => a - b)
  const [first, last] = [Math.min(axis.from, axis.to), Math.max(axis.from, axis.to)]
  if (!(axis.step > 0)) throw new FieldError(`${field}.step`, 'must be above 0')
  const length = Math.floor((last - first) / axis.step + 1e-9) + 1
  if (length > LIMITS.sweepPoints) throw tooManyPoints(length, `${field}.step`)
  const step = axis.from <= axis.to ? axis.step : -axis.step
  // Rounding at the scale of the ends also clears the noise left where a range crosses zero.
  const decimals = Math.min(100, Math.max(0, 12 - Math.ceil(log10(Math.max(-first, last, axis.step)))))
  return Array.from({ length }, (_, index) => tidy(Number((axis.from + index * step).toFixed(decimals)))).sort(
    (a, b) => a - b
  )
}

export function tooManyPoints(count: number, field: string): FieldError {
  return new FieldError(
    field,
    `gives ${formatCount(count)} sweep points, past the limit of ${formatCount(LIMITS.sweepPoints)}`
  )
}
