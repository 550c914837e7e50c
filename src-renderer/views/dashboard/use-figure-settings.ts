import { computed, shallowReactive } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { changeSettings } from '../../../src-shared/study/figure-settings'
import type { FigureKind, FigureSettings, FigureSettingsByKind } from '../../../src-shared/study/figure-settings'
import { api } from '../../bridge/api'
import { useAction } from '../../composables/use-action'
import { useWorkbench } from '../../stores/workbench'

/** Edits on their way to the project. In a read-only project they stay here while the window is open. */
const unsaved = shallowReactive(new Map<string, FigureSettingsByKind>())

export function useFigureSettings(entry: () => StudyEntry): {
  settingsOf(kind: FigureKind): FigureSettings
  change(kind: FigureKind, changes: FigureSettings): Promise<void>
} {
  const workbench = useWorkbench()
  const attempt = useAction()
  const key = computed(() => `${entry().id} ${workbench.project?.path}`)
  const figures = computed(() => unsaved.get(key.value) ?? entry().study.figures)
  const settingsOf = (kind: FigureKind): FigureSettings => figures.value[kind] ?? {}

  async function change(kind: FigureKind, changes: FigureSettings): Promise<void> {
    const owner = key.value
    const next = { ...figures.value, [kind]: changeSettings(kind, settingsOf(kind), changes) }
    unsaved.set(owner, next)
    if (workbench.project?.readOnly) return
    await attempt(() => api.updateStudy({ id: entry().id, changes: { figures: next } }))
    if (unsaved.get(owner) === next) unsaved.delete(owner)
  }

  return { settingsOf, change }
}
