import { InvalidArgumentError } from 'commander'
import { extname } from 'node:path'
import { UserError } from '../../../../src-shared/errors'
import { plural } from '../../../../src-shared/format'
import { describeReport, listedFaults } from '../../../../src-shared/import/imported-result'
import { LIMITS } from '../../../../src-shared/limits'
import { AUDIT_TOLERANCE } from '../../../../src-shared/study/algorithm'
import type { Plan } from '../../../../src-shared/study/plan'
import { chooseProblems, type ProblemChoice, type ProblemFormat } from '../../../../src-shared/study/problem-records'
import { readNumber } from '../../../../src-shared/study/read-settings'
import { OnDemandSolver } from '../../../batch/on-demand-solver'
import { defaultWorkers } from '../../../batch/run-study'
import { ProblemExport } from '../../../export/problems/problem-file'
import { importResults, type ImportSettings } from '../../../import/imported-results'
import { namedFile } from '../../../import/input'
import { withProject, type Project } from '../../../project/project'
import {
  exitOnInterruption,
  isStandardOutput,
  print,
  printable,
  remark,
  wholeNumber,
  type AddCommands,
  type Environment
} from '../environment'

interface ProblemOptions extends Omit<ProblemChoice, 'points'> {
  out: string
  study?: string
  points?: string
  workers?: number
}

const FORMAT_BY_ENDING: Partial<Record<string, ProblemFormat>> = {
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
  '.json': 'jsonl',
  '': 'jsonl',
  '.mat': 'mat',
  '.npz': 'npz'
}

export const addProblems: AddCommands = (program, environment) => {
  program
    .command('problems')
    .description('write a study’s problems, to solve them with your own code or to train on')
    .argument('<file>', 'the project')
    .requiredOption('--out <path>', 'a .npz or .mat file, or else JSON Lines; - for standard output')
    .option('--study <name>', 'needed where the project has several')
    .option('--scheme <name>', 'the scheme that each problem names (default: the study’s first)')
    .option('--solutions <scheme>', 'add this scheme’s allocation and objective to each problem')
    .option('--points <values>', 'only these swept values, such as 20,30; with two axes also pairs, such as 20:64')
    .option('--realizations <n|from:to>', 'the first N, or from one up to but not including another', parseRealizations)
    .option('--workers <n>', 'solver processes for --solutions (default: one a core)', wholeNumber(1, LIMITS.workers))
    .action((file: string, options: ProblemOptions) =>
      withProject(file, 'read', (project) => writeProblems(project, options, environment))
    )

  program
    .command('import-results')
    .description('audit your own allocations, and add them to a study as one more scheme')
    .argument('<file>', 'the project')
    .argument('<results>', 'JSON, JSON Lines, MAT, .npz, CSV or .xlsx; - reads standard input')
    .requiredOption('--name <label>', 'the scheme’s name; earlier results of that name are replaced')
    .option('--study <name>', 'needed where the project has several')
    .option('--protocol <name>', 'audit under the rules of this scheme, or under hse, lse, fr or pairing')
    .option('--tolerance <share>', 'the round-off that is mended (default: 0.0001)', (text) =>
      readNumber(text, AUDIT_TOLERANCE, '', '--tolerance')
    )
    .action(
      (
        file: string,
        results: string,
        { name, study, ...settings }: ImportSettings & { name: string; study?: string }
      ) =>
        withProject(file, 'edit', async (project) => {
          project.requireWritable()
          const report = await importResults(project, project.chooseStudy(study).id, name, namedFile(results), settings)
          for (const fault of listedFaults(report)) remark(fault)
          await print(`${printable(describeReport(report))}\n`)
        })
    )
}

async function writeProblems(project: Project, options: ProblemOptions, { spawnSolver }: Environment): Promise<void> {
  const { out, study, workers = defaultWorkers() } = options
  const format = FORMAT_BY_ENDING[extname(out).toLowerCase()]
  if (!format) throw new UserError(`--out: ${out} must end in .jsonl or .mat, or in .npz for stacked arrays.`)
  const { plan } = project.chooseStudy(study)
  const chosen = chooseProblems(plan, {
    ...options,
    points: options.points === undefined ? undefined : pointsAt(plan, options.points)
  })
  const job = new ProblemExport(project, plan, chosen, new OnDemandSolver(spawnSolver).siblings(workers))
  if (isStandardOutput(out)) for await (const line of job.lines()) await print(line)
  else {
    exitOnInterruption()
    await job.write(out, format)
    remark(`Wrote ${plural(chosen.count, 'problem')} to ${out}.`)
  }
  if (job.unscored > 0) remark(`${plural(job.unscored, 'problem')} got no solution; their status says why.`)
}

function parseRealizations(text: string): [number, number] {
  const [to, from = 0, ...rest] = text.split(':').map(wholeNumber(0, LIMITS.realizations)).reverse()
  if (rest.length > 0 || to <= from)
    throw new InvalidArgumentError('It must be a count, or FROM:TO with FROM below TO.')
  return [from, to]
}

function pointsAt({ axes, points }: Plan, typed: string): number[] {
  if (axes.length === 0) throw new UserError('--points: the study has no sweep.')
  return typed.split(',').flatMap((entry) => {
    const at = entry
      .split(':')
      .map((value, axis) => readNumber(value, { min: -Infinity, max: Infinity }, axes[axis]?.unit ?? '', '--points'))
    const found = points.flatMap((point, index) => (at.every((value, axis) => value === point.at[axis]) ? index : []))
    if (found.length > 0) return found
    const listed = axes.map(({ label, values }) => `${label} is ${values.join(', ')}`).join('; ')
    throw new UserError(`--points: "${entry.trim()}" is not a point of the sweep. ${listed}.`)
  })
}
