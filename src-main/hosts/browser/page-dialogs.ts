import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { z } from 'zod'
import type { PageFunctions, ProjectChoice } from '../../../src-shared/api/browser-host'
import { UserError } from '../../../src-shared/errors'
import { checkCount } from '../../../src-shared/import/limits'
import { fileError, safeFileName } from '../../files'
import { PROJECT_EXTENSION } from '../../project/project'
import type { FileDialogs, FileKind, PickedFile } from '../../workbench/host'
import type { Transfer, Transfers } from './transfers'

const answer = z.string().max(300).nullable()

/** The dialogs of one call. Projects live in one folder on this machine; other files are uploads and downloads. */
export class PageDialogs implements FileDialogs {
  private readonly begun: Transfer[] = []

  constructor(
    private readonly page: Omit<PageFunctions, 'event'>,
    private readonly transfers: Transfers,
    private readonly folder: string
  ) {}

  async chooseProject(purpose: ProjectChoice['purpose'], suggested: string): Promise<string | null> {
    const { folder } = this
    const existing = this.projectNames()
    const name = answer.parse(await this.page.chooseProject({ purpose, folder, existing, suggested }))
    if (name === null) return null
    if (purpose === 'open' && !existing.includes(name)) throw new UserError(`${folder} has no such project.`)
    if (purpose === 'open') return join(folder, name + PROJECT_EXTENSION)
    const safeName = safeFileName(name.replace(/\.relaylab$/i, ''))
    if (existing.some((other) => other.toLowerCase() === safeName.toLowerCase())) {
      throw new UserError(`${folder} already has a project called "${safeName}". Choose another name.`)
    }
    return join(folder, safeName + PROJECT_EXTENSION)
  }

  async pickFile({ extensions }: FileKind): Promise<PickedFile | null> {
    const { url, path } = this.begin('PUT')
    const name = answer.parse(await this.page.upload(url, extensions))
    return name === null ? null : { path, name }
  }

  async pickFiles({ extensions }: FileKind): Promise<PickedFile[]> {
    const files: PickedFile[] = []
    for (;;) {
      const { url, path } = this.begin('PUT')
      const name = answer.parse(
        await (files.length === 0 ? this.page.upload(url, extensions, true) : this.page.uploadNext(url))
      )
      if (name === null) return files
      checkCount(files.push({ path, name }), 'files')
    }
  }

  async saveFile(suggestedName: string, _: FileKind, write: (path: string) => Promise<void>): Promise<string> {
    const { url, path } = this.begin('GET')
    await write(path)
    await this.page.download(url, suggestedName)
    return `${suggestedName} in your downloads`
  }

  dispose(): void {
    for (const transfer of this.begun) transfer.dispose()
  }

  private begin(method: 'GET' | 'PUT'): Transfer {
    const transfer = this.transfers.begin(method)
    this.begun.push(transfer)
    return transfer
  }

  private projectNames(): string[] {
    try {
      const files = readdirSync(this.folder).filter((file) => file.endsWith(PROJECT_EXTENSION))
      return files.map((file) => basename(file, PROJECT_EXTENSION)).sort()
    } catch (error) {
      throw fileError(error, 'read', this.folder)
    }
  }
}
