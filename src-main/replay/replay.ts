import { certifierOf } from '../../src-shared/analysis/certification'
import { auditAttempt, type Attempt, type KnownBound } from '../../src-shared/analysis/replay'
import type { InputOf } from '../../src-shared/api/define'
import type { inspectorMethods, Replay } from '../../src-shared/api/inspector'
import { FieldError, UserError } from '../../src-shared/errors'
import { withUnits } from '../../src-shared/figures/refit'
import { panelFigures } from '../../src-shared/figures/replay/panels'
import { scopeOf, type Draw } from '../../src-shared/figures/replay/scope'
import { plural } from '../../src-shared/format'
import { defaultSettings } from '../../src-shared/parameters'
import { canonical } from '../../src-shared/study/identity'
import { findPoint, planPoint, type Plan, type SweepPoint } from '../../src-shared/study/plan'
import { readSettings } from '../../src-shared/study/read-settings'
import type { ShownScheme, StudyResults } from '../../src-shared/study/results'
import { choiceAt, schemeFor, shownScheme } from '../../src-shared/study/schemes'
import type { SchemeChoice } from '../../src-shared/study/study'
import type { Trial } from '../../src-shared/study/summary'
import type { Result } from '../../src-shared/systems/problem'
import { whyNotRunnable } from '../algorithms/launch'
import type { OnDemandSolver } from '../batch/on-demand-solver'
import { SolverLost } from '../batch/solver-client'
import type { Project } from '../project/project'

type Request = InputOf<typeof inspectorMethods.replay>
type Solve = (choice: SchemeChoice) => Promise<Result>

/** Enough that turning to another panel, or back to the last draw, solves nothing again. */
const RESULTS_REMEMBERED = 24

// A trial is a pure function of its identity, so these hold in any project.
const solved = new Map<string, Result>()

/** Solves one draw of a study again, audits it, and draws one panel. Nothing is stored. Schemes take turns among the solvers. */
export async function replayOf(
  project: Project,
  solvers: readonly OnDemandSolver[],
  request: Request
): Promise<Replay> {
  const { realization, schemes, panel, focus = { cell: 0, user: 0, stretch: 0 } } = request
  const saved = project.results(request.id)
  const results = request.units ? withUnits(saved, request.units) : saved
  const { plan } = results
  const { study } = plan
  if (realization >= study.realizations) {
    throw new FieldError('realization', `the study has only ${plural(study.realizations, 'realization')}`)
  }
  const index = pointAt(plan, request.at)
  const point = changedPoint(plan, plan.points[index], request.changes ?? {})
  const isNewProblem = point.key !== plan.points[index].key
  const problem = project.problems(plan).problem(point, realization)
  const draw: Draw = { plan, point, problem, schemes: results.schemes }

  // The project is read before any solve, during which it may be closed.
  const storedTrial = ({ name }: ShownScheme): Trial | undefined =>
    results.trials(index, name, realization, realization + 1).at(0)
  const stored = isNewProblem ? [] : results.schemes.map((scheme) => ({ scheme, result: storedTrial(scheme) }))
  const names = panel === 'objectives' ? [...new Set([...study.schemes.map(({ name }) => name), ...schemes])] : schemes
  const attempts = names.map((name): Attempt & { choice?: SchemeChoice } => {
    const scheme = schemeNamed(results, name)
    const { choice, isChanged } = triedChoice(draw, name, request.options ?? {})
    const isWhatIf = isNewProblem || isChanged
    const trial = storedTrial(scheme)
    const kept = !isWhatIf || !choice ? saved.kept(index, name, realization) : undefined
    const result = trial && kept && { ...trial, ...kept }
    return { scheme, choice, isWhatIf, stored: trial, result, isKept: result !== undefined }
  })

  const solveOn =
    (solver: OnDemandSolver): Solve =>
    async (choice) => {
      const key = canonical([point.key, realization, choice.scheme, choice.options])
      return remember(
        key,
        solved.get(key) ?? (await solver.solveTrial(project, { plan, point, realization, choice, problem }))
      )
    }
  await Promise.all(
    attempts.map(async (attempt, turn) => {
      if (!attempt.choice || attempt.isKept) return
      Object.assign(attempt, await solveOrExcuse(attempt.choice, solveOn(solvers[turn % solvers.length])))
    })
  )
  const known: KnownBound[] = [...attempts, ...stored]
  const faults = request.certify
    ? await certify(
        draw,
        schemes.map((name) => schemeNamed(results, name)),
        known,
        solveOn(solvers[0])
      )
    : []

  const sides = attempts.map((attempt) => auditAttempt(plan.system, problem, attempt, known, request.certify))
  return {
    panel,
    isWhatIf: attempts.some(({ isWhatIf }) => isWhatIf),
    reports: schemes.map((name) => sides[names.indexOf(name)].report),
    figures: panelFigures(panel, scopeOf(draw, focus, sides), sides),
    certificationFaults: faults
  }
}

