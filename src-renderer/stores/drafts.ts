import { defineStore } from 'pinia'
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
    const save = (changes: Partial<Study>): Promise<void> => api.updateStudy({ id, changes })
    const draft = drafts.get(key) ?? new StudyDraft(saved, save)
    drafts.set(key, draft)
    return draft
  }

  return { of }
})
