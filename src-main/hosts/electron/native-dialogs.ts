import { app, dialog, type BrowserWindow } from 'electron'
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import type { ProjectChoice } from '../../../src-shared/api/browser-host'
import { UserError } from '../../../src-shared/errors'
import { safeFileName } from '../../files'
import { PROJECT_EXTENSION } from '../../project/project'
import type { FileDialogs, FileKind, PickedFile } from '../../workbench/host'

const PROJECT: FileKind = { label: 'RelayLab project', extensions: [PROJECT_EXTENSION.slice(1)] }

/** Electron throws where the system has no such folder, or it is on a drive that is away. */
export function documentsFolder(): string {
  try {
    return app.getPath('documents')
  } catch {
    return homedir()
  }
}

export class NativeDialogs implements FileDialogs {
  /** Without a default path, every dialog would open in Downloads. */
  private folder?: string

  constructor(
    private readonly window: BrowserWindow,
    private readonly projectPath: () => string | undefined
  ) {}

  async chooseProject(purpose: ProjectChoice['purpose'], suggestedName: string): Promise<string | null> {
    if (purpose === 'open') return (await this.pickFile(PROJECT))?.path ?? null
    return this.pickTarget(safeFileName(suggestedName) + PROJECT_EXTENSION, PROJECT)
  }

  async pickFile(kind: FileKind): Promise<PickedFile | null> {
    return (await this.pick(kind, ['openFile'])).at(0) ?? null
  }

  pickFiles(kind: FileKind): Promise<PickedFile[]> {
    return this.pick(kind, ['openFile', 'multiSelections'])
  }

  private async pick(kind: FileKind, properties: Electron.OpenDialogOptions['properties']): Promise<PickedFile[]> {
    const filters = [filterOf(kind), { name: 'All files', extensions: ['*'] }]
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.startFolder(),
      filters,
      properties
    })
    if (canceled) return []
    this.folder = dirname(filePaths[0])
    return filePaths.map((path) => ({ path, name: basename(path) }))
  }

  async saveFile(
    suggestedName: string,
    kind: FileKind,
    write: (path: string) => Promise<void>
  ): Promise<string | null> {
    const path = await this.pickTarget(suggestedName, kind)
    if (path !== null) await write(path)
    return path
  }

  private async pickTarget(suggestedName: string, kind: FileKind): Promise<string | null> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.startFolder(), suggestedName),
      filters: [filterOf(kind)],
      properties: ['createDirectory', 'showOverwriteConfirmation']
    })
    if (canceled) return null
    this.folder = dirname(filePath)
    if (kind.extensions.some((extension) => filePath.toLowerCase().endsWith(`.${extension}`))) return filePath
    // Linux dialogs add no extension, and the user has not agreed to replace the file that has one.
    const path = `${filePath}.${kind.extensions[0]}`
    if (existsSync(path))
      throw new UserError(`${path} already exists. Pick that file to replace it, or choose another name.`)
    return path
  }

  private startFolder(): string {
    const project = this.projectPath()
    return this.folder ?? (project ? dirname(project) : documentsFolder())
  }
}

const filterOf = ({ label, extensions }: FileKind): Electron.FileFilter => ({
  name: label,
  extensions: [...extensions]
})
