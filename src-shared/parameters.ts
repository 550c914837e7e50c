import { FieldError } from './errors'

/** A node, or a region in which `count` nodes are redrawn for each realization. (x, y) is the centre. */
export type Place =
  | { shape: 'point'; x: number; y: number }
  | { shape: 'box'; x: number; y: number; width: number; height: number; count: number }
  | { shape: 'disc'; x: number; y: number; radius: number; count: number }
  // It has a corner due north, at `radius`. No node is nearer to its centre than `minDistance`.
  | { shape: 'hexagon'; x: number; y: number; radius: number; minDistance: number; count: number }

export type Value = number | string | number[] | Place[]

/** Values by parameter key: a study's scenario, or a scheme's options. */
export type Settings = Record<string, Value>

/** The neutral value of a number that may be left out. Its `default` is then only a value to start from. */
export const UNSET = 'none'

interface Common {
  /** Its name in study files and exported columns. It carries the scale: `powerDbw`. */
  key: string
  label: string
  help: string
  /** Shown beside the value; empty for a pure number. A field in dBW or dBm accepts any power unit. */
  unit: string
  /** `geometry` and `channel` parameters decide the gains; imported channels stand in for them. */
  group: 'problem' | 'geometry' | 'channel' | 'conditions' | 'option'
  /** The default is our choice, because the paper gives none (marked †). */
  ours?: boolean
  /** The parameter counts only while the named choice has one of these values, or while this test passes. */
  when?: { key: string; values: readonly string[] } | ((settings: Settings) => boolean)
  /** The form keeps it folded away under this heading until it is used. */
  fold?: string
  /** It scales what is shown even while it counts for no result, so it can always be set. */
  scalesUnits?: boolean
  /**
   * For a parameter added after its system or scheme was released: the value at which it changes nothing.
   * Settings that lack the parameter mean this value, and it stays out of stored keys. It can never change.
   */
  neutral?: Value
}

export interface Range {
  min: number
  max: number
  integer?: boolean
}

export interface NumberParameter extends Common, Range {
  kind: 'number'
  default: number
  /** A power or SNR in decibels: curves against it can be compared as power saved. */
  isPowerDb?: boolean
  /** That power is the budget of one subcarrier, not of all. */
  isPerCarrier?: boolean
  /** It holds for this kind of link alone. */
  link?: string
  /** The value that holds while it is not set. */
  fallback?(settings: Settings): number
  /** The values with which a sweep over it begins, where only a few can be. */
  fewValues?(settings: Settings): number[] | undefined
}

export interface ListParameter extends Common, Range {
  kind: 'list'
  default: number[]
  /** What one entry belongs to: "user", "relay", "tap". */
  entry: string
}

export interface ChoiceParameter extends Common {
  kind: 'choice'
  default: string
  choices: readonly { value: string; label: string }[]
}

export interface TextParameter extends Common {
  kind: 'text'
  default: string
}

export interface PlacesParameter extends Common {
  kind: 'places'
  key: 'sources' | 'relays' | 'destinations'
  default: Place[]
  /** What one node is called: "user", "relay". */
  entry: string
  maxNodes: number
}

export type Parameter = NumberParameter | ListParameter | ChoiceParameter | TextParameter | PlacesParameter

export const point = (x: number, y: number): Place => ({ shape: 'point', x, y })

export function nodeCount(places: readonly Place[]): number {
  return places.reduce((sum, place) => sum + (place.shape === 'point' ? 1 : place.count), 0)
}

export function defaultSettings(parameters: readonly Parameter[]): Settings {
  return Object.fromEntries(parameters.map((p) => [p.key, JSON.parse(JSON.stringify(p.neutral ?? p.default)) as Value]))
}

/** Whether it has the value that `defaultSettings` gives it. */
export const isAtDefault = (parameter: Parameter, settings: Settings): boolean =>
  JSON.stringify(settings[parameter.key]) === JSON.stringify(parameter.neutral ?? parameter.default)

export function isInEffect({ when }: Parameter, settings: Settings): boolean {
  if (typeof when === 'function') return when(settings)
  return !when || when.values.includes(settings[when.key] as string)
}

export const isSet = (settings: Settings, key: string): boolean => typeof settings[key] === 'number'

/** The value that a sweep or a form starts from. */
export function startingValue(parameter: NumberParameter, settings: Settings): number {
  if (isSet(settings, parameter.key)) return numberOf(settings, parameter.key)
  return parameter.fallback?.(settings) ?? parameter.default
}

/** Whether it decides the true gains, so that imported channels stand in for it. */
export const isOfNetwork = ({ group }: Parameter): boolean => group === 'geometry' || group === 'channel'

/** Whether a later parameter is at the value at which it changes nothing. */
export const isNeutral = ({ key, neutral }: Parameter, settings: Settings): boolean => settings[key] === neutral

// Settings are checked against their parameters where they enter, so these readers only narrow the type.
export const numberOf = (settings: Settings, key: string): number => settings[key] as number
export const choiceOf = (settings: Settings, key: string): string => settings[key] as string
export const listOf = (settings: Settings, key: string): number[] => settings[key] as number[]
export const placesOf = (settings: Settings, key: PlacesParameter['key']): Place[] => settings[key] as Place[]

/** A list with one entry for each node; an empty list gives each the fallback. */
export function listPerNode(
  scenario: Settings,
  key: string,
  { count, nodes, fallback }: { count: number; nodes: string; fallback: number }
): number[] {
  const values = listOf(scenario, key)
  if (values.length === 0) return new Array<number>(count).fill(fallback)
  if (values.length === count) return values
  throw new FieldError(`scenario.${key}`, `lists ${values.length} values for ${count} ${nodes}; give one each, or none`)
}
