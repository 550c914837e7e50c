import { defineStore } from 'pinia'
import { UserError } from '../../src-shared/errors'
import type { Study } from '../../src-shared/study/study'
import { api } from '../bridge/api'
import { StudyDraft, type DraftSnapshot } from './study-draft'
import { useWorkbench } from './workbench'

/** Each is saved by itself, so that an invalid set-up holds no figure or note back, and discarding it drops none. */
export const STUDY_PARTS = ['setup', 'figures', 'notes'] as const
export type StudyPart = (typeof STUDY_PARTS)[number]

const STORAGE_KEY = 'drafts'

/** All unsaved edits: a draft for each part of each study. They last while the window is open, through a reload. */
export const useDrafts = defineStore('drafts', () => {
  const workbench = useWorkbench()
  const drafts = new Map<string, StudyDraft>()
  const snapshots = readSnapshots()

  addEventListener('pagehide', () => {
    for (const [key, draft] of drafts) snapshots[key] = draft.snapshot()
    writeSnapshots(snapshots)
  })

  function of(id: string, part: StudyPart = 'setup'): StudyDraft {
    const { path, readOnly } = workbench.project ?? {}
    // A copy of a project has the same study ids.
    const key = `${part} ${id} ${readOnly} ${path}`
    const known = drafts.get(key)
    if (known) return known

    const isOpen = (): boolean => workbench.project?.path === path
    const saved = (): Study | undefined =>
      isOpen() ? workbench.project?.studies.find((entry) => entry.id === id)?.study : undefined
    async function save(changes: Partial<Study>): Promise<void> {
      if (!isOpen()) throw new UserError('The project was closed before this edit was saved.')
      await api.updateStudy({ id, changes })
    }
    const draft = new StudyDraft({
      saved,
      save: readOnly ? null : save,
      undoStep: () => workbench.project?.edits.step ?? 0
    })
    drafts.set(key, draft)
    if (key in snapshots) draft.restore(snapshots[key])
    return draft
  }

  /** Waits for all of a study's edits that are on their way, and tells whether its set-up is saved. */
  async function isSaved(id: string): Promise<boolean> {
    const [isSetupSaved] = await Promise.all(STUDY_PARTS.map((part) => of(id, part).isSaved()))
    return isSetupSaved
  }

  return { of, isSaved }
})

// Storage can be switched off or full. Drafts then end with the page.
function readSnapshots(): Record<string, DraftSnapshot> {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}') as Record<string, DraftSnapshot>
  } catch {
    return {}
  }
}

function writeSnapshots(snapshots: Record<string, DraftSnapshot>): void {
  try {
    sessionStorage.removeItem(STORAGE_KEY)
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(snapshots))
  } catch {
    // See above.
  }
}
