import { setImmediate } from 'node:timers/promises'
import { shownScheme } from '../../src-shared/study/schemes'
import { trialOf } from '../../src-shared/study/summary'
import { auditImported } from '../../src-shared/systems/solve'
import type { Project } from '../project/project'
import { seriesKey } from '../project/stored-results'
import type { NewTrial } from '../project/trial-store'

const PART = 100

/** Gives imported and slow trials the metrics that they lack, from their kept allocations and with no solving. */
export async function auditKeptAgain(project: Project, studyId: string, signal: AbortSignal): Promise<void> {
  const { plan, imported } = project.studies.get(studyId)
  const { trials } = project
  const problems = project.problems(plan)
  for (const choice of [...plan.study.schemes, ...imported]) {
    const { rules } = shownScheme(plan.system, choice)
    for (const [index, point] of plan.points.entries()) {
      const series = trials.find(seriesKey(plan, index, choice))
      const lacking = series ? trials.keptLackingMetrics(series, plan.study.realizations) : []
      while (series && lacking.length > 0 && !signal.aborted) {
        const audited = lacking.splice(0, PART).flatMap((realization): NewTrial | [] => {
          const [{ status, bound }] = trials.trials(series, realization, realization + 1)
          const allocation = trials.kept(series, realization)?.allocation
          if (!allocation) return []
          const result = auditImported(plan.system, problems.problem(point, realization), allocation, 0, rules)
          return { key: series, trial: trialOf({ ...result, status, bound }, realization) }
        })
        trials.add(audited)
        await setImmediate()
      }
    }
  }
}
