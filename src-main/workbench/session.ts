import { existsSync, mkdirSync, realpathSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { STUDY_ORDERS, type AppState, type ProjectState, type StudyOrder } from '../../src-shared/api/state'
import { UserError } from '../../src-shared/errors'
import type { ViewState } from '../../src-shared/study/study'
import { AlgorithmWatch } from '../algorithms/watch'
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
import { UndoLog } from './undo-log'

const REPLAY_TIMEOUT_SECONDS = 300
const PROBE_TIMEOUT_SECONDS = 20

interface Open {
  project: Project
  runs: RunQueue
  undoLog: UndoLog
  selected: string | null
  shownFigure: string | null
  studyOrder: StudyOrder
}

/** The open project, its runs and the user's preferences. Each tells of its own changes, so no handler has to. */
export class Session {
  readonly preferenceFile: PreferenceFile
  /** For replays. It is apart from the pool, so it answers during a run. */
  readonly solver: OnDemandSolver
  /** That one and another, so that the inspector solves its two schemes at once. */
  readonly replayers: readonly OnDemandSolver[]
  /** For loading and checking the user's code. */
  readonly checker: OnDemandSolver
  readonly estimator: RunEstimator
  private readonly watch = new AlgorithmWatch(() => this.publisher.stateChanged())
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
    this.replayers = [this.solver, ...this.solver.siblings(1)]
    this.checker = new OnDemandSolver(host.spawnSolver, REPLAY_TIMEOUT_SECONDS)
    this.estimator = new RunEstimator(new OnDemandSolver(host.spawnSolver, PROBE_TIMEOUT_SECONDS))
  }

  get project(): Project {
    return this.opened().project
  }

  get runs(): RunQueue {
    return this.opened().runs
  }

  get undoLog(): UndoLog {
    return this.opened().undoLog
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
    this.show({ selected: studyId, shownFigure: null })
  }

  showFigure(id: string): void {
    this.show({ selected: this.opened().selected, shownFigure: this.project.figures.get(id).id })
  }

  setStudyOrder(order: StudyOrder): void {
    this.opened().studyOrder = order
    this.publisher.stateChanged()
    this.project.remember('studyOrder', order)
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

  /** Whatever the call edits can be undone. */
  async track<T>(call: () => Promise<T> | T): Promise<T> {
    return this.current ? this.current.undoLog.track(call) : call()
  }

  /** Sends the window what has changed, without the usual short wait. */
  publish(): void {
    this.publisher.flush()
  }

  private show(shown: Pick<Open, 'selected' | 'shownFigure'>): void {
    const { project } = Object.assign(this.opened(), shown)
    this.publisher.stateChanged()
    if (project.readOnly) return
    project.transaction(() => Object.entries(shown).forEach(([key, id]) => project.remember(key, id ?? '')))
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
      next = {
        project,
        runs,
        undoLog: new UndoLog(
          project,
          (id) => runs.isRunning(id),
          () => this.publisher.stateChanged()
        ),
        selected: project.recall('selected') ?? null,
        shownFigure: project.recall('shownFigure') ?? null,
        studyOrder: STUDY_ORDERS.find((order) => order === project.recall('studyOrder')) ?? 'added'
      }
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
    for (const solver of this.replayers) solver.stop()
    this.checker.stop()
    this.estimator.stop()
    this.watch.stop()
    await closing?.runs.cancel()
    closing?.project.close()
  }

  private opened(): Open {
    if (!this.current) throw new UserError('No project is open.')
    return this.current
  }

  private stateOf(open: Open | undefined): AppState {
    const project = open ? projectState(open, this.watch) : null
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

function projectState(
  { project, undoLog, selected, shownFigure, studyOrder }: Open,
  watch: AlgorithmWatch
): ProjectState {
  const { name, path, readOnly } = project
  const studies = project.studies.list().map(({ id, plan, view }) => ({
    id,
    study: plan.study,
    view,
    schemes: watch.mark(plan.study, project.results(id).schemes),
    dates: { ...project.studies.dates(id), lastRun: project.history.lastRun(id) }
  }))
  const figures = project.figures.list()
  const shown = studies.find(({ id }) => id === selected) ?? studies.at(0)
  return {
    name,
    path,
    readOnly,
    studies,
    selected: shown?.id ?? null,
    figures,
    shownFigure: figures.find(({ id }) => id === shownFigure)?.id ?? null,
    channels: project.channels.list(),
    studyOrder,
    edits: undoLog.state
  }
}
