import { defineStore } from 'pinia'
import { computed } from 'vue'
import { api } from '../bridge/api'
import { STUDY_PARTS, useDrafts } from './drafts'
import { useWorkbench } from './workbench'

type Direction = 'undo' | 'redo'

/** Undo and redo in the order in which things were done: the project's saved steps, and the window's unsaved edits among them. */
export const useUndo = defineStore('undo', () => {
  const workbench = useWorkbench()
  const drafts = useDrafts()

  const all = computed(() =>
    (workbench.project?.studies ?? []).flatMap(({ id, study }) =>
      STUDY_PARTS.map((part) => ({ id, label: `an unsaved edit of “${study.name}”`, draft: drafts.of(id, part) }))
    )
  )

  /** The draft whose turn it is: one that was edited since the project's latest step. */
  function draftNext(direction: Direction): (typeof all.value)[number] | undefined {
    const step = workbench.project?.edits.step ?? 0
    const due = all.value
      .flatMap((held) => {
        const made = held.draft.next(direction)
        return made && (direction === 'undo' ? made.step >= step : made.step === step) ? [{ ...held, made }] : []
      })
      .sort((a, b) => a.made.time - b.made.time)
    return due.at(direction === 'undo' ? -1 : 0)
  }

  /** What it would act on; null where there is nothing. */
  const labelOf = (direction: Direction): string | null =>
    draftNext(direction)?.label ?? workbench.project?.edits[direction] ?? null

  /** Gives what it acted on. */
  async function take(direction: Direction): Promise<string | null> {
    await Promise.all(all.value.map(({ draft }) => draft.isSaved()))
    const held = draftNext(direction)
    if (!held) return api[direction]({})
    held.draft[direction]()
    await workbench.select(held.id)
    return held.label
  }

  return { labelOf, take }
})
