import { FieldError } from '../errors'
import { LIMITS } from '../limits'
import { isRecord } from '../systems/problem-json'
import { schemeOf, systemOf } from '../systems/registry'
import type { System } from '../systems/system'
import { POWER_CHOICES, RATE_CHOICES, type Units } from '../units'
import { algorithmName, algorithmOptions, algorithmSchemeId, isAlgorithm, readAlgorithm } from './algorithm'
import { figureSettingsByKindSchema, type FigureSettingsByKind } from './figure-settings'
import { matchWord, readList, readNumber, readObject, readSettings, readText, readWord } from './read-settings'
import type { Axis, Precision, SchemeChoice, Study } from './study'
import { axisValues, studySweepables, type Sweepable } from './sweep'

const KEYS = [
  'name',
  'notes',
  'system',
  'preset',
  'scenario',
  'sweep',
  'schemes',
  'realizations',
  'seed',
  'precision',
  'channels',
  'figures',
  'units'
] as const
export const REALIZATIONS = { min: 1, max: LIMITS.realizations, integer: true }
export const SEEDS = { min: 0, max: 0xffff_ffff, integer: true }

/** Checks each field of a study and fills in the defaults. `planStudy` checks how they fit together. */
export function readStudy(raw: unknown): Study {
  const given = readObject(raw, KEYS, '')
  const system = systemOf(given.system)
  const scenario = readSettings(system.parameters, given.scenario, 'scenario')
  const channels = optional(given.channels, (id) => readText(id, 'channels', 100))
  const sweep = readList(given.sweep ?? [], 'sweep', 2)
  const schemes = readSchemes(system, given.schemes ?? [system.schemes[0].id])
  return {
    name: readName(given.name ?? system.label, 'name'),
    notes: readText(given.notes ?? '', 'notes', 100_000),
    system: system.id,
    preset: optional(given.preset, (id) => readText(id, 'preset', 100)),
    scenario,
    sweep: readSweep(system, { scenario, channels, schemes }, sweep),
    schemes,
    realizations: readNumber(given.realizations ?? 100, REALIZATIONS, '', 'realizations'),
    seed: readNumber(given.seed ?? 1, SEEDS, '', 'seed'),
    precision: optional(given.precision, readPrecision),
    channels,
    figures: readFigures(given.figures ?? {}),
    units: readUnits(given.units ?? {})
  }
}

