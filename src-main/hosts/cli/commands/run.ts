import { InvalidArgumentError, Option } from 'commander'
import { existsSync } from 'node:fs'
import { meansTable } from '../../../../src-shared/analysis/tables'
import { UserError } from '../../../../src-shared/errors'
import { plural } from '../../../../src-shared/format'
import { LIMITS } from '../../../../src-shared/limits'
import { planStudy } from '../../../../src-shared/study/plan'
import { SEEDS } from '../../../../src-shared/study/read-study'
import { allowFile } from '../../../algorithms/study-algorithms'
import type { Shard } from '../../../batch/missing-trials'
import { jobsFolderOf, MOST_TASKS } from '../../../batch/slurm/job-folder'
import { DEFAULT_TRIAL_TIMEOUT_SECONDS } from '../../../batch/solver-client'
import { withProject, type Project } from '../../../project/project'
import { adoptStudy, overridden, readNamedStudy, type Overrides } from '../chosen-studies'
import { columns, interruption, print, remark, wholeNumber, type AddCommands, type Environment } from '../environment'
import { DEFAULT_TASKS, finishStudy, type HowToRun } from '../finish-study'

interface RunOptions extends Overrides, HowToRun {
  project: string
  study?: string
}

export const addRun: AddCommands = (program, environment) => {
  program
    .command('run')
    .description('solve the missing trials of a preset or study file; with neither, of the whole project')
    .argument('[preset|study-file]')
    .requiredOption('--project <file>', 'the project; made if it is missing')
    .option('--study <name>', 'only this study of the project')
    .option('--realizations <n>', 'channel draws at each sweep point', wholeNumber(1, LIMITS.realizations))
    .option('--seed <n>', 'of the random channels', wholeNumber(SEEDS.min, SEEDS.max))
    .option('--schemes <a,b>', 'in place of the study’s own')
    .option(
      '--algorithm <file>',
      'your own .py, .m or .js file or executable, as one more scheme; may be repeated',
      (file, earlier: string[] = []) => [...earlier, file]
    )
    .option('--precision <percent>', 'add realizations until every 95% interval is within this of its mean')
    .option(
      '--workers <n>',
      'solver processes (default: one a core; with --slurm, one a task)',
      wholeNumber(1, LIMITS.workers)
    )
    .option('--retry-failed', 'solve failed trials again')
    .option(
      '--trial-timeout <seconds>',
      'when a trial counts as hung',
      wholeNumber(1, 1e7),
      DEFAULT_TRIAL_TIMEOUT_SECONDS
    )
    .addOption(
      new Option('--shard <i/n>', 'solve only part I of N, to be joined by "merge"')
        .argParser(parseShard)
        .conflicts('slurm')
    )
    .option('--slurm', 'solve as a Slurm job array')
    .option(
      '--tasks <n>',
      `with --slurm: the size of the array (default: ${DEFAULT_TASKS})`,
      wholeNumber(1, MOST_TASKS)
    )
    .option('--partition <name>', 'with --slurm: passed on to sbatch')
    .option('--account <name>', 'with --slurm: passed on to sbatch')
    .option('--time <limit>', 'with --slurm: each task’s time limit, as sbatch takes it')
    .action((name: string | undefined, options: RunOptions) => run(name, options, environment))
}

/** Parts count from 1. Part 0 is part N, so a scheduler that counts from 0 covers them all too. */
function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).map(Number)
  if (!(count >= 1 && index <= count)) throw new InvalidArgumentError('It must be I/N, with I from 1 to N.')
  return { index: index % count, count }
}

async function run(name: string | undefined, options: RunOptions, environment: Environment): Promise<void> {
  const stray = (['tasks', 'partition', 'account', 'time'] as const).find((flag) => options[flag] !== undefined)
  if (stray && !options.slurm) throw new UserError(`--${stray} goes with --slurm.`)
  if (name !== undefined && options.study !== undefined)
    throw new UserError('Give either a preset or study file, or --study.')
  options.algorithm &&= [...new Set(options.algorithm.map((file) => allowFile(file)))]
  const named = name === undefined ? undefined : await readNamedStudy(name, options)
  // Bad input must not leave an empty project behind.
  if (named && !existsSync(options.project)) planStudy(named.study, [])

  await withProject(options.project, named ? 'create' : 'edit', async (project) => {
    project.requireWritable()
    const ids = named ? [adoptStudy(project, named)] : project.transaction(() => ownStudies(project, options))
    if (!options.slurm && existsSync(jobsFolderOf(project.path)))
      remark('This project has a Slurm job; --slurm picks it up.')
    // A Slurm job outlives the shell that submitted it, so a hang-up there just ends this program.
    const signal = interruption(options.slurm ? ['SIGINT', 'SIGTERM'] : undefined)
    let failed = 0
    for (const id of ids) {
      failed += await finishStudy(project, id, options, environment, signal)
      if (options.shard) continue
      const results = project.results(id)
      const table = meansTable(results, 'objective')
      await print(`${results.plan.study.name}: ${table.title}\n${columns([table.columns, ...table.rows])}`)
    }
    if (failed > 0)
      throw new UserError(
        `${plural(failed, 'trial')} failed. The means leave them out; --retry-failed tries them again.`
      )
  })
}

function ownStudies(project: Project, options: RunOptions): string[] {
  const all = project.studies.list()
  const chosen =
    options.study === undefined && all.length > 0 && !options.algorithm ? all : [project.chooseStudy(options.study)]
  return chosen.map(({ id, plan }) => project.studies.update(id, overridden(plan.study, options)).id)
}
