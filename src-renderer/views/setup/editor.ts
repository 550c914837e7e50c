import { computed, inject, onBeforeUnmount, provide, type ComputedRef, type InjectionKey } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import type { Value } from '../../../src-shared/parameters'
import type { Study } from '../../../src-shared/study/study'
import { systemOf } from '../../../src-shared/systems/registry'
import type { System } from '../../../src-shared/systems/system'
import { useDrafts } from '../../stores/drafts'
import type { StudyDraft } from '../../stores/study-draft'
import { useWorkbench } from '../../stores/workbench'

/** What every part of the set-up form works on. */
interface Editor {
  /** The saved study with the draft's edits. It may not be valid. */
  study: ComputedRef<Study>
  system: System
  draft: StudyDraft
  readOnly: boolean
  setScenario(key: string, value: Value): void
  /** The refusal that names this field, if any. */
  errorAt(field: string): string | undefined
  /** Drops the unread text of a field that has left the form. */
  forget(field: string): void
}

const KEY: InjectionKey<Editor> = Symbol('editor')

export function provideEditor(entry: () => StudyEntry): Editor {
  const draft = useDrafts().of(entry().id)
  const study = computed(() => ({ ...entry().study, ...draft.changes.value }))
  // Fields that go with the whole form keep their text for the user's return.
  let isClosing = false
  onBeforeUnmount(() => (isClosing = true))
  const editor: Editor = {
    study,
    draft,
    system: systemOf(entry().study.system),
    readOnly: useWorkbench().project?.readOnly ?? false,
    setScenario: (key, value) => draft.edit({ scenario: { ...study.value.scenario, [key]: value } }),
    errorAt: (field) => (draft.refusal.value?.field === field ? draft.refusal.value.message : undefined),
    forget: (field) => void (isClosing || draft.unread.delete(field))
  }
  provide(KEY, editor)
  return editor
}

export function scrollToFault(): void {
  document.querySelector('[role=tabpanel] .fault')?.scrollIntoView({ block: 'center' })
}

export const useEditor = (): Editor => inject(KEY) as Editor
