import { computed } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { changeSettings, type FigureKind, type FigureSettings } from '../../../src-shared/study/figure-settings'
import { useDrafts } from '../../stores/drafts'

export function useFigureSettings(entry: () => StudyEntry): {
  settingsOf(kind: FigureKind): FigureSettings
  change(kind: FigureKind, changes: FigureSettings): void
} {
  const draft = useDrafts().of(entry().id, 'figures')
  const figures = computed(() => draft.changes.value.figures ?? entry().study.figures)
  const settingsOf = (kind: FigureKind): FigureSettings => figures.value[kind] ?? {}

  function change(kind: FigureKind, changes: FigureSettings): void {
    draft.edit({ figures: { ...figures.value, [kind]: changeSettings(kind, settingsOf(kind), changes) } })
  }

  return { settingsOf, change }
}