/** The readable file that `readStudy` takes back. */
export function studyFileText(study: Study): string {
  const schemes = study.schemes.map((choice) =>
    choice.name === choice.scheme && Object.keys(choice.options).length === 0 ? choice.name : choice
  )
  const units = Object.keys(study.units).length > 0 ? study.units : undefined
  // Strings hold no raw line break, so this joins only innermost lists and objects.
  const innermost = /([[{])\n((?:[^\n]*[^[{\n]\n)+?) *([\]}])(?=,?\n)/g
  const text = JSON.stringify({ ...study, schemes, units }, null, 2).replace(
    innermost,
    (whole, open: string, body: string, close: string) => {
      const line = body.trim().replace(/\n\s*/g, ' ')
      return line.length > 100 ? whole : open === '{' ? `{ ${line} }` : open + line + close
    }
  )
  return `${text}\n`
}

export function readName(raw: unknown, field: string): string {
  const name = readText(raw, field, 200)
    .replace(/\p{Cc}+/gu, ' ')
    .trim()
    .normalize()
  if (name === '') throw new FieldError(field, 'must not be empty')
  return name
}

function optional<T>(raw: unknown, read: (raw: unknown) => T): T | null {
  return raw === undefined || raw === null ? null : read(raw)
}

function readSweep(system: System, study: Pick<Study, 'scenario' | 'channels' | 'schemes'>, raw: unknown[]): Axis[] {
  expectSweptOptions(study.schemes, raw)
  const numbers = studySweepables(system, study)
  const axes = raw.map((axis, index) => readAxis(numbers, axis, `sweep.${index}`))
  if (axes.length === 2 && overlap(axes[0].parameter, axes[1].parameter)) {
    throw new FieldError('sweep.1.parameter', `sets the same number as the first axis, ${axes[0].parameter}`)
  }
  return axes
}

/** Code that was never loaded has declared nothing yet, so it is taken to have a swept option that no scheme has. */
function expectSweptOptions(schemes: SchemeChoice[], axes: unknown[]): void {
  const unloaded = schemes.filter(isAlgorithm).find(({ algorithm }) => algorithm.version === null)
  for (const axis of axes) {
    const [, key] = /^options\.(\p{L}[^.]*)$/u.exec(isRecord(axis) ? String(axis.parameter) : '') ?? []
    if (!unloaded || key === undefined || schemes.some(({ options }) => key in options)) continue
    unloaded.options[key] = unloaded.algorithm.defaults[key] = 0
  }
}

function overlap(a: string, b: string): boolean {
  const parts = b.split('.')
  return a.split('.').every((part, index) => part === parts[index] || part === '*' || parts[index] === '*')
}

function readAxis(numbers: Sweepable[], raw: unknown, field: string): Axis {
  const given = readObject(raw, ['parameter', 'label', 'values', 'from', 'to', 'step'], field)
  const typed = readText(given.parameter, `${field}.parameter`, 100)
  const paths = numbers.map(({ path }) => path)
  const swept = numbers[paths.indexOf(matchWord(typed, paths) ?? '')]
  if (!swept) {
    const examples = [...new Map(numbers.map(({ key, path }) => [key, path])).values()]
    throw new FieldError(
      `${field}.parameter`,
      `"${typed}" is not a number that counts in this scenario; try ${examples.join(', ')}`
    )
  }
  const head = {
    parameter: swept.path,
    ...optional(given.label, (label) => ({ label: readName(label, `${field}.label`) }))
  }
  const read = (value: unknown, key: string): number => readNumber(value, swept, swept.unit, `${field}.${key}`)
  if (given.values === undefined) {
    const stepRange = { min: 0, max: 1e9, integer: swept.integer }
    const step = readNumber(given.step, stepRange, swept.unit.startsWith('dB') ? 'dB' : swept.unit, `${field}.step`)
    return distinct({ ...head, from: read(given.from, 'from'), to: read(given.to, 'to'), step }, field, 'step')
  }
  if ((given.from ?? given.to ?? given.step) !== undefined)
    throw new FieldError(field, 'takes either values, or from, to and step')
  const values = readList(given.values, `${field}.values`, LIMITS.sweepPoints).map((value) => read(value, 'values'))
  if (values.length === 0) throw new FieldError(`${field}.values`, 'needs at least one value')
  return distinct({ ...head, values }, field, 'values')
}

function distinct(axis: Axis, field: string, culprit: string): Axis {
  const repeated = axisValues(axis, field).find((value, index, values) => value === values[index - 1])
  if (repeated !== undefined) throw new FieldError(`${field}.${culprit}`, `gives ${repeated} twice`)
  return axis
}

function readSchemes(system: System, raw: unknown): SchemeChoice[] {
  const names = new Set<string>()
  const choices = readList(raw, 'schemes', LIMITS.schemes).map((entry, index) => {
    const field = `schemes.${index}`
    const choice = readChoice(system, typeof entry === 'string' ? { scheme: entry } : entry, field)
    if (names.has(choice.name))
      throw new FieldError(field, `"${choice.name}" is listed twice; give one of them another name`)
    names.add(choice.name)
    return choice
  })
  if (choices.length === 0) throw new FieldError('schemes', 'needs at least one scheme')
  return choices
}

export function readChoice(system: System, raw: unknown, field: string): SchemeChoice {
  const given = readObject(raw, ['name', 'scheme', 'options', 'algorithm'], field)
  const named = (fallback: string): string => readName(given.name ?? fallback, `${field}.name`)
  if (given.algorithm === undefined) {
    const { id, options = [] } = schemeOf(system, given.scheme, field)
    return { name: named(id), scheme: id, options: readSettings(options, given.options, `${field}.options`) }
  }
  const algorithm = readAlgorithm(system, given.algorithm, given.options, `${field}.algorithm`)
  const options = readSettings(algorithmOptions(algorithm), given.options, `${field}.options`)
  return {
    name: named(algorithmName(algorithm.file)),
    scheme: algorithmSchemeId(algorithm.version),
    options,
    algorithm
  }
}

function readPrecision(raw: unknown): Precision {
  const { percent, most } = readObject(raw, ['percent', 'most'], 'precision')
  return {
    percent: readNumber(percent, { min: 0.001, max: 100 }, '%', 'precision.percent'),
    most: readNumber(most ?? 100_000, REALIZATIONS, '', 'precision.most')
  }
}

function readUnits(raw: unknown): Units {
  const { rate, power } = readObject(raw, ['rate', 'power'], 'units')
  return {
    ...optional(rate, (word) => ({ rate: readWord(word, RATE_CHOICES, 'units.rate') })),
    ...optional(power, (word) => ({ power: readWord(word, POWER_CHOICES, 'units.power') }))
  }
}

function readFigures(raw: unknown): FigureSettingsByKind {
  const parsed = figureSettingsByKindSchema.safeParse(raw)
  if (parsed.success) return parsed.data
  const [{ path, message }] = parsed.error.issues
  throw new FieldError(['figures', ...path.map(String)].join('.'), message)
}