/** The user's code may be barred, or lack its interpreter. The other schemes are then still shown. */
async function solveOrExcuse(choice: SchemeChoice, solve: Solve): Promise<Pick<Attempt, 'result' | 'whyUnsolved'>> {
  const barred = choice.algorithm && whyNotRunnable(choice.algorithm)
  if (barred) return { result: undefined, whyUnsolved: barred }
  try {
    return { result: await solve(choice) }
  } catch (error) {
    if (!choice.algorithm || !(error instanceof UserError) || error instanceof SolverLost) throw error
    return { result: undefined, whyUnsolved: error.message }
  }
}

/** Adds to `known` the tightest bound on each scheme's protocol. Returns why any could not be had. */
async function certify(
  { plan, point, problem }: Draw,
  schemes: ShownScheme[],
  known: KnownBound[],
  solve: Solve
): Promise<string[]> {
  if (problem.truth) return ['No bound holds for the true channel while schemes know only an estimate.']
  const faults: string[] = []
  for (const certifier of new Set(schemes.flatMap((scheme) => certifierOf(plan.system, scheme) ?? []))) {
    const { id, label } = certifier
    if (known.some(({ scheme, result }) => scheme.scheme === id && typeof result?.bound === 'number')) continue
    const choice = { name: id, scheme: id, options: defaultSettings(certifier.options ?? []) }
    const refusal = certifier.refuse?.(point.size, choice.options)
    const result = refusal ? undefined : await solve(choice)
    // No scheme of a study has an empty name, so every one may borrow this bound.
    if (typeof result?.bound === 'number')
      known.push({ scheme: { ...shownScheme(plan.system, choice), name: '' }, result })
    else faults.push(`${label} gives no bound: ${refusal ?? result?.note ?? 'it found no allocation'}.`)
  }
  return faults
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

/** A scheme with the options of this point and of a what-if. Imported allocations have no choice. */
function triedChoice(
  { plan, point }: Draw,
  name: string,
  tried: NonNullable<Request['options']>
): { choice?: SchemeChoice; isChanged: boolean } {
  const own = plan.study.schemes.find((choice) => choice.name === name)
  if (!own) return { isChanged: false }
  const choice = choiceAt(point, own)
  if (!Object.hasOwn(tried, name)) return { choice, isChanged: false }
  const scheme = schemeFor(plan.system, choice)
  const options = readSettings(scheme.options ?? [], { ...choice.options, ...tried[name] }, 'options')
  const refusal = scheme.refuse?.(point.size, options)
  if (refusal) throw new FieldError('options', refusal)
  return { choice: { ...choice, options }, isChanged: canonical(options) !== canonical(choice.options) }
}

function remember(key: string, result: Result): Result {
  solved.delete(key)
  // A failure may come from the machine, such as a missing interpreter, and so may not happen again.
  if (result.status !== 'failed') solved.set(key, result)
  if (solved.size > RESULTS_REMEMBERED) solved.delete([...solved.keys()][0])
  return result
}
