import { useMessage } from 'naive-ui'
import type { Command, StudyEntry } from '../../src-shared/api/state'
import { UserError } from '../../src-shared/errors'
import { api } from '../bridge/api'
import { useDrafts } from '../stores/drafts'
import { useShell } from '../stores/shell'
import { useWorkbench } from '../stores/workbench'
import { isActive } from '../views/study/run-status'
import { tabOf } from '../views/study/tabs'
import { useAction } from './use-action'

export type ShellCommand =
  Command | 'runAll' | 'cancelAll' | 'retryFailed' | 'deleteStudy' | 'undoDelete' | 'importChannels' | 'importResults'

/** Gives the one way to carry out a command, whether it comes from a button, a menu or a key. */
export function useCommands(): (command: ShellCommand) => Promise<void> {
  const workbench = useWorkbench()
  const shell = useShell()
  const drafts = useDrafts()
  const message = useMessage()
  const attempt = useAction()

  function selected(): StudyEntry {
    if (!workbench.selected) throw new UserError('Add a study first.')
    return workbench.selected
  }

  /** Nothing acts on a study's old settings while the form shows others. */
  async function savedId({ id, study }: StudyEntry): Promise<string> {
    if (await drafts.of(id).isSaved()) return id
    await api.selectStudy({ id })
    await api.setView({ id, changes: { tab: 'setup' } })
    throw new UserError(`“${study.name}” has edits that are not valid yet. Mend or discard them first.`)
  }

  async function openOnSaved(dialog: typeof shell.dialog): Promise<void> {
    await savedId(selected())
    shell.dialog = dialog
  }

  async function run(retryFailed: boolean): Promise<void> {
    const entry = selected()
    const id = await savedId(entry)
    await api.runStudies({ ids: [id], retryFailed })
    if (['setup', 'model'].includes(tabOf(entry))) await api.setView({ id, changes: { tab: 'dashboard' } })
  }

  const commands: Record<ShellCommand, () => unknown> = {
    newProject: () => api.newProject({}),
    openProject: () => api.openProject({}),
    closeProject: () => api.closeProject({}),
    async saveCopy() {
      const path = await api.saveCopy({})
      if (path !== null) message.success(`Saved a copy as ${path}`)
    },
    preferences: () => (shell.dialog = 'preferences'),

    newStudy: () => (shell.dialog = 'newStudy'),
    importStudy: () => api.importStudy({}),
    duplicateStudy: async () => api.duplicateStudy({ id: await savedId(selected()) }),
    async exportStudy() {
      const where = await api.exportStudy({ id: await savedId(selected()) })
      if (where !== null) message.success(`Saved ${where}`)
    },
    exportReport: () => openOnSaved('export'),
    importChannels: () => openOnSaved('importChannels'),
    importResults: () => openOnSaved('importResults'),
    async deleteStudy() {
      const { id, study } = selected()
      await api.deleteStudy({ id })
      shell.deleted.push({ id, name: study.name })
    },
    async undoDelete() {
      const last = shell.deleted.pop()
      if (last) await api.restoreStudy({ id: last.id })
    },

    run: () => run(false),
    retryFailed: () => run(true),
    async runAll() {
      const ids: string[] = []
      for (const entry of workbench.project?.studies ?? []) ids.push(await savedId(entry))
      await api.runStudies({ ids })
    },
    cancel() {
      const { id } = selected()
      return api.cancelRun(isActive(workbench.progress[id]) ? { id } : {})
    },
    cancelAll: () => api.cancelRun({})
  }

  return async (command) => {
    commitTyping()
    await attempt(async () => commands[command]())
  }
}

/** A field takes its text when it loses the focus, which a shortcut or a native menu does not cause. */
function commitTyping(): void {
  const field = document.activeElement
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return
  field.blur()
  field.focus()
}
