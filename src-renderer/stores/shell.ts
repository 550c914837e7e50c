import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
import { useWorkbench } from './workbench'

type Dialog = 'newStudy' | 'preferences' | 'compact' | 'rename' | 'export' | 'importChannels' | 'importResults'

/** What the window shows that is not worth saving. */
export const useShell = defineStore('shell', () => {
  const workbench = useWorkbench()
  const dialog = ref<Dialog | null>(null)
  /** Studies that can be brought back, the newest last. */
  const deleted = ref<{ id: string; name: string }[]>([])

  watch(
    () => workbench.project?.path,
    () => (deleted.value = [])
  )
  watch([() => workbench.project?.path, () => workbench.selected?.id], () => (dialog.value = null))

  /** For `v-bind` on a dialog that has `v-model:show`. */
  function dialogProps(name: Dialog): { show: boolean; 'onUpdate:show': (show: boolean) => void } {
    return {
      show: dialog.value === name,
      'onUpdate:show': (show) => {
        if (show) dialog.value = name
        else if (dialog.value === name) dialog.value = null
      }
    }
  }

  return { dialog, deleted, dialogProps }
})
