import type { ProblemFormat } from '../../src-shared/api/imports'
import { linkEnds, type Gains, type Link } from '../../src-shared/channels/gains'
import { product } from '../../src-shared/import/arrays'
import type { Settings, Value } from '../../src-shared/parameters'
import { canonical, pickSettings, problemId } from '../../src-shared/study/identity'
import type { Plan } from '../../src-shared/study/plan'
import { pointsByChannel, type ProblemSource } from '../../src-shared/study/problems'
import type { Problem } from '../../src-shared/systems/problem'
import { linksOf, problemToJson } from '../../src-shared/systems/problem-json'
import { schemeOf } from '../../src-shared/systems/registry'
import type { System } from '../../src-shared/systems/system'
import { writeFileSafely } from '../files'
import { checkMatSize, writeMatStructs, type MatValue } from './mat-writer'

interface Entry {
  id: string
  realization: number
  /** The swept values, by parameter. */
  sweep: Record<string, number>
  problem: Problem
}

interface Choice {
  scheme: string
  options?: Settings
}

/** Writes one problem for each sweep point and realization. */
export async function writeProblems(
  plan: Plan,
  source: ProblemSource,
  { path, format, scheme }: { path: string; format: ProblemFormat; scheme?: string }
): Promise<void> {
  if (format === 'jsonl') return writeFileSafely(path, problemLines(plan, source, scheme))
  const { system, study, points } = plan
  const linkCounts = points.flatMap(({ size }) =>
    linksOf(system).map((link) => product([...linkEnds(size, link), size.carriers]))
  )
  checkMatSize(8 * study.realizations * linkCounts.reduce((sum, gains) => sum + gains))
  await writeMatStructs(path, 'problems', points.length * study.realizations, converted(plan, source, scheme, toStruct))
}

export const problemLines = (plan: Plan, source: ProblemSource, scheme?: string): Iterable<string> =>
  converted(plan, source, scheme, toLine)

function* converted<T>(
  plan: Plan,
  source: ProblemSource,
  scheme: string | undefined,
  convert: (system: System, choice: Choice, entry: Entry) => T
): Generator<T> {
  const choice = chooseScheme(plan, scheme)
  for (const entry of entries(plan, source)) yield convert(plan.system, choice, entry)
}

/** Only options that differ from their defaults are written, so a problem's scheme can be swapped by hand. */
function chooseScheme({ system, study }: Plan, name = study.schemes[0].name): Choice {
  const own = study.schemes.find((choice) => choice.name === name)
  const { id, options = [] } = schemeOf(system, own?.scheme ?? name)
  const changed = own
    ? options.filter((option) => canonical(own.options[option.key]) !== canonical(option.default))
    : []
  return { scheme: id, options: own && changed.length > 0 ? pickSettings(changed, own.options) : undefined }
}

/** Realizations come in turn, so that the start of a file covers the whole sweep. */
function* entries({ study, points, axes }: Plan, source: ProblemSource): Generator<Entry> {
  const ordered = pointsByChannel(points).map((index) => points[index])
  for (let realization = 0; realization < study.realizations; realization++) {
    for (const point of ordered) {
      const sweep = Object.fromEntries(axes.map(({ path }, axis) => [path, point.at[axis]]))
      yield { id: problemId(point.key, realization), realization, sweep, problem: source.problem(point, realization) }
    }
  }
}

function toLine(system: System, { scheme, options }: Choice, { problem, ...head }: Entry): string {
  const { gains, ...data } = problemToJson(system, scheme, problem)
  return `${JSON.stringify({ ...head, ...data, options, gains })}\n`
}

function toStruct(system: System, { scheme, options }: Choice, entry: Entry): Record<string, MatValue> {
  const { id, realization, sweep, problem } = entry
  return {
    id,
    realization,
    sweep: { fields: toFields(sweep) },
    system: system.id,
    scheme,
    ...toFields(problem.data),
    ...(options && { options: { fields: toFields(options) } }),
    gains: { fields: Object.fromEntries(linksOf(system).map((link) => [link, toArray(problem.gains, link)])) }
  }
}

function toFields(values: Readonly<Record<string, Value | readonly number[]>>): Record<string, MatValue> {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [
      key.replaceAll('.', '_').replace('*', 'all'),
      typeof value === 'object' ? { data: value.map(Number), shape: [1, value.length] } : value
    ])
  )
}

/** sender × receiver × subcarrier, with the sender running fastest. */
function toArray(gains: Gains, link: Link): MatValue {
  const { carriers } = gains
  const [senders, receivers] = linkEnds(gains, link)
  const data = new Float64Array(gains[link].length)
  for (let from = 0, at = 0; from < senders; from++) {
    for (let to = 0; to < receivers; to++) {
      for (let k = 0; k < carriers; k++) data[from + senders * (to + receivers * k)] = gains[link][at++]
    }
  }
  return { data, shape: [senders, receivers, carriers] }
}
