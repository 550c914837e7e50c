// The user's own code as a scheme. A study holds only what the code declared; nothing here runs it.
import { FieldError } from '../errors'
import { LIMITS } from '../limits'
import { isAtDefault, type NumberParameter, type Parameter, type Settings } from '../parameters'
import { isRecord } from '../systems/problem-json'
import type { Rules, System } from '../systems/system'
import { readProtocol } from './protocol'
import { readNumber, readObject, readSettings, readText } from './read-settings'
import type { SchemeChoice } from './study'

export type OptionValue = number | boolean | string | number[]

/** What one version of the code declares. */
export interface Declaration {
  defaults: Record<string, OptionValue>
  protocol: Rules
}

export interface Algorithm extends Declaration {
  file: string
  /** A digest of the source; null until the file has been loaded. */
  version: string | null
  /** Counts this file's versions in the project, from 1. */
  number: number | null
  /** It stays at this version, whatever becomes of the file. */
  pinned: boolean
}

export type AlgorithmChoice = SchemeChoice & { algorithm: Algorithm }

const MOST_OPTIONS = 100
const ANY_NUMBER = { min: -1e300, max: 1e300 }

export const AUDIT_TOLERANCE: NumberParameter = {
  kind: 'number',
  key: 'auditTolerance',
  group: 'option',
  label: 'Round-off tolerance',
  unit: '',
  default: 1e-4,
  neutral: 1e-4,
  min: 0,
  max: 0.01,
  help: 'A budget exceeded by up to this share is mended before the audit, and so are negligible stray or negative powers.'
}

export const isAlgorithm = (choice: SchemeChoice): choice is AlgorithmChoice => choice.algorithm !== undefined

/** The id that a version's results are stored under. */
export const algorithmSchemeId = (version: string | null): string => `algorithm:${version ?? 'unloaded'}`

export const fileNameOf = (path: string): string => path.split(/[\\/]/).at(-1) ?? path

/** A scheme is named after its file. */
export const algorithmName = (path: string): string => fileNameOf(path).replace(/(?<=.)\.[^.]*$/, '')

export function algorithmOptions({ defaults }: Declaration): Parameter[] {
  const declared = Object.entries(defaults).map(([key, value]): Parameter => {
    const common = { key, label: key, unit: '', group: 'option', help: 'Your code gets this in its options.' } as const
    if (typeof value === 'number') return { ...common, kind: 'number', default: value, ...ANY_NUMBER }
    if (typeof value === 'string') return { ...common, kind: 'text', default: value }
    if (typeof value !== 'boolean') return { ...common, kind: 'list', default: value, entry: 'entry', ...ANY_NUMBER }
    const choices = ['true', 'false'].map((word) => ({ value: word, label: word }))
    return { ...common, kind: 'choice', default: String(value), choices }
  })
  return [...declared, AUDIT_TOLERANCE]
}

/** The options as the code gets them. */
export function optionsForCode({ algorithm, options }: AlgorithmChoice): Record<string, OptionValue> {
  const entries = Object.entries(algorithm.defaults).map(([key, declared]) => [
    key,
    typeof declared === 'boolean' ? options[key] === 'true' : options[key]
  ])
  return Object.fromEntries(entries) as Record<string, OptionValue>
}

export function readDeclaration(
  system: System,
  options: unknown,
  protocol: unknown,
  fields: [string, string]
): Declaration {
  return { defaults: readDefaults(options ?? {}, fields[0]), protocol: readProtocol(system, protocol, fields[1]) }
}

/** A study file may give only the path. The options beside it then stand for what the code will declare. */
export function readAlgorithm(system: System, raw: unknown, options: unknown, field: string): Algorithm {
  const keys = ['file', 'version', 'number', 'pinned', 'defaults', 'protocol'] as const
  const given = readObject(typeof raw === 'string' ? { file: raw } : raw, keys, field)
  const file = readText(given.file, `${field}.file`, 4096)
  if (file.trim() === '') throw new FieldError(`${field}.file`, 'must name a file')
  const version = given.version ?? null
  if (version !== null && !(typeof version === 'string' && /^[\da-f]{20}$/.test(version)))
    throw new FieldError(`${field}.version`, 'is not a version that RelayLab wrote; leave it out')
  const typed = Object.entries(isRecord(options) ? options : {}).filter(([key]) => key !== AUDIT_TOLERANCE.key)
  const defaults = version === null ? Object.fromEntries(typed) : given.defaults
  const counted = { min: 1, max: 1e9, integer: true }
  return {
    file,
    version,
    number: version === null ? null : readNumber(given.number ?? 1, counted, '', `${field}.number`),
    pinned: version !== null && given.pinned === true,
    ...readDeclaration(system, defaults, given.protocol, [`${field}.defaults`, `${field}.protocol`])
  }
}

/** The choice at another version. An option that the user set stays; one left at its default follows the code. */
export function withVersion(choice: AlgorithmChoice, algorithm: Algorithm): AlgorithmChoice {
  const before = choice.algorithm
  const parameters = algorithmOptions(algorithm)
  const field = `${choice.name}.options`
  // What a study file gave for code that was never loaded must all be used, or a misspelling would go unnoticed.
  const isSet = (old: Parameter): boolean =>
    before.version === null ||
    (!isAtDefault(old, choice.options) &&
      parameters.some(({ key }) => key === old.key && kindOf(before, key) === kindOf(algorithm, key)))
  const set: Settings = Object.fromEntries(
    algorithmOptions(before)
      .filter(isSet)
      .map(({ key }) => [key, choice.options[key]])
  )
  const options = readSettings(parameters, set, field)
  return { name: choice.name, scheme: algorithmSchemeId(algorithm.version), options, algorithm }
}

const kindOf = ({ defaults }: Declaration, key: string): string => typeof defaults[key]

function readDefaults(raw: unknown, field: string): Declaration['defaults'] {
  if (!isRecord(raw)) throw new FieldError(field, 'must map each option’s name to its default')
  const entries = Object.entries(raw)
  if (entries.length > MOST_OPTIONS) throw new FieldError(field, `has more than ${MOST_OPTIONS} options`)
  for (const [key, value] of entries) {
    if (!/^\p{L}[\p{L}\d_-]{0,59}$/u.test(key) || key in Object.prototype || key === AUDIT_TOLERANCE.key)
      throw new FieldError(field, `"${key.slice(0, 60)}" cannot name an option; use letters, digits and _`)
    const isList = Array.isArray(value) && value.length <= LIMITS.destinations && value.every(Number.isFinite)
    if (!isList && !Number.isFinite(value) && typeof value !== 'boolean' && typeof value !== 'string')
      throw new FieldError(`${field}.${key}`, 'must be a finite number, true or false, text, or a list of numbers')
  }
  return { ...raw } as Declaration['defaults']
}
