import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
import { useWorkbench } from './workbench'

/** What each dialog is about. It closes when that goes, and for no other change, which may be the late end of an earlier call. */
const SUBJECTS = {
  preferences: 'window',
  newStudy: 'window',
  compact: 'project',
  rename: 'study',
  export: 'study',
  importChannels: 'study',
  importResults: 'study'
} as const

type Dialog = keyof typeof SUBJECTS

/** What the window shows that is not worth saving. */
export const useShell = defineStore('shell', () => {
  const workbench = useWorkbench()
  const dialog = ref<Dialog | null>(null)
  /** While a project is being chosen to copy a study into. */
  const isCopyingStudy = ref(false)

  watch([() => workbench.project?.path, () => workbench.selected?.id], ([path], [pathBefore]) => {
    const subject = dialog.value && SUBJECTS[dialog.value]
    if (subject === 'study' || (subject === 'project' && path !== pathBefore)) dialog.value = null
  })

  /** By the time a dialog's work ends, another may be open. */
  function close(name: Dialog): void {
    if (dialog.value === name) dialog.value = null
  }

  /** For `v-bind` on a dialog that has `v-model:show`. */
  function dialogProps(name: Dialog): { show: boolean; 'onUpdate:show': (show: boolean) => void } {
    return {
      show: dialog.value === name,
      'onUpdate:show': (show) => {
        if (show) dialog.value = name
        else close(name)
      }
    }
  }

  return { dialog, isCopyingStudy, close, dialogProps }
})
