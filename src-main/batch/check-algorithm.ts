import type { AlgorithmCheck } from '../../src-shared/analysis/algorithm-check'
import { typicalPoint } from '../../src-shared/analysis/sweep-lines'
import { withVersion, type AlgorithmChoice } from '../../src-shared/study/algorithm'
import { versionOf } from '../../src-shared/study/algorithm-source'
import { describePoint, type Plan } from '../../src-shared/study/plan'
import type { ProblemSource } from '../../src-shared/study/problems'
import { choiceAt } from '../../src-shared/study/schemes'
import { audit } from '../../src-shared/systems/audit'
import type { OnDemandSolver } from './on-demand-solver'
import type { LoadedFile } from './prepare-algorithms'

/** Solves the first draw at a typical sweep point. Nothing is stored. */
export async function checkAlgorithm(
  solver: OnDemandSolver,
  { plan, problems }: { plan: Plan; problems: ProblemSource },
  own: AlgorithmChoice,
  { launch, declaration }: LoadedFile
): Promise<AlgorithmCheck> {
  const { system, points, axes } = plan
  const point = points[typicalPoint(plan)]
  const problem = problems.problem(point, 0)
  const choice = choiceAt(
    point,
    withVersion(own, { ...own.algorithm, ...declaration, version: versionOf(launch.source) })
  )
  const { result, printed } = await solver.check({ plan, point, realization: 0, choice, problem }, launch)
  const { status, objective, seconds, note = null, allocation } = result
  const budgets =
    allocation.length > 0 ? (audit(system, declaration.protocol, problem, allocation).score?.budgets ?? []) : []
  const metrics = Object.entries(result.metrics).filter(([name]) => !system.metrics.some(({ key }) => key === name))
  return {
    place: ['Draw 1', describePoint(axes, point.at)].filter(Boolean).join(' at '),
    report: { status, objective, seconds, note, budgets },
    metrics: Object.fromEntries(metrics),
    printed
  }
}
