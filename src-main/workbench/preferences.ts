import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { z } from 'zod'
import { THEMES, type Preferences, type RecentProject } from '../../src-shared/api/state'
import { LIMITS } from '../../src-shared/limits'
import { defaultWorkers } from '../batch/run-study'
import { configFolder } from '../config-folder'
import { PROJECT_EXTENSION } from '../project/project'

const MOST_RECENT = 12

const fileSchema = z.object({
  theme: z.enum(THEMES).catch('system'),
  workers: z.int().min(1).max(LIMITS.workers).optional().catch(undefined),
  recent: z.array(z.object({ path: z.string(), openedAt: z.string() })).catch([])
})
type Saved = z.infer<typeof fileSchema>

/** Every host keeps them in the same place. */
export function defaultPreferencesPath(): string {
  return join(configFolder(), 'preferences.json')
}

/** The user's settings and recent projects. They are a convenience, so a fault here never stops the program. */
export class PreferenceFile {
  private saved: Saved

  constructor(
    private readonly path: string,
    private readonly changed: () => void = () => undefined
  ) {
    this.saved = this.read() ?? fileSchema.parse({})
  }

  get preferences(): Preferences {
    return { theme: this.saved.theme, workers: this.saved.workers ?? defaultWorkers() }
  }

  get recent(): RecentProject[] {
    return this.saved.recent.map((entry) => ({
      ...entry,
      name: basename(entry.path, PROJECT_EXTENSION),
      exists: existsSync(entry.path)
    }))
  }

  set({ theme, workers }: Partial<Preferences>): void {
    this.change((saved) => ({ ...saved, theme: theme ?? saved.theme, workers: workers ?? saved.workers }))
  }

  addRecent(path: string): void {
    const entry = { path, openedAt: new Date().toISOString() }
    this.change((saved) => ({
      ...saved,
      recent: [entry, ...saved.recent.filter((other) => other.path !== path)].slice(0, MOST_RECENT)
    }))
  }

  forgetRecent(path: string): void {
    this.change((saved) => ({ ...saved, recent: saved.recent.filter((entry) => entry.path !== path) }))
  }

  private read(): Saved | undefined {
    try {
      return fileSchema.parse(JSON.parse(readFileSync(this.path, 'utf8')))
    } catch {
      return undefined
    }
  }

  /** Reads again first, since another RelayLab may have written meanwhile. */
  private change(edit: (saved: Saved) => Saved): void {
    this.saved = edit(this.read() ?? this.saved)
    this.changed()
    try {
      const temporary = `${this.path}.${process.pid}.tmp`
      mkdirSync(dirname(this.path), { recursive: true })
      writeFileSync(temporary, JSON.stringify(this.saved, null, 2))
      renameSync(temporary, this.path)
    } catch {
      // They still hold until the program ends.
    }
  }
}
