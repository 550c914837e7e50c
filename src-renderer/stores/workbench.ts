import { defineStore } from 'pinia'
import { computed, ref, shallowReactive, shallowRef, watchEffect } from 'vue'
import type { AppState, ProjectState } from '../../src-shared/api/state'
import { messageOf } from '../../src-shared/errors'
import type { ViewState } from '../../src-shared/study/study'
import { api, bridge } from '../bridge/api'
import { keepUnchanged } from './keep-unchanged'

type Prediction = (project: ProjectState) => ProjectState

/** A mirror of the main process's state. Change it through `api`; the new state arrives before the call returns. */
export const useWorkbench = defineStore('workbench', () => {
  const state = shallowRef<AppState | null>(null)
  const progress = shallowRef<AppState['progress']>({})
  const revisions = shallowRef<AppState['revisions']>({})
  const loadError = ref('')

  function adopt(next: AppState): void {
    state.value = keepUnchanged(state.value, next)
    progress.value = keepUnchanged(progress.value, next.progress)
    revisions.value = keepUnchanged(revisions.value, next.revisions)
  }

  bridge.listen((event) => {
    if (event.type === 'state') adopt(event.state)
    if (event.type !== 'progress') return
    progress.value = { ...progress.value, [event.studyId]: event.progress }
    revisions.value = { ...revisions.value, ...event.revisions }
  })
  api.getState({}).then(adopt, (error: unknown) => (loadError.value = messageOf(error)))

  // Moving about shows at once, so that the user's next key or click lands where they meant it to.
  const predictions = shallowReactive(new Set<Prediction>())
  const project = computed<ProjectState | null>((previous) => {
    const confirmed = state.value?.project
    if (!confirmed) return null
    return keepUnchanged(
      previous,
      [...predictions].reduce((shown, predict) => predict(shown), confirmed)
    )
  })

  async function showAhead(call: Promise<void>, prediction: Prediction): Promise<void> {
    predictions.add(prediction)
    await call.finally(() => predictions.delete(prediction))
  }

  const select = (id: string): Promise<void> =>
    showAhead(api.selectStudy({ id }), (shown) =>
      shown.studies.some((entry) => entry.id === id) ? { ...shown, selected: id, shownFigure: null } : shown
    )

  const showFigure = (id: string): Promise<void> =>
    showAhead(api.showFigure({ id }), (shown) => ({ ...shown, shownFigure: id }))

  const setView = (id: string, changes: ViewState): Promise<void> =>
    showAhead(api.setView({ id, changes }), (shown) => ({
      ...shown,
      studies: shown.studies.map((entry) =>
        entry.id === id ? { ...entry, view: { ...entry.view, ...changes } } : entry
      )
    }))

  const shownFigure = computed(() => project.value?.figures.find(({ id }) => id === project.value?.shownFigure) ?? null)
  /** The study on screen; null while a figure is. */
  const selected = computed(() =>
    shownFigure.value ? null : (project.value?.studies.find(({ id }) => id === project.value?.selected) ?? null)
  )

  const darkQuery = matchMedia('(prefers-color-scheme: dark)')
  const systemIsDark = ref(darkQuery.matches)
  darkQuery.addEventListener('change', ({ matches }) => (systemIsDark.value = matches))
  const theme = computed(() => {
    const chosen = state.value?.preferences.theme ?? 'system'
    return chosen === 'system' ? (systemIsDark.value ? 'dark' : 'light') : chosen
  })
  watchEffect(() => (document.documentElement.dataset.theme = theme.value))

  return { state, progress, revisions, loadError, project, selected, shownFigure, theme, select, showFigure, setView }
})
