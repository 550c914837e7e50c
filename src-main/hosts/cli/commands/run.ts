import { LIMITS } from '../../../../src-shared/limits'
import { presetStudy } from '../../../../src-shared/study/read-study'
import { Batch } from '../../../batch/batch'
import { defaultWorkers, runStudy } from '../../../batch/run-study'
import { withProject } from '../../../project/project'
import { interruption, remark, wholeNumber, type AddCommands } from '../environment'

export const addRun: AddCommands = (program, { spawnSolver }) => {
  program
    .command('run')
    .argument('<preset>')
    .requiredOption('--project <file>')
    .option('--realizations <n>', '', wholeNumber(1, LIMITS.realizations))
    .action((preset: string, options: { project: string; realizations?: number }) =>
      withProject(options.project, 'create', async (project) => {
        const study = presetStudy(preset)
        const { id } = project.studies.add({ ...study, realizations: options.realizations ?? study.realizations })
        const signal = interruption()
        const onProgress = (): void => undefined
        await runStudy(
          project,
          id,
          (plan, done) =>
            new Batch(project, plan, done, { spawn: spawnSolver, workers: defaultWorkers(), signal, onProgress }).run(),
          signal
        )
        remark(JSON.stringify(project.results(id).progress()))
      })
    )
}
