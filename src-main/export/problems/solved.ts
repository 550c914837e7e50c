import { numberOf } from '../../../src-shared/parameters'
import type { Plan } from '../../../src-shared/study/plan'
import {
  labelledProblems,
  problemPlaces,
  type ChosenProblems,
  type LabelledProblem
} from '../../../src-shared/study/problem-records'
import { choiceAt } from '../../../src-shared/study/schemes'
import { CONDITION_KEYS } from '../../../src-shared/systems/conditions'
import type { Conditions } from '../../../src-shared/systems/problem'
import { storedLaunch } from '../../algorithms/launch'
import type { OnDemandSolver } from '../../batch/on-demand-solver'
import type { Label } from '../../batch/protocol'
import type { Project } from '../../project/project'

/** Enough that no process waits while a solution is being written. */
const QUEUED_EACH = 3
/** Quick problems go many to a request, and slow ones singly, so that all processes share them. */
const CHUNK = { most: 32, milliseconds: 1000 }

export interface SolvedProblem extends LabelledProblem {
  solution?: Label
}

/** The chosen problems in order, each with its solution where one is wanted. The solvers take turns. */
export async function* solvedProblems(
  project: Project,
  plan: Plan,
  chosen: ChosenProblems,
  solvers: readonly OnDemandSolver[]
): AsyncGenerator<SolvedProblem> {
  const problems = project.problems(plan)
  const { solver: choice } = chosen
  if (!choice) return yield* labelledProblems(plan, problems, chosen)
  const { system, seed } = plan.study
  const places = problemPlaces(plan, chosen)
  const launch = choice.algorithm && (await storedLaunch(project.algorithms, choice.algorithm))
  const waiting: Promise<SolvedProblem[]>[] = []
  let size = 1
  for (let turn = 0; ; turn++) {
    const chunk = nextOf(places, size)
    if (chunk.length === 0) break
    const trials = chunk.map(({ point, realization }) => {
      // Drawing costs more than a quick solver, so the processes share that too. Only this one can read imported gains.
      const problem = plan.channels ? problems.problem(point, realization) : undefined
      return { point, realization, choice: choiceAt(point, choice), problem }
    })
    const sent = performance.now()
    const solved = solvers[turn % solvers.length].label({ system, seed, launch, trials }).then((labels) => {
      const fitting = Math.floor((chunk.length * CHUNK.milliseconds) / (performance.now() - sent))
      size = Math.max(1, Math.min(fitting, 2 * chunk.length, CHUNK.most))
      return chunk.map((place, index) => ({ ...place, ...labels[index] }))
    })
    // Only the first to fail is reported.
    solved.catch(() => undefined)
    if (waiting.push(solved) >= QUEUED_EACH * solvers.length) yield* await waiting.splice(0, 1)[0]
  }
  for (const solved of waiting) yield* await solved
}

function nextOf<T>(items: Iterator<T>, count: number): T[] {
  const taken: T[] = []
  for (let next; taken.length < count && !(next = items.next()).done;) taken.push(next.value)
  return taken
}

/** A swept parameter's path as the name of a variable in MATLAB or NumPy. */
export const variableName = (path: string): string => path.replace('*', 'all').replaceAll('.', '_')

/** What some point of the study has, beside the problem's data and gains. */
export function conditionsUsed({ points }: Plan): { conditions: (keyof Conditions)[]; hasTruth: boolean } {
  return {
    conditions: CONDITION_KEYS.filter((key) => points.some(({ conditions }) => key in conditions)),
    hasTruth: points.some(({ scenario }) => numberOf(scenario, 'csiCorrelation') < 1)
  }
}
