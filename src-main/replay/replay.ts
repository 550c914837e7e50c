import { auditAttempt, type Attempt } from '../../src-shared/analysis/replay'
import type { inspectorMethods, Replay } from '../../src-shared/api/inspector'
import type { InputOf } from '../../src-shared/api/define'
import { FieldError } from '../../src-shared/errors'
import { panelFigures } from '../../src-shared/figures/replay/panels'
import { scopeOf } from '../../src-shared/figures/replay/scope'
import { plural } from '../../src-shared/format'
import { canonical } from '../../src-shared/study/identity'
import { findPoint, planPoint, type Plan, type SweepPoint } from '../../src-shared/study/plan'
import { readSettings } from '../../src-shared/study/read-settings'
import type { ShownScheme, StudyResults } from '../../src-shared/study/results'
import { choiceAt } from '../../src-shared/study/schemes'
import type { Trial } from '../../src-shared/study/summary'
import type { Result } from '../../src-shared/systems/problem'

import type { OnDemandSolver } from '../batch/on-demand-solver'
import type { Project } from '../project/project'

/** Enough that turning to another panel, or back to the last draw, solves nothing again. */
const RESULTS_REMEMBERED = 8

// A trial is a pure function of its identity, so these hold in any project.
const solved = new Map<string, Result>()

export async function replayOf(
  project: Project,
  solver: OnDemandSolver,
  {
    id,
    at,
    realization,
    schemes,
    changes = {},
    panel,
    focus = { cell: 0, user: 0, stretch: 0 }
  }: InputOf<typeof inspectorMethods.replay>
): Promise<Replay> {
  const results = project.results(id)
  const { plan } = results
  const { system, study } = plan
  if (realization >= study.realizations) {
    throw new FieldError('realization', `the study has only ${plural(study.realizations, 'realization')}`)
  }
  const index = pointAt(plan, at)
  const point = changedPoint(plan, plan.points[index], changes)
  const isWhatIf = point.key !== plan.points[index].key
  const problem = project.problems(plan).problem(point, realization)
  const storedTrial = ({ name }: ShownScheme): Trial | undefined =>
    results.trials(index, name, realization, realization + 1).at(0)

  // The project is read before any solve, during which it may be closed.
  const storedBounds = results.schemes.map((scheme) => ({ scheme, result: storedTrial(scheme) }))
  const attempts = schemes.map<Attempt>((name) => {
    const scheme = schemeNamed(results, name)
    const stored = storedTrial(scheme)
    const kept = !isWhatIf || scheme.scheme === null ? results.kept(index, name, realization) : undefined
    const result = stored && kept && { ...stored, ...kept }
    return { scheme, stored, result, isKept: result !== undefined }
  })
  for (const attempt of attempts) {
    const own = study.schemes.find(({ name }) => name === attempt.scheme.name)
    if (!own || attempt.isKept) continue
    const choice = choiceAt(point, own)
    const key = canonical([point.key, realization, choice.scheme, choice.options])
    attempt.result = remember(key, solved.get(key) ?? (await solver.solve(system.id, choice, problem)))
  }

  const known = isWhatIf ? attempts : [...attempts, ...storedBounds]
  const sides = attempts.map((attempt) => auditAttempt(system, problem, attempt, { isWhatIf, known }))
  const figures = panelFigures(panel, scopeOf(system, problem, focus, sides), sides, results.schemes)
  return { panel, isWhatIf, reports: sides.map(({ report }) => report), figures }
}

export function pointAt(plan: Plan, at: number[]): number {
  const point = findPoint(plan, at)
  if (point < 0) throw new FieldError('at', 'the study has no such sweep point')
  return point
}

function schemeNamed({ schemes }: StudyResults, name: string): ShownScheme {
  const scheme = schemes.find((shown) => shown.name === name)
  if (!scheme) throw new FieldError('schemes', `the study has no scheme "${name}"`)
  return scheme
}

function changedPoint(plan: Plan, point: SweepPoint, changes: Record<string, unknown>): SweepPoint {
  if (Object.keys(changes).length === 0) return point
  const settings = { ...plan.study.scenario, ...point.scenario, ...changes }
  return planPoint(plan, readSettings(plan.system.parameters, settings, 'scenario'), point.at)
}

function remember(key: string, result: Result): Result {
  solved.delete(key)
  solved.set(key, result)
  if (solved.size > RESULTS_REMEMBERED) solved.delete([...solved.keys()][0])
  return result
}
