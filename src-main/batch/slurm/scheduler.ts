import { execFile } from 'node:child_process'
import { setTimeout } from 'node:timers/promises'
import { promisify } from 'node:util'
import { messageOf, UserError } from '../../../src-shared/errors'
import { codeOf } from '../../files'

const COMMAND_TIMEOUT_MS = 120_000
/** A controller serves the whole cluster, so it is asked no more often than this. */
export const FASTEST_POLL_MS = 5000

/** Habits of a user's shell that would hide our tasks, spare them from cancelling, block sbatch or move a task's log. */
const IGNORED_VARIABLES = /^(SQUEUE_|SCANCEL_|SBATCH_(WAIT|ERROR)$)/

/** A state that is neither here nor COMPLETED counts as live, so that a task never runs twice at once. */
const FAILED_STATES = [
  'BOOT_FAIL',
  'CANCELLED',
  'DEADLINE',
  'FAILED',
  'NODE_FAIL',
  'OUT_OF_MEMORY',
  'PREEMPTED',
  'REVOKED',
  'TIMEOUT'
]

export interface Resources {
  partition?: string
  account?: string
  /** In any form that `sbatch --time` takes. */
  time?: string
  cpus: number
}

/** `live` is waiting, running or winding down. Slurm forgets an ended task after some minutes. */
export type TaskState = 'live' | 'completed' | 'failed'

let lastPoll = -Infinity

/** Slurm's commands for one job name. The name finds the tasks even where a job's id was never recorded. */
export class Scheduler {
  /** `cluster` is where the job went, if sbatch named one. Until it has, look where sbatch would send it. */
  constructor(
    private readonly jobName: string,
    private cluster = process.env.SBATCH_CLUSTERS || undefined
  ) {}

  async submit(
    folder: string,
    script: string,
    tasks: readonly number[],
    { partition, account, time, cpus }: Resources
  ): Promise<{ id: string; cluster?: string }> {
    const settings = { 'job-name': this.jobName, array: tasks.join(), output: 'task-%a.log', 'cpus-per-task': cpus }
    const flags = flagsOf({ ...settings, partition, account, time, clusters: this.cluster })
    const printed = await slurm('sbatch', ['--parsable', ...flags, script], folder)
    // A site's wrapper may print lines of its own.
    const [, id = printed.trim(), cluster] = /^(\d+)(?:;(\S+))?\s*$/m.exec(printed) ?? []
    this.cluster = cluster ?? this.cluster
    return { id, cluster }
  }

  /** By task: live if any of its attempts is, and otherwise how the last one ended. */
  async states(): Promise<Map<number, TaskState>> {
    await setTimeout(Math.max(0, lastPoll + FASTEST_POLL_MS - performance.now()))
    const flags = ['--noheader', '--array', '--all', '--states=all', '--sort=i', ...this.ownJob(), '--format=%K %T']
    const listing = await slurm('squeue', flags).finally(() => (lastPoll = performance.now()))
    const states = new Map<number, TaskState>()
    // Even with --noheader, --clusters adds a line that names the cluster.
    for (const [, task, state] of listing.matchAll(/^ *(\d+)\b *(\w*)/gm)) {
      if (states.get(Number(task)) === 'live') continue
      states.set(Number(task), state === 'COMPLETED' ? 'completed' : FAILED_STATES.includes(state) ? 'failed' : 'live')
    }
    return states
  }

  async cancel(): Promise<void> {
    await slurm('scancel', this.ownJob())
  }

  /** squeue filters by name only after fetching; given one user other than root, it fetches only that user's jobs. */
  private ownJob(): string[] {
    return flagsOf({ name: this.jobName, user: process.getuid?.(), clusters: this.cluster })
  }
}

const flagsOf = (settings: Record<string, string | number | undefined>): string[] =>
  Object.entries(settings).flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}=${value}`]))

async function slurm(command: string, args: string[], cwd?: string): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !IGNORED_VARIABLES.test(name)))
  try {
    return (await promisify(execFile)(command, args, { cwd, env, timeout: COMMAND_TIMEOUT_MS })).stdout
  } catch (error) {
    if (codeOf(error) === 'ENOENT')
      throw new UserError(`${command} is not on the PATH. Run --slurm on a cluster’s login node.`)
    const said = (error as { stderr?: string }).stderr?.trim() || messageOf(error)
    throw new UserError(`${command} failed: ${said.replace(/\s*\n\s*/g, '; ')}`)
  }
}
