import { plural } from '../../../../src-shared/format'
import { formatCount, LIMITS } from '../../../../src-shared/limits'
import { trialCount } from '../../../../src-shared/study/plan'
import { JobFolder, MOST_TASKS } from '../../../batch/slurm/job-folder'
import { runTask } from '../../../batch/slurm/task'
import { describeConflicts, mergeProject } from '../../../project/merge'
import { Project, withProject } from '../../../project/project'
import { interruption, print, remark, wholeNumber, type AddCommands } from '../environment'

export const addCluster: AddCommands = (program, { spawnSolver }) => {
  program
    .command('merge')
    .description('join the results of shards, or of any other projects, into one project')
    .argument('<project>', 'made if it is missing')
    .argument('<parts...>')
    .action(merge)

  program
    .command('slurm-task', { hidden: true })
    .argument('<folder>')
    .argument('<workers>', '', wholeNumber(1, LIMITS.workers))
    .argument('<timeout>', '', Number)
    .argument('<task>', '', wholeNumber(0, MOST_TASKS))
    .action((folder: string, workers: number, trialTimeoutSeconds: number, task: number) =>
      runTask(new JobFolder(folder), task, { spawn: spawnSolver, workers, trialTimeoutSeconds, signal: interruption() })
    )
}

async function merge(path: string, parts: string[]): Promise<void> {
  const readPart = <T>(part: string, read: (source: Project) => T): T => {
    const source = new Project(part, 'read')
    try {
      return read(source)
    } finally {
      source.close()
    }
  }
  // A mistyped part must not leave an empty project behind.
  const sources = parts.map((part) => readPart(part, (source) => source.path))
  await withProject(path, 'create', async (project) => {
    const others = sources.filter((source) => source !== project.path)
    const merged = project.transaction(() =>
      others.map((part) => readPart(part, (source) => mergeProject(project, source)))
    )
    const [added, known] = (['added', 'known'] as const).map((key) =>
      merged.reduce((sum, counts) => sum + counts[key], 0)
    )
    await print(
      `Merged ${plural(added, 'new trial')} from ${plural(others.length, 'file')}; ${formatCount(known)} were already there.\n`
    )
    merged.forEach(({ conflicts }, part) => describeConflicts(others[part], conflicts).forEach(remark))
    for (const { id, plan } of project.studies.list()) {
      const missing = trialCount(plan) - project.results(id).progress().done
      if (missing > 0) remark(`${plan.study.name} still lacks ${plural(missing, 'trial')}.`)
    }
  })
}
