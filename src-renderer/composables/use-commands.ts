import { useMessage } from 'naive-ui'
import type { Command, StudyEntry } from '../../src-shared/api/state'
import { UserError } from '../../src-shared/errors'
import { leftOutOfStudyFile } from '../../src-shared/study/left-out'
import { api } from '../bridge/api'
import { useDrafts } from '../stores/drafts'
import { useShell } from '../stores/shell'
import { useStudyList } from '../stores/study-list'
import { useUndo } from '../stores/undo'
import { useWorkbench } from '../stores/workbench'
import { isActive } from '../views/study/run-status'
import { tabOf } from '../views/study/tabs'
import { useAction } from './use-action'

export type ShellCommand =
  | Command
  | 'runAll'
  | 'cancelAll'
  | 'retryFailed'
  | 'renameStudy'
  | 'deleteStudy'
  | 'undoDelete'
  | 'copyToProject'
  | 'copyToNewProject'
  | 'importChannels'
  | 'importResults'

/** These end with another study selected, so a command that follows waits to learn which. */
const SELECTING: readonly ShellCommand[] = ['duplicateStudy', 'deleteStudy', 'undoDelete', 'undo', 'redo']
/** These need no study, or must act on none but the one that the user saw. */
const WAITLESS: readonly ShellCommand[] = ['newStudy', 'preferences', 'deleteStudy']
let selectionSettled: Promise<unknown> = Promise.resolve()

/** Gives the one way to carry out a command, whether it comes from a button, a menu or a key. */
export function useCommands(): (command: ShellCommand) => Promise<void> {
  const workbench = useWorkbench()
  const shell = useShell()
  const drafts = useDrafts()
  const list = useStudyList()
  const undoing = useUndo()
  const message = useMessage()
  const attempt = useAction()

  function selected(): StudyEntry {
    if (!workbench.selected)
      throw new UserError(workbench.project?.studies.length ? 'Select a study first.' : 'Add a study first.')
    return workbench.selected
  }

  /** Nothing acts on a study's old settings while the form shows others: the user is led to the fault. */
  async function isSaved({ id, study }: StudyEntry): Promise<boolean> {
    if (await drafts.isSaved(id)) return true
    await Promise.all([workbench.select(id), workbench.setView(id, { tab: 'setup' })])
    message.warning(`“${study.name}” has edits that are not valid yet. Mend or discard them first.`, { duration: 4000 })
    return false
  }

  const onceSaved = (act: (entry: StudyEntry) => unknown) => async () => {
    const entry = selected()
    if (await isSaved(entry)) await act(entry)
  }

  async function run(entry: StudyEntry, retryFailed: boolean): Promise<void> {
    const { id } = entry
    await api.runStudies({ ids: [id], retryFailed })
    const shown = workbench.selected
    const hasStayed = shown?.id === id && tabOf(shown) === tabOf(entry)
    if (hasStayed && ['setup', 'model'].includes(tabOf(entry))) await workbench.setView(id, { tab: 'dashboard' })
  }

  function report(done: string, warnings: string[]): void {
    if (warnings.length === 0) message.success(done)
    else message.warning([done, ...warnings].join(' '), { duration: 12_000, closable: true, keepAliveOnHover: true })
  }

  async function takeStep(direction: 'undo' | 'redo', verb: string): Promise<void> {
    const label = workbench.project ? await undoing.take(direction) : null
    message.info(label === null ? `Nothing to ${direction}.` : `${verb} ${label}.`, { duration: 4000 })
  }

  async function copyToProject(id: string, isNew: boolean): Promise<void> {
    shell.isCopyingStudy = true
    const busy = message.loading('Copying the study…', { duration: 0 })
    const copied = await api.copyStudyToProject({ id, isNew }).finally(() => {
      shell.isCopyingStudy = false
      busy.destroy()
    })
    if (copied) report(copied.summary, copied.warnings)
  }

  const commands: Record<ShellCommand, () => unknown> = {
    newProject: () => api.newProject({}),
    openProject: () => api.openProject({}),
    closeProject: () => api.closeProject({}),
    async saveCopy() {
      const path = await api.saveCopy({})
      if (path !== null) message.success(`Saved a copy as ${path}`)
    },
    undo: () => takeStep('undo', 'Undid'),
    redo: () => takeStep('redo', 'Redid'),
    preferences: () => (shell.dialog = 'preferences'),

    newStudy: () => (shell.dialog = 'newStudy'),
    importStudy: () => api.importStudy({}),
    renameStudy: () => workbench.selected && (shell.dialog = 'rename'),
    duplicateStudy: onceSaved(({ id }) => api.duplicateStudy({ id })),
    copyToProject: onceSaved(({ id }) => copyToProject(id, false)),
    copyToNewProject: onceSaved(({ id }) => copyToProject(id, true)),
    exportStudy: onceSaved(async ({ id, study, schemes }) => {
      const where = await api.exportStudy({ id })
      const leftOut = leftOutOfStudyFile(study, schemes)
      if (where !== null)
        report(
          `Saved ${where}.`,
          leftOut ? [leftOut, '“Copy to another project” takes a study’s results, channels and code along.'] : []
        )
    }),
    exportReport: onceSaved(() => (shell.dialog = 'export')),
    importChannels: onceSaved(() => (shell.dialog = 'importChannels')),
    importResults: onceSaved(() => (shell.dialog = 'importResults')),
    async deleteStudy() {
      const { id } = selected()
      await api.deleteStudy({ id, thenSelect: list.neighbourOf(id) })
      if (shell.dialog === null) await list.focus()
    },
    async undoDelete() {
      const last = workbench.project?.edits.deleted.at(-1)
      if (last) await api.restoreStudy({ id: last.id }).then(list.focus)
    },

    run: onceSaved((entry) => run(entry, false)),
    retryFailed: onceSaved((entry) => run(entry, true)),
    async runAll() {
      const studies = workbench.project?.studies ?? []
      for (const entry of studies) if (!(await isSaved(entry))) return
      await api.runStudies({ ids: studies.map(({ id }) => id) })
    },
    cancel() {
      const id = workbench.selected?.id
      return api.cancelRun(id && isActive(workbench.progress[id]) ? { id } : {})
    },
    cancelAll: () => api.cancelRun({})
  }

  return async (command) => {
    commitTyping()
    const carryOut = (): Promise<unknown> => attempt(async () => commands[command]())
    const done = WAITLESS.includes(command) ? carryOut() : selectionSettled.then(carryOut)
    if (SELECTING.includes(command)) selectionSettled = Promise.all([selectionSettled, done]).then(() => undefined)
    await done
  }
}

/** A field takes its text when it loses the focus, which a shortcut or a native menu does not cause. */
function commitTyping(): void {
  const field = document.activeElement
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return
  field.blur()
  field.focus()
}
