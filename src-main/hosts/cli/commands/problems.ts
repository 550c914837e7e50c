import { extname } from 'node:path'
import { UserError } from '../../../../src-shared/errors'
import { plural } from '../../../../src-shared/format'
import { describeReport, listedFaults } from '../../../../src-shared/import/imported-result'
import { AUDIT_TOLERANCE } from '../../../../src-shared/study/algorithm'
import { readNumber } from '../../../../src-shared/study/read-settings'
import { problemLines, writeProblems } from '../../../export/problems'
import { importResults, type ImportSettings } from '../../../import/imported-results'
import { namedFile } from '../../../import/input'
import { withProject } from '../../../project/project'
import { exitOnInterruption, isStandardOutput, print, printable, remark, type AddCommands } from '../environment'

export const addProblems: AddCommands = (program) => {
  program
    .command('problems')
    .description('write a study’s problems, to solve them with your own code')
    .argument('<file>', 'the project')
    .requiredOption('--out <path>', 'a .mat file, or else JSON Lines; - for standard output')
    .option('--study <name>', 'needed where the project has several')
    .option('--scheme <name>', 'the scheme that each problem names (default: the study’s first)')
    .action((file: string, { out, study, scheme }: { out: string; study?: string; scheme?: string }) =>
      withProject(file, 'read', async (project) => {
        const extension = extname(out).toLowerCase()
        if (!['.jsonl', '.ndjson', '.json', '.mat', ''].includes(extension)) {
          throw new UserError(`--out: ${out} must end in .jsonl or .mat.`)
        }
        const { plan } = project.chooseStudy(study)
        const source = project.problems(plan)
        if (isStandardOutput(out)) {
          for (const line of problemLines(plan, source, scheme)) await print(line)
          return
        }
        exitOnInterruption()
        await writeProblems(plan, source, { path: out, format: extension === '.mat' ? 'mat' : 'jsonl', scheme })
        remark(`Wrote ${plural(plan.points.length * plan.study.realizations, 'problem')} to ${out}.`)
      })
    )

  program
    .command('import-results')
    .description('audit your own allocations, and add them to a study as one more scheme')
    .argument('<file>', 'the project')
    .argument('<results>', 'JSON Lines or a MAT file; - reads standard input')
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
