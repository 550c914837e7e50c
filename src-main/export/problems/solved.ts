import { UserError } from '../../../src-shared/errors'
import { numberOf } from '../../../src-shared/parameters'
import type { Plan } from '../../../src-shared/study/plan'
import { labelledProblems, type ChosenProblems, type LabelledProblem } from '../../../src-shared/study/problem-records'
import { choiceAt } from '../../../src-shared/study/schemes'
import { CONDITION_KEYS } from '../../../src-shared/systems/conditions'
import type { Conditions, Result } from '../../../src-shared/systems/problem'
import { whyNotRunnable } from '../../algorithms/launch'
import type { OnDemandSolver } from '../../batch/on-demand-solver'
import type { Project } from '../../project/project'

/** Enough that no process waits while a solution is being written. */
const QUEUED_EACH = 4

export interface SolvedProblem extends LabelledProblem {
  solution?: Result
}

/** The chosen problems in order, each with its solution where one is wanted. The solvers take turns. */
export async function* solvedProblems(
  project: Project,
  plan: Plan,
  chosen: ChosenProblems,
  solvers: readonly OnDemandSolver[]
): AsyncGenerator<SolvedProblem> {
  const problems = labelledProblems(plan, project.problems(plan), chosen)
  const { solver: choice } = chosen
  if (!choice) return yield* problems
  const refusal = choice.algorithm && whyNotRunnable(choice.algorithm)
  if (refusal) throw new UserError(refusal)
  const waiting: Promise<SolvedProblem>[] = []
  let turn = 0
  for (const labelled of problems) {
    const trial = { plan, ...labelled, choice: choiceAt(labelled.point, choice) }
    const solved = solvers[turn++ % solvers.length]
      .solveTrial(project, trial)
      .then((solution) => ({ ...labelled, solution }))
    // Only the first to fail is reported.
    solved.catch(() => undefined)
    if (waiting.push(solved) >= QUEUED_EACH * solvers.length) yield* waiting.splice(0, 1)
  }
  yield* waiting
}

/** What some point of the study has, beside the problem's data and gains. */
export function conditionsUsed({ points }: Plan): { conditions: (keyof Conditions)[]; hasTruth: boolean } {
  return {
    conditions: CONDITION_KEYS.filter((key) => points.some(({ conditions }) => key in conditions)),
    hasTruth: points.some(({ scenario }) => numberOf(scenario, 'csiCorrelation') < 1)
  }
}
