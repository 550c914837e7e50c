// A study's problems as files hold them. The library and `relaylab problems` share it.
import { linkEnds, type Size } from '../channels/gains'
import { FieldError } from '../errors'
import { plural } from '../format'
import { isAtDefault, numberOf, type Settings } from '../parameters'
import { sum } from '../numerics/statistics'
import type { Problem } from '../systems/problem'
import { linksOf, problemToJson } from '../systems/problem-json'
import { pickSettings, problemId } from './identity'
import type { Plan, SweepPoint } from './plan'
import { pointsByChannel, type ProblemSource } from './problems'
import { readChoice } from './read-study'
import { choiceAt, schemeFor } from './schemes'
import type { SchemeChoice } from './study'

export const PROBLEM_FORMATS = ['jsonl', 'mat', 'npz'] as const
export type ProblemFormat = (typeof PROBLEM_FORMATS)[number]

/** Which of a study's problems are wanted; what is left out is as the study has it. */
export interface ProblemChoice {
  /** The scheme that each problem names: one of the study's, or a built-in one. */
  scheme?: string
  /** The scheme whose solution goes with each problem. */
  solutions?: string
  /** Indices of the plan's points. */
  points?: number[]
  /** From the first up to but not including the second. Generated channels have no last one. */
  realizations?: [number, number]
}

export interface LabelledProblem {
  id: string
  realization: number
  /** The swept values, by parameter. */
  sweep: Record<string, number>
  scheme: string
  options?: Settings
  problem: Problem
  point: SweepPoint
}

/** A ProblemChoice, checked and spelled out. */
export interface ChosenProblems {
  points: SweepPoint[]
  realizations: [number, number]
  count: number
  named: SchemeChoice
  solver?: SchemeChoice
}

export function chooseProblems(plan: Plan, choice: ProblemChoice): ChosenProblems {
  const { system, study, channels } = plan
  const choiceOf = (name: string, field: string): SchemeChoice =>
    study.schemes.find((own) => own.name === name) ?? readChoice(system, { scheme: name }, field)
  const solver = choice.solutions === undefined ? undefined : choiceOf(choice.solutions, 'solutions')
  const builtIn = [...(solver ? [solver] : []), ...study.schemes].find(({ algorithm }) => !algorithm)
  const named =
    choice.scheme === undefined
      ? (builtIn ?? choiceOf(system.schemes[0].id, 'scheme'))
      : choiceOf(choice.scheme, 'scheme')
  if (named.algorithm)
    throw new FieldError('scheme', `"${named.name}" is your own code, and a problem can name only a built-in scheme`)

  const wanted = pointsByChannel(plan.points).filter((index) => choice.points?.includes(index) ?? true)
  const all = wanted.map((index) => plan.points[index])
  // Points that differ only in a scheme's option have the same problems, but not the same solutions.
  const points = solver ? all : firstOfEachKey(all)
  if (points.length === 0) throw new FieldError('points', 'choose at least one sweep point')
  if (solver) {
    for (const point of points) {
      const refusal = schemeFor(system, solver).refuse?.(point.size, choiceAt(point, solver).options)
      if (refusal) throw new FieldError('solutions', refusal)
    }
  }
  const [from, to] = choice.realizations ?? [0, study.realizations]
  if (to <= from) throw new FieldError('realizations', 'choose at least one')
  if (channels && to > channels.draws)
    throw new FieldError('realizations', `"${channels.name}" holds only ${plural(channels.draws, 'draw')}`)
  return { points, realizations: [from, to], count: points.length * (to - from), named, solver }
}

function firstOfEachKey(points: readonly SweepPoint[]): SweepPoint[] {
  const firsts = new Map<string, SweepPoint>()
  for (const point of points) if (!firsts.has(point.key)) firsts.set(point.key, point)
  return [...firsts.values()]
}

export function* labelledProblems(
  plan: Plan,
  source: ProblemSource,
  chosen: ChosenProblems
): Generator<LabelledProblem> {
  for (const place of problemPlaces(plan, chosen))
    yield { ...place, problem: source.problem(place.point, place.realization) }
}

/** Realizations come in turn, so that the start of a file covers the whole sweep. */
export function* problemPlaces(plan: Plan, chosen: ChosenProblems): Generator<Omit<LabelledProblem, 'problem'>> {
  const [from, to] = chosen.realizations
  const labels = chosen.points.map((point) => ({
    sweep: Object.fromEntries(plan.axes.map(({ path }, axis) => [path, point.at[axis]])),
    ...namedScheme(plan, choiceAt(point, chosen.named))
  }))
  for (let realization = from; realization < to; realization++) {
    for (const [index, point] of chosen.points.entries()) {
      yield { id: problemId(point.key, realization), realization, ...labels[index], point }
    }
  }
}

/** A plain object that shares nothing with the plan. */
export function problemRecord({ system }: Plan, labelled: LabelledProblem): Record<string, unknown> {
  const { id, realization, sweep, scheme, options, problem } = labelled
  const { gains, truth, ...data } = problemToJson(system, scheme, problem)
  const head = JSON.parse(JSON.stringify({ id, realization, sweep, ...data, options })) as object
  return { ...head, gains, ...(truth !== undefined && { truth }) }
}

/** A wrong scheme is refused before the first is drawn. */
export function problemRecords(plan: Plan, source: ProblemSource, scheme?: string): Generator<Record<string, unknown>> {
  const chosen = chooseProblems(plan, { scheme })
  return (function* records(): Generator<Record<string, unknown>> {
    for (const labelled of labelledProblems(plan, source, chosen)) yield problemRecord(plan, labelled)
  })()
}

/** About how large the file will be. A double takes 8 bytes, or about 19 as text. */
export function problemFileBytes({ system }: Plan, chosen: ChosenProblems, format: ProblemFormat): number {
  const gainsOf = (size: Size, link: 'sd' | 'sr' | 'rd'): number =>
    linkEnds(size, link).reduce((a, b) => a * b, size.carriers)
  const bytes = chosen.points.map(({ size, scenario }) => {
    const gains = sum(linksOf(system).map((link) => gainsOf(size, link)))
    const numbers = numberOf(scenario, 'csiCorrelation') < 1 ? 2 * gains + gainsOf(size, 'rd') : gains
    const row = format === 'jsonl' ? 120 + 4 * size.relays : 40 + 8 * size.relays
    return 300 + numbers * (format === 'jsonl' ? 19.5 : 8) + (chosen.solver ? row * size.sources * size.carriers : 0)
  })
  return (sum(bytes) * chosen.count) / chosen.points.length
}

/** Only options that differ from their defaults are written, so a problem's scheme can be swapped by hand. */
function namedScheme({ system }: Plan, choice: SchemeChoice): Pick<LabelledProblem, 'scheme' | 'options'> {
  const { id, options = [] } = schemeFor(system, choice)
  const changed = options.filter((option) => !isAtDefault(option, choice.options))
  return { scheme: id, options: changed.length > 0 ? pickSettings(changed, choice.options) : undefined }
}
