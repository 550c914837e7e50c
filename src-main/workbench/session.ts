import { existsSync, mkdirSync, realpathSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import type { AppState, ProjectState } from '../../src-shared/api/state'
import { messageOf, UserError } from '../../src-shared/errors'
import { RunEstimator } from '../batch/estimate'
import { OnDemandSolver } from '../batch/on-demand-solver'
import { fileError, safeFileName } from '../files'
import type { OpenMode } from '../project/connection'
import { Project, PROJECT_EXTENSION } from '../project/project'
import { VERSION } from '../version'
import type { Host } from './host'
import { PreferenceFile } from './preferences'
import { RunQueue } from './run-queue'

const REPLAY_TIMEOUT_SECONDS = 300
const PROBE_TIMEOUT_SECONDS = 20

interface Open {
  project: Project
  runs: RunQueue
  selected: string | null
}

/** The open project, its runs and the user's preferences. */
export class Session {
  readonly preferenceFile: PreferenceFile
  /** For replays. It is apart from the pool, so it answers during a run. */
  readonly solver: OnDemandSolver
  readonly estimator: RunEstimator
  private current?: Open
  private lastTurn: Promise<unknown> = Promise.resolve()

  constructor(private readonly host: Host) {
    this.preferenceFile = new PreferenceFile(host.preferencesPath)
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
    this.changed()
    this.project.remember('selected', studyId ?? '')
  }

  /** Stops every process, saves what is finished and closes the project. */
  close(): Promise<void> {
    return this.inTurn(() => this.closeNow())
  }

  state(): AppState {
    return this.stateOf(this.current)
  }

  /** Call it after every change that the window shows. */
  changed(): void {
    try {
      this.host.emit({ type: 'state', state: this.state() })
    } catch (error) {
      this.host.emit({ type: 'error', message: messageOf(error) })
    }
  }

  /** Closing waits for a run to end. Anything that opened or closed meanwhile would leave a project locked. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.lastTurn.then(work)
    this.lastTurn = result.catch(() => undefined)
    return result
  }

  private async openNow(path: string, mode: OpenMode): Promise<void> {
    if (existsSync(path) && realpathSync(path) === this.current?.project.path) return
    const project = new Project(path, mode)
    const runs = new RunQueue(project, {
      spawn: this.host.spawnSolver,
      workers: () => this.preferenceFile.preferences.workers,
      changed: () => this.changed(),
      progressed: (studyId, progress) => this.host.emit({ type: 'progress', studyId, progress })
    })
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
    this.changed()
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
      progress: open && project ? Object.fromEntries(project.studies.map(({ id }) => [id, open.runs.progress(id)])) : {}
    }
  }
}

function projectState({ project, selected }: Open): ProjectState {
  const { name, path, readOnly } = project
  const studies = project.studies
    .list()
    .map(({ id, plan, view }) => ({ id, study: plan.study, view, schemes: project.results(id).schemes }))
  const shown = studies.find(({ id }) => id === selected) ?? studies.at(0)
  return { name, path, readOnly, studies, selected: shown?.id ?? null, channels: project.channels.list() }
}
