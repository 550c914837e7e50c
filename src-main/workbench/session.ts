import { existsSync, mkdirSync, realpathSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import type { AppState, ProjectState } from '../../src-shared/api/state'
import { UserError } from '../../src-shared/errors'
import type { ViewState } from '../../src-shared/study/study'
import { RunEstimator } from '../batch/estimate'
import { OnDemandSolver } from '../batch/on-demand-solver'
import { fileError, safeFileName } from '../files'
import type { OpenMode } from '../project/connection'
import { Project, PROJECT_EXTENSION } from '../project/project'
import { VERSION } from '../version'
import type { Host } from './host'
import { PreferenceFile } from './preferences'
import { Publisher } from './publisher'
import { RunQueue } from './run-queue'

const REPLAY_TIMEOUT_SECONDS = 300
const PROBE_TIMEOUT_SECONDS = 20

interface Open {
  project: Project
  runs: RunQueue
  selected: string | null
}

/** The open project, its runs and the user's preferences. Each tells of its own changes, so no handler has to. */
export class Session {
  readonly preferenceFile: PreferenceFile
  /** For replays. It is apart from the pool, so it answers during a run. */
  readonly solver: OnDemandSolver
  readonly estimator: RunEstimator
  private readonly publisher: Publisher
  private current?: Open
  private lastTurn: Promise<unknown> = Promise.resolve()

  constructor(private readonly host: Host) {
    this.publisher = new Publisher(
      () => this.state(),
      (event) => host.emit(event)
    )
    this.preferenceFile = new PreferenceFile(host.preferencesPath, () => this.publisher.stateChanged())
    this.solver = new OnDemandSolver(host.spawnSolver, REPLAY_TIMEOUT_SECONDS)
    this.estimator = new RunEstimator(new OnDemandSolver(host.spawnSolver, PROBE_TIMEOUT_SECONDS))
  }

  get project(): Project {
    return this.opened().project
  }

  get runs(): RunQueue {
    return this.opened().runs
  }

  get isBusy(): boolean {
    return this.current?.runs.isBusy ?? false
  }

  /** The project that was open stays open if the new one cannot be read. */
  open(path: string, mode: OpenMode): Promise<void> {
    return this.inTurn(() => this.openNow(path, mode))
  }

  /** With no project open, makes one of this name in the host's folder: there is never unsaved work. */
  ensureProject(name: string): Promise<Project> {
    return this.inTurn(async () => this.current?.project ?? this.createNamed(name))
  }

  select(studyId: string | null): void {
    if (studyId !== null) this.project.studies.get(studyId)
    this.opened().selected = studyId
    this.publisher.stateChanged()
    this.project.remember('selected', studyId ?? '')
  }

  /** In a read-only project the view changes without a write. */
  setView(studyId: string, changes: ViewState): void {
    this.project.studies.setView(studyId, changes)
    this.publisher.stateChanged()
  }

  /** Stops every process, saves what is finished and closes the project. */
  close(): Promise<void> {
    return this.inTurn(() => this.closeNow())
  }

  state(): AppState {
    return this.stateOf(this.current)
  }

  /** Sends the window what has changed, without the usual short wait. */
  publish(): void {
    this.publisher.flush()
  }

  /** Closing waits for a run to end. Anything that opened or closed meanwhile would leave a project locked. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.lastTurn.then(work).finally(() => this.publish())
    this.lastTurn = result.catch(() => undefined)
    return result
  }

  private async openNow(path: string, mode: OpenMode): Promise<void> {
    if (existsSync(path) && realpathSync(path) === this.current?.project.path) return
    const project = new Project(path, mode)
    const runs = new RunQueue(project, {
      spawn: this.host.spawnSolver,
      workers: () => this.preferenceFile.preferences.workers,
      changed: () => this.publisher.stateChanged(),
      progressed: (studyId, progress) => this.publisher.progressed(studyId, progress, sharingResults(project, studyId))
    })
    project.onChange((change) =>
      change === 'results' ? this.publisher.resultsChanged() : this.publisher.stateChanged()
    )
    let next: Open
    try {
      next = { project, runs, selected: project.recall('selected') ?? null }
      this.stateOf(next)
    } catch (error) {
      project.close()
      throw error
    }
    await this.closeNow()
    this.current = next
    this.preferenceFile.addRecent(project.path)
  }

  private async createNamed(name: string): Promise<Project> {
    const folder = this.host.projectsFolder
    try {
      mkdirSync(folder, { recursive: true })
    } catch (error) {
      throw fileError(error, 'write', folder)
    }
    const pathFor = (suffix: string): string => join(folder, safeFileName(name) + suffix + PROJECT_EXTENSION)
    let path = pathFor('')
    for (let number = 2; existsSync(path); number++) path = pathFor(` ${number}`)
    await this.openNow(path, 'create')
    return this.project
  }

  private async closeNow(): Promise<void> {
    const closing = this.current
    this.current = undefined
    if (closing) this.publisher.stateChanged()
    this.solver.stop()
    this.estimator.stop()
    await closing?.runs.cancel()
    closing?.project.close()
  }

  private opened(): Open {
    if (!this.current) throw new UserError('No project is open.')
    return this.current
  }

  private stateOf(open: Open | undefined): AppState {
    const project = open ? projectState(open) : null
    return {
      version: VERSION,
      host: this.host.kind,
      cores: availableParallelism(),
      preferences: this.preferenceFile.preferences,
      recent: this.preferenceFile.recent,
      project,
      progress:
        open && project ? Object.fromEntries(project.studies.map(({ id }) => [id, open.runs.progress(id)])) : {},
      revisions: this.publisher.revisionsOf(project?.studies.map(({ id }) => id) ?? [])
    }
  }
}

/** The study, and those with one of its sweep points: trials are stored by their settings, not by study. */
function sharingResults({ studies }: Project, studyId: string): string[] {
  const keys = new Set(studies.get(studyId).plan.points.map(({ key }) => key))
  return studies.list().flatMap(({ id, plan }) => (plan.points.some(({ key }) => keys.has(key)) ? [id] : []))
}

function projectState({ project, selected }: Open): ProjectState {
  const { name, path, readOnly } = project
  const studies = project.studies
    .list()
    .map(({ id, plan, view }) => ({ id, study: plan.study, view, schemes: project.results(id).schemes }))
  const shown = studies.find(({ id }) => id === selected) ?? studies.at(0)
  return { name, path, readOnly, studies, selected: shown?.id ?? null, channels: project.channels.list() }
}
