import { computed, type ComputedRef } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { planStudy, type Plan } from '../../../src-shared/study/plan'
import { useQuery, type Query } from '../../composables/use-query'
import { useWorkbench } from '../../stores/workbench'
import { useShownStudy } from './use-figure-settings'

export function usePlan(entry: () => StudyEntry): ComputedRef<Plan> {
  const workbench = useWorkbench()
  const study = computed(() => entry().study)
  const channels = computed(() => workbench.project?.channels ?? [])
  const plan = computed(() => planStudy(study.value, channels.value))
  const shown = useShownStudy(entry)
  const units = computed(() => shown.value.units)
  return computed(() => ({ ...plan.value, study: { ...plan.value.study, units: units.value } }))
}

/** For a query that reads trials only to word a few sentences: in a long run it follows each tenth of the way. */
export function sparingRefresh({ id }: StudyEntry): number {
  const { total } = useWorkbench().progress[id]
  return total > 100_000 ? total / 10 : 1
}

/** A query on the results of some studies. It asks again when one of them is edited, or its results change. */
export function useStudyQuery<Input, T>(
  entries: () => StudyEntry[],
  input: () => Input,
  ask: (input: Input) => Promise<T>,
  trialsPerRefresh = 1
): Query<T> {
  const workbench = useWorkbench()
  const definitions = (): unknown =>
    entries().map(({ study, schemes }) => [{ ...study, figures: null, notes: null }, schemes])
  function revisionOf({ id }: StudyEntry): number | string {
    const progress = workbench.progress[id]
    const isSparing = trialsPerRefresh > 1 && progress?.state === 'running'
    return isSparing ? `step ${Math.floor(progress.done / trialsPerRefresh)}` : workbench.revisions[id]
  }
  return useQuery(
    () => ({ asked: input(), definitions: definitions(), path: workbench.project?.path }),
    ({ asked }) => ask(asked),
    () => entries().map(revisionOf).join()
  )
}
