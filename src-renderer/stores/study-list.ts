import { defineStore } from 'pinia'
import { computed, nextTick, ref, watch } from 'vue'
import { listStudies } from '../views/shell/list-studies'
import { useWorkbench } from './workbench'

/** The sidebar's studies, as searched and sorted. */
export const useStudyList = defineStore('studyList', () => {
  const workbench = useWorkbench()
  const search = ref('')
  const listed = computed(() => {
    const { studies = [], studyOrder = 'added' } = workbench.project ?? {}
    return listStudies(studies, search.value, studyOrder)
  })

  // A search must not hide a study that has just been added.
  watch(
    [() => workbench.project?.path, () => workbench.project?.studies.length ?? 0],
    ([path, count], [pathBefore, countBefore]) => {
      if (path !== pathBefore || count > countBefore) search.value = ''
    }
  )

  /** The study that takes its place in the list. */
  function neighbourOf(id: string): string | undefined {
    const index = listed.value.findIndex((entry) => entry.id === id)
    return (listed.value[index + 1] ?? listed.value[index - 1])?.id
  }

  /** Puts the keyboard on the selected study, or else on the button that adds one. */
  async function focus(): Promise<void> {
    await nextTick()
    const selected = document.querySelector<HTMLElement>('[data-study][tabindex="0"]')
    ;(selected ?? document.querySelector<HTMLElement>('[data-new-study]'))?.focus()
  }

  return { search, listed, neighbourOf, focus }
})
