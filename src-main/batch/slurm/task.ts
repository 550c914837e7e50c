import { UserError } from '../../../src-shared/errors'
import { withProject } from '../../project/project'
import { VERSION } from '../../version'
import { Batch, type BatchOptions } from '../batch'
import { flagsToRun, keepShard } from '../missing-trials'
import type { JobFolder } from './job-folder'

/** One task of a job array: solves its shard into its own file, going on from what an earlier attempt left there. */
export async function runTask(
  folder: JobFolder,
  task: number,
  options: Omit<BatchOptions, 'onProgress'>
): Promise<void> {
  const job = folder.readJob()
  if (!job) throw new UserError(`${folder.path} holds no job.`)
  if (job.version !== VERSION)
    throw new UserError(`The job was made by RelayLab ${job.version}, but this is ${VERSION}.`)
  await withProject(folder.inputPath, 'read', (input) =>
    withProject(folder.resultsPath(task), 'create', ({ trials }) => {
      const { plan } = input.chooseStudy(undefined)
      const launches = folder.readLaunches()
      const own = flagsToRun(trials, plan, launches)
      const done = keepShard(folder.readDone(plan), { index: task, count: job.tasks }).map((byScheme, point) =>
        byScheme.map((flags, scheme) => flags.map((flag, realization) => flag | own[point][scheme][realization]))
      )
      const onProgress: BatchOptions['onProgress'] = ({ saved, total }) => folder.writeLeft(task, total - saved)
      return new Batch({ channels: input.channels, trials }, plan, done, { ...options, launches, onProgress }).run()
    })
  )
}
