import { useMessage } from 'naive-ui'
import { ref, type Ref } from 'vue'
import type { Exported } from '../../../src-shared/api/exports'
import { useAction } from '../../composables/use-action'

/** Runs a dialog's export and says how it went. The dialog closes once a file is saved. */
export function useExport(show: Ref<boolean>): {
  isBusy: Ref<boolean>
  run(action: () => Promise<Exported | null>): Promise<void>
} {
  const message = useMessage()
  const attempt = useAction()
  const isBusy = ref(false)

  async function run(action: () => Promise<Exported | null>): Promise<void> {
    if (isBusy.value) return
    isBusy.value = true
    const exported = await attempt(action)
    isBusy.value = false
    if (!exported) return
    show.value = false
    const text = [`Saved ${exported.where}.`, ...exported.warnings].join(' ')
    if (exported.warnings.length === 0) message.success(text)
    else message.warning(text, { duration: 12_000, closable: true, keepAliveOnHover: true })
  }
  return { isBusy, run }
}
