import { randomUUID } from 'node:crypto'
import { existsSync, realpathSync } from 'node:fs'
import { basename } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { UserError } from '../../src-shared/errors'
import { referredPreset } from '../../src-shared/figures/saved/references'
import type { Plan } from '../../src-shared/study/plan'
import { ProblemSource } from '../../src-shared/study/problems'
import { readName } from '../../src-shared/study/read-study'
import { trialOf } from '../../src-shared/study/summary'
import type { Result } from '../../src-shared/systems/problem'
import type { Rules } from '../../src-shared/systems/system'
import { replaceFile } from '../files'
import { AlgorithmStore } from './algorithm-store'
import { ChannelStore } from './channel-store'
import { carryOut, planCompaction, type Compaction } from './compaction'
import { Connection, type OpenMode } from './connection'
import { FigureStore } from './figure-store'
import { HistoryStore } from './history-store'
import { lockForWriting } from './lock'
import { seriesKey, StoredResults } from './stored-results'
import { seriesOf } from './study-series'
import { StudyStore, type StoredStudy } from './study-store'
import { TrialStore, type NewTrial } from './trial-store'

export const PROJECT_EXTENSION = '.relaylab'
const IMPORT_PART = 250
/** A write to any other table counts as a change of results, so a new store is announced without being listed. */
const SETTINGS_TABLES = [
  'state',
  'studies',
  'study_points',
  'study_schemes',
  'study_options',
  'study_runs',
  'saved_figures'
]

export type ProjectChange = 'settings' | 'results'

/** An imported allocation, audited, for one problem of a study. */
export interface ImportedResult {
  point: number
  realization: number
  result: Result
}

/** One SQLite file holding studies, their trials and imported channels. Every change is saved at once. */
export class Project {
  readonly algorithms: AlgorithmStore
  readonly channels: ChannelStore
  readonly figures: FigureStore
  readonly history: HistoryStore
  readonly studies: StudyStore
  readonly trials: TrialStore
  private readonly connection: Connection
  private readonly changeListeners: ((change: ProjectChange) => void)[] = []
  private importsUnderWay = 0

  constructor(path: string, mode: OpenMode) {
    this.connection = new Connection(path, mode)
    this.algorithms = new AlgorithmStore(this.connection)
    this.channels = new ChannelStore(this.connection)
    this.figures = new FigureStore(this.connection)
    this.history = new HistoryStore(this.connection, this.channels)
    this.studies = new StudyStore(this.connection, this.channels)
    this.trials = new TrialStore(this.connection)
    this.connection.onCommit((tables) => {
      for (const table of tables) this.announce(SETTINGS_TABLES.includes(table) ? 'settings' : 'results')
    })
  }

  get path(): string {
    return this.connection.path
  }

  get name(): string {
    return basename(this.path, PROJECT_EXTENSION)
  }

  get readOnly(): boolean {
    return this.connection.readOnly
  }

  /** The listener is called in the middle of a store's work, so it should only take note, and read later. */
  onChange(listener: (change: ProjectChange) => void): void {
    this.changeListeners.push(listener)
  }

  requireWritable(): void {
    if (this.readOnly) throw new UserError(`Cannot write ${this.path}: the file or its folder is read-only.`)
  }

  /** `id` is that of a study, or of an entry in a study's history. */
  results(id: string): StoredResults {
    return new StoredResults(this.trials, this.settingsOf(id))
  }

  /** As `results`, for an id that a figure has saved, whose study or entry may be gone. */
  findResults(id: string): StoredResults | undefined {
    const preset = referredPreset(id)
    if (preset !== undefined) {
      const first = this.studies.list().find(({ plan }) => plan.study.preset === preset)
      return first && this.results(first.id)
    }
    return this.studies.has(id) || this.history.find(id) ? this.results(id) : undefined
  }

