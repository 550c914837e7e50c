import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { messageOf, UserError } from '../../../src-shared/errors'
import { codeOf } from '../../files'

const COMMAND_TIMEOUT_MS = 120_000

export interface Resources {
  partition?: string
  account?: string
  /** In any form that `sbatch --time` takes. */
  time?: string
  cpus: number
}

/** Slurm's commands for one job name. The name finds the tasks even where a job's id was never recorded. */
export class Scheduler {
  constructor(private readonly jobName: string) {}

  /** Gives the job's id. */
  async submit(
    folder: string,
    script: string,
    tasks: readonly number[],
    { partition, account, time, cpus }: Resources
  ): Promise<string> {
    const settings = {
      'job-name': this.jobName,
      array: tasks.join(),
      output: 'task-%a.log',
      'cpus-per-task': cpus,
      partition,
      account,
      time
    }
    const flags = Object.entries(settings).flatMap(([flag, value]) =>
      value === undefined ? [] : [`--${flag}=${value}`]
    )
    return (await slurm('sbatch', ['--parsable', ...flags, script], folder)).split(';')[0].trim()
  }

  /** The tasks that are waiting, running or winding down. */
  async liveTasks(): Promise<Set<number>> {
    const listing = await slurm('squeue', ['--noheader', '--array', '--all', `--name=${this.jobName}`, '--format=%K'])
    return new Set(listing.split(/\s+/).filter(Boolean).map(Number))
  }

  async cancel(): Promise<void> {
    await slurm('scancel', [`--name=${this.jobName}`])
  }
}

async function slurm(command: string, args: string[], cwd?: string): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, timeout: COMMAND_TIMEOUT_MS })).stdout
  } catch (error) {
    if (codeOf(error) === 'ENOENT')
      throw new UserError(`${command} is not on the PATH. Run --slurm on a cluster’s login node.`)
    const said = (error as { stderr?: string }).stderr?.trim() || messageOf(error)
    throw new UserError(`${command} failed: ${said.replace(/\s*\n\s*/g, '; ')}`)
  }
}
