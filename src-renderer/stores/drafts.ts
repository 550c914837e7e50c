import { defineStore } from 'pinia'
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
    const draft = drafts.get(key) ?? new StudyDraft((changes) => api.updateStudy({ id, changes }))
    drafts.set(key, draft)
    return draft
  }

  return { of }
})
