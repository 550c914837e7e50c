// A study's problems as files hold them. The library and `relaylab problems` share it.
import type { Settings } from '../parameters'
import { canonical, pickSettings, problemId } from '../study/identity'
import type { Plan } from '../study/plan'
import { pointsByChannel, type ProblemSource } from '../study/problems'
import type { Problem } from '../systems/problem'
import { problemToJson } from '../systems/problem-json'
import { schemeOf } from '../systems/registry'

export interface LabelledProblem {
  id: string
  realization: number
  /** The swept values, by parameter. */
  sweep: Record<string, number>
  scheme: string
  options?: Settings
  problem: Problem
}

/** One for each realization and sweep point, each naming `scheme`, or else the study's first. */
export function labelledProblems(plan: Plan, source: ProblemSource, scheme?: string): Iterable<LabelledProblem> {
  return inTurn(plan, source, namedScheme(plan, scheme))
}

/** The same as plain objects that share nothing with the plan. A wrong scheme is refused before the first is drawn. */
export function problemRecords(plan: Plan, source: ProblemSource, scheme?: string): Generator<Record<string, unknown>> {
  return asRecords(plan, labelledProblems(plan, source, scheme))
}

type NamedScheme = Pick<LabelledProblem, 'scheme' | 'options'>

/** Only options that differ from their defaults are written, so a problem's scheme can be swapped by hand. */
function namedScheme({ system, study }: Plan, name = study.schemes[0].name): NamedScheme {
  const own = study.schemes.find((choice) => choice.name === name)
  const { id, options = [] } = schemeOf(system, own?.scheme ?? name)
  const changed = own
    ? options.filter((option) => canonical(own.options[option.key]) !== canonical(option.default))
    : []
  return { scheme: id, options: own && changed.length > 0 ? pickSettings(changed, own.options) : undefined }
}

/** Realizations come in turn, so that the start of a file covers the whole sweep. */
function* inTurn({ study, points, axes }: Plan, source: ProblemSource, named: NamedScheme): Generator<LabelledProblem> {
  const ordered = pointsByChannel(points).map((index) => points[index])
  for (let realization = 0; realization < study.realizations; realization++) {
    for (const point of ordered) {
      const sweep = Object.fromEntries(axes.map(({ path }, axis) => [path, point.at[axis]]))
      const problem = source.problem(point, realization)
      yield { id: problemId(point.key, realization), realization, sweep, ...named, problem }
    }
  }
}

function* asRecords({ system }: Plan, problems: Iterable<LabelledProblem>): Generator<Record<string, unknown>> {
  for (const { scheme, options, problem, ...labels } of problems) {
    const { gains, ...data } = problemToJson(system, scheme, problem)
    yield { ...(JSON.parse(JSON.stringify({ ...labels, ...data, options })) as object), gains }
  }
}
