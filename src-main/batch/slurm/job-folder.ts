import { randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { z } from 'zod'
import { UserError } from '../../../src-shared/errors'
import { workKey, type Plan } from '../../../src-shared/study/plan'
import { launchSchema, type Launches } from '../../algorithms/launch'
import { fileError, writeFileSafely } from '../../files'
import { withProject, type Project } from '../../project/project'
import { shellWord } from '../../shell-word'
import { VERSION } from '../../version'
import type { DoneFlags } from '../missing-trials'

export const MOST_TASKS = 1000

const jobSchema = z.object({
  name: z.string().regex(/^relaylab-[\da-f-]+$/),
  tasks: z.int().min(1).max(MOST_TASKS),
  version: z.string(),
  /** Where sbatch sent it, on a site with several clusters. */
  cluster: z.string().optional()
})
export type Job = z.infer<typeof jobSchema>

/** Holds the job folders of a project that has work on a cluster. */
export const jobsFolderOf = (projectPath: string): string => `${projectPath}-slurm`

/** All that a job array and its submitter share. It outlives the submitting shell, so a later run can take over. */
export class JobFolder {
  readonly inputPath: string
  readonly scriptPath: string

  constructor(readonly path: string) {
    this.inputPath = join(path, 'input.relaylab')
    this.scriptPath = join(path, 'task.sh')
  }

  static of(project: Project, plan: Plan): JobFolder {
    return new JobFolder(join(jobsFolderOf(project.path), workKey(plan)))
  }

  resultsPath(task: number): string {
    return join(this.path, `task-${task}.relaylab`)
  }

  /** The tasks whose files can be seen. Listing the folder also makes NFS look again for files that it had missed. */
  tasksWithResults(): Set<number> {
    const names = readdirSync(this.path).map((name) => /^task-(\d+)\.relaylab$/.exec(name)?.[1])
    const tasks = names.filter((task) => task !== undefined).map(Number)
    return new Set(tasks.filter((task) => statSync(this.resultsPath(task), { throwIfNoEntry: false })?.size))
  }

  /** Whether any task may have been submitted. */
  get isStaged(): boolean {
    return existsSync(this.scriptPath)
  }

  discardResults(task: number): void {
    for (const suffix of ['', '-journal']) rmSync(this.resultsPath(task) + suffix, { force: true })
  }

  logPath(task: number): string {
    return join(this.path, `task-${task}.log`)
  }

  readJob(): Job | undefined {
    const path = join(this.path, 'job.json')
    if (!existsSync(path)) return undefined
    try {
      return jobSchema.parse(JSON.parse(readFileSync(path, 'utf8')))
    } catch {
      throw new UserError(`${path} is damaged. Cancel its job, delete ${this.path} and run again.`)
    }
  }

  /** Tasks read a snapshot of the study, so they never touch the project itself. */
  async create(project: Project, { study, channels }: Plan, tasks: number): Promise<Job> {
    try {
      rmSync(this.path, { recursive: true, force: true })
      mkdirSync(this.path, { recursive: true })
    } catch (error) {
      throw fileError(error, 'write', this.path)
    }
    await withProject(this.inputPath, 'create', (input) => {
      if (channels) input.channels.store(channels, (realization) => project.channels.draw(channels, realization))
      input.studies.add(study)
    })
    const job = { name: `relaylab-${randomUUID().slice(0, 13)}`, tasks, version: VERSION }
    await this.writeJob(job)
    return job
  }

  writeJob(job: Job): Promise<void> {
    return writeFileSafely(join(this.path, 'job.json'), JSON.stringify(job))
  }

  /** Writes what the tasks about to be submitted should run, and which trials they can skip. */
  async stage(command: readonly string[], done: DoneFlags, launches: Launches): Promise<void> {
    await writeFileSafely(join(this.path, 'algorithms.json'), JSON.stringify(launches))
    const quoted = command.map(shellWord).join(' ')
    await writeFileSafely(this.scriptPath, `#!/bin/sh\nexec ${quoted} "$SLURM_ARRAY_TASK_ID"\n`)
    await writeFileSafely(join(this.path, 'done.bin'), done.flat())
  }

  /** The submitter has checked the user's consent, and found the interpreters. */
  readLaunches(): Launches {
    return z
      .record(z.string(), launchSchema)
      .parse(JSON.parse(this.readText(join(this.path, 'algorithms.json')) || '{}'))
  }

  readDone({ study: { schemes, realizations }, points }: Plan): DoneFlags {
    const bytes = readFileSync(join(this.path, 'done.bin'))
    return points.map((_, point) =>
      schemes.map((_, scheme) => {
        const start = (point * schemes.length + scheme) * realizations
        return bytes.subarray(start, start + realizations)
      })
    )
  }

  /** How many of its trials a task has left, or undefined before it has said. */
  readLeft(task: number): number | undefined {
    const [, count] = /^(\d+)\n$/.exec(this.readText(join(this.path, `task-${task}.left`))) ?? []
    return count === undefined ? undefined : Number(count)
  }

  writeLeft(task: number, count: number): void {
    writeFileSync(join(this.path, `task-${task}.left`), `${count}\n`)
  }

  lastLogLine(task: number): string {
    return this.readText(this.logPath(task)).trim().split('\n').at(-1) ?? ''
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true, maxRetries: 3 })
    if (readdirSync(dirname(this.path)).length === 0) rmdirSync(dirname(this.path))
  }

  private readText(path: string): string {
    return existsSync(path) ? readFileSync(path, 'utf8') : ''
  }
}
