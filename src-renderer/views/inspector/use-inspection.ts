import { computed, type ComputedRef } from 'vue'
import { typicalPoint } from '../../../src-shared/analysis/sweep-lines'
import type { StudyEntry } from '../../../src-shared/api/state'
import { panelsFor, type Panel } from '../../../src-shared/figures/replay/panels'
import { findPoint, type Plan, type SweepPoint } from '../../../src-shared/study/plan'
import type { ViewState } from '../../../src-shared/study/study'
import { useAction } from '../../composables/use-action'
import { useWorkbench } from '../../stores/workbench'

export interface Inspection {
  point: SweepPoint
  /** One or two, by name. */
  schemes: string[]
  /** Null while the list of realizations is shown. */
  realization: number | null
  panel: Panel
}

/** What the inspector shows, from the study's saved view. Whatever the study no longer has takes a default. */
export function useInspection(
  entry: () => StudyEntry,
  plan: ComputedRef<Plan>
): { inspection: ComputedRef<Inspection>; show(changes: ViewState): Promise<void> } {
  const workbench = useWorkbench()
  const attempt = useAction()
  const inspection = computed<Inspection>(() => {
    const { view, schemes, study } = entry()
    const { inspectAt, inspectSchemes, inspectRealization: realization, inspectPanel } = view
    const saved = Array.isArray(inspectAt) ? findPoint(plan.value, inspectAt.map(Number)) : -1
    const point = plan.value.points[saved >= 0 ? saved : typicalPoint(plan.value)]
    const names = schemes.map(({ name }) => name)
    const chosen = Array.isArray(inspectSchemes)
      ? inspectSchemes.map(String).filter((name) => names.includes(name))
      : []
    const isKnown = typeof realization === 'number' && realization >= 0 && realization < study.realizations
    return {
      point,
      schemes: [...new Set(chosen.length > 0 ? chosen : names)].slice(0, 2),
      realization: study.realizations === 1 ? 0 : isKnown ? Math.floor(realization) : null,
      panel: panelsFor(plan.value.system, point.size, schemes).find((panel) => panel === inspectPanel) ?? 'power'
    }
  })
  return { inspection, show: (changes) => attempt(() => workbench.setView(entry().id, changes)) }
}
