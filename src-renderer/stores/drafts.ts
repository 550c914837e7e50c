import { defineStore } from 'pinia'
import { refitFigures } from '../../src-shared/figures/refit'
import type { Study } from '../../src-shared/study/study'
import { api } from '../bridge/api'
import { StudyDraft } from './study-draft'
import { useWorkbench } from './workbench'

/** One draft for each study, kept while the window is open. */
export const useDrafts = defineStore('drafts', () => {
  const workbench = useWorkbench()
  const drafts = new Map<string, StudyDraft>()

  function of(id: string): StudyDraft {
    // A copy of a project has the same study ids.
    const key = `${id} ${workbench.project?.path}`
    const saved = (): Study | undefined => workbench.project?.studies.find((entry) => entry.id === id)?.study
    async function save(changes: Partial<Study>): Promise<void> {
      const before = saved()
      const isRefitted = before && (changes.sweep || changes.schemes)
      const refitted = isRefitted ? { figures: refitFigures(before, { ...before, ...changes }) } : {}
      await api.updateStudy({ id, changes: { ...changes, ...refitted } })
    }
    const draft = drafts.get(key) ?? new StudyDraft(saved, save)
    drafts.set(key, draft)
    return draft
  }

  return { of }
})
