import { computed, type ComputedRef } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { refitFigures } from '../../../src-shared/figures/refit'
import { changeSettings } from '../../../src-shared/figures/study/change-settings'
import type { FigureKind, FigureSettings } from '../../../src-shared/study/figure-settings'
import type { Study } from '../../../src-shared/study/study'
import type { Units } from '../../../src-shared/units'
import { useDrafts } from '../../stores/drafts'

/** The study with the edits of its figures and units, which a read-only project never saves. */
export function useShownStudy(entry: () => StudyEntry): ComputedRef<Study> {
  const draft = useDrafts().of(entry().id, 'figures')
  return computed(() => ({ ...entry().study, ...draft.changes.value }))
}

export function useFigureSettings(entry: () => StudyEntry): {
  settingsOf(kind: FigureKind): FigureSettings
  change(kind: FigureKind, changes: FigureSettings): void
  changeUnits(units: Units): void
} {
  const draft = useDrafts().of(entry().id, 'figures')
  const study = useShownStudy(entry)
  const settingsOf = (kind: FigureKind): FigureSettings => study.value.figures[kind] ?? {}

  function change(kind: FigureKind, changes: FigureSettings): void {
    const settings = changeSettings(kind, settingsOf(kind), changes, study.value)
    draft.edit({ figures: { ...study.value.figures, [kind]: settings } })
  }

  function changeUnits(units: Units): void {
    draft.edit({ units, figures: refitFigures(study.value, { ...study.value, units }) })
  }

  return { settingsOf, change, changeUnits }
}
