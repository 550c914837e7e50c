import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watchEffect } from 'vue'
import type { AppState, Progress } from '../../src-shared/api/state'
import { messageOf } from '../../src-shared/errors'
import { api, bridge } from '../bridge/api'
import { keepUnchanged } from './keep-unchanged'

/** A mirror of the main process's state. Change it through `api`; the new state arrives before the call returns. */
export const useWorkbench = defineStore('workbench', () => {
  const state = shallowRef<AppState | null>(null)
  const progress = shallowRef<Record<string, Progress>>({})
  const loadError = ref('')

  function adopt(next: AppState): void {
    state.value = keepUnchanged(state.value, next)
    progress.value = keepUnchanged(progress.value, next.progress)
  }

  bridge.listen((event) => {
    if (event.type === 'state') adopt(event.state)
    if (event.type === 'progress') progress.value = { ...progress.value, [event.studyId]: event.progress }
  })
  api.getState({}).then(adopt, (error: unknown) => (loadError.value = messageOf(error)))

  const project = computed(() => state.value?.project ?? null)
  const selected = computed(() => project.value?.studies.find(({ id }) => id === project.value?.selected) ?? null)

  const darkQuery = matchMedia('(prefers-color-scheme: dark)')
  const systemIsDark = ref(darkQuery.matches)
  darkQuery.addEventListener('change', ({ matches }) => (systemIsDark.value = matches))
  const theme = computed(() => {
    const chosen = state.value?.preferences.theme ?? 'system'
    return chosen === 'system' ? (systemIsDark.value ? 'dark' : 'light') : chosen
  })
  watchEffect(() => (document.documentElement.dataset.theme = theme.value))

  return { state, progress, loadError, project, selected, theme }
})