  /** An entry of a history takes its study's name and units, and those of its imported schemes that fit it. */
  settingsOf(id: string): StoredStudy {
    const run = this.history.find(id)
    if (!run) return this.studies.get(id)
    const owner = this.studies.get(run.studyId)
    const { name, units } = owner.plan.study
    const plan = { ...run.plan, study: { ...run.plan.study, name: `${name}, run ${run.number}`, units } }
    const stored = new Set(seriesOf(this.trials, { plan, imported: owner.imported }).map(({ scheme }) => scheme))
    const imported = owner.imported.filter(
      ({ name, scheme }) => stored.has(scheme) && !plan.study.schemes.some((choice) => choice.name === name)
    )
    return { ...owner, id, plan, imported }
  }

  problems({ system, study, channels }: Plan): ProblemSource {
    return new ProblemSource(system, channels ? (realization) => this.channels.draw(channels, realization) : study.seed)
  }

  /** The study with this name or preset id; with no name, the only study. */
  chooseStudy(name: string | undefined): StoredStudy {
    const all = this.studies.list()
    const byName = name === undefined ? undefined : this.studies.named(name)
    const matches = byName ? [byName] : all.filter(({ plan }) => name === undefined || plan.study.preset === name)
    if (matches.length === 1) return matches[0]
    if (all.length === 0) throw new UserError(`${this.path} has no study yet.`)
    const fault = matches.length === 0 ? `has no study called "${name}"` : 'has several studies'
    throw new UserError(
      `${this.path} ${fault}. Choose with --study: ${all.map(({ plan }) => `"${plan.study.name}"`).join(', ')}.`
    )
  }

  /**
   * Stores audited imported results as one more scheme, in place of any with that name. They are written in
   * parts, so that the window is answered meanwhile, and the study shows them only once all are there.
   */
  async addImported(studyId: string, name: string, results: Iterable<ImportedResult>, protocol?: Rules): Promise<void> {
    const { plan } = this.studies.get(studyId)
    const imported = { name: readName(name, 'name'), scheme: `outside:${randomUUID()}`, protocol }
    const keys = plan.points.map((_, point) => seriesKey(plan, point, imported))
    const part: NewTrial[] = []
    this.importsUnderWay++
    try {
      for (const { point, realization, result } of results) {
        part.push({ key: keys[point], trial: trialOf(result, realization), kept: { allocation: result.allocation } })
        if (part.length < IMPORT_PART) continue
        this.trials.add(part.splice(0))
        await setImmediate()
      }
      this.trials.add(part)
      this.studies.setImported(studyId, imported)
      // The name may have stood for other results until now.
      this.announce('results')
    } finally {
      this.importsUnderWay--
    }
  }

  /** A value that belongs to the project as a whole, such as the selected study. */
  recall(key: string): string | undefined {
    return this.connection.value('SELECT value FROM state WHERE key = ?', key)
  }

  remember(key: string, value: string): void {
    if (!this.readOnly) this.connection.run('INSERT OR REPLACE INTO state VALUES (?, ?)', key, value)
  }

  transaction<T>(work: () => T): T {
    return this.connection.transaction(work)
  }

  /** Only for a project that nothing else in this program writes meanwhile. */
  longTransaction<T>(work: () => Promise<T>): Promise<T> {
    return this.connection.longTransaction(work)
  }

  planCompaction(): Compaction {
    return planCompaction(this, this.connection)
  }

  /** Drops deleted studies, and the trials and channels that no study or figure uses. */
  compact(): void {
    if (this.importsUnderWay > 0) throw new UserError('Let the import finish before compacting the project.')
    const { connection } = this
    this.transaction(() => carryOut(this.planCompaction(), this, connection))
    this.trials.forget()
    connection.run('VACUUM')
  }

  /** Refuses to replace a project that is open, this one included. */
  saveCopy(path: string): Promise<void> {
    const write = async (temporary: string): Promise<void> => {
      if (existsSync(path)) lockForWriting(realpathSync(path))()
      await this.connection.copyTo(temporary)
    }
    return replaceFile(path, write, { isProject: true })
  }

  close(): void {
    this.connection.close()
  }

  private announce(change: ProjectChange): void {
    for (const listener of this.changeListeners) listener(change)
  }
}

/** Opens a project for one piece of work. */
export async function withProject<T>(
  path: string,
  mode: OpenMode,
  work: (project: Project) => Promise<T> | T
): Promise<T> {
  const project = new Project(path, mode)
  try {
    return await work(project)
  } finally {
    project.close()
  }
}
