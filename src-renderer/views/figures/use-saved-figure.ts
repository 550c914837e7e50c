import { computed, shallowRef, watch, type ShallowRef } from 'vue'
import type { FigurePreview } from '../../../src-shared/api/figures'
import type { SavedFigure } from '../../../src-shared/figures/saved/recipe'
import { studiesDrawnOn } from '../../../src-shared/figures/saved/references'
import { api } from '../../bridge/api'
import { useAction } from '../../composables/use-action'
import { useQuery, type Query } from '../../composables/use-query'
import { useWorkbench } from '../../stores/workbench'

/** An edit shows at once, and is saved behind it. In a read-only project it lasts while the figure is on screen. */
export function useSavedFigure(saved: () => SavedFigure): {
  figure: ShallowRef<SavedFigure>
  preview: Query<FigurePreview>
  change(edit: (figure: SavedFigure) => SavedFigure): Promise<void>
} {
  const workbench = useWorkbench()
  const attempt = useAction()
  const figure = shallowRef(saved())
  let unsaved = 0

  function follow(): void {
    if (unsaved === 0) figure.value = saved()
  }
  watch(saved, follow)

  async function change(edit: (figure: SavedFigure) => SavedFigure): Promise<void> {
    unsaved++
    await attempt(async () => {
      figure.value = edit(figure.value)
      if (!workbench.project?.readOnly) await api.updateFigure({ figure: figure.value })
    })
    unsaved--
    if (!workbench.project?.readOnly) follow()
  }

  const followed = computed(() => {
    const all = workbench.project?.studies ?? []
    const own = studiesDrawnOn(figure.value, all)
    // The window does not know whose earlier run a source is.
    return own.every((entry) => entry !== undefined) ? own : all
  })
  const preview = useQuery(
    () => ({ figure: figure.value, studies: followed.value.map(({ study, schemes }) => [study, schemes]) }),
    (asked) => api.drawFigure({ figure: asked.figure }),
    () => followed.value.map(({ id }) => workbench.revisions[id]).join()
  )
  return { figure, preview, change }
}
