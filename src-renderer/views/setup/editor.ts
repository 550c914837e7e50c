import { computed, inject, onBeforeUnmount, provide, type ComputedRef, type InjectionKey } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { FieldError } from '../../../src-shared/errors'
import { isNeutral, type Parameter, type Value } from '../../../src-shared/parameters'
import { planStudy, type Plan } from '../../../src-shared/study/plan'
import { readStudy } from '../../../src-shared/study/read-study'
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
  /** Null while the study is not valid. */
  plan: ComputedRef<Plan | null>
  system: System
  draft: StudyDraft
  readOnly: boolean
  setScenario(key: string, value: Value): void
  /** Whether a rare setting is set or swept. */
  isUsed(parameter: Parameter): boolean
  /** The refusal that names this field, if any. */
  errorAt(field: string): string | undefined
  /** Drops the unread text of a field that has left the form. */
  forget(field: string): void
}

const KEY: InjectionKey<Editor> = Symbol('editor')

export function provideEditor(entry: () => StudyEntry): Editor {
  const draft = useDrafts().of(entry().id)
  const study = computed(() => ({ ...entry().study, ...draft.changes.value }))
  const workbench = useWorkbench()
  const plan = computed(() => {
    try {
      return planStudy(readStudy(study.value), workbench.project?.channels ?? [])
    } catch (error) {
      if (error instanceof FieldError) return null
      throw error
    }
  })
  // Fields that go with the whole form keep their text for the user's return.
  let isClosing = false
  onBeforeUnmount(() => (isClosing = true))
  const editor: Editor = {
    study,
    plan,
    draft,
    system: systemOf(entry().study.system),
    readOnly: workbench.project?.readOnly ?? false,
    setScenario: (key, value) => draft.edit({ scenario: { ...study.value.scenario, [key]: value } }),
    isUsed: (parameter) =>
      !isNeutral(parameter, study.value.scenario) || study.value.sweep.some((axis) => axis.parameter === parameter.key),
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
