import { join } from 'node:path'
import { UserError } from '../../../../src-shared/errors'
import { withSources } from '../../../../src-shared/figures/saved/references'
import { PUBLISHED_FIGURES } from '../../../../src-shared/papers/figures'
import { presetsOf } from '../../../../src-shared/papers/presets'
import { systemOf, SYSTEMS } from '../../../../src-shared/systems/registry'
import type { System } from '../../../../src-shared/systems/system'
import { OnDemandSolver } from '../../../batch/on-demand-solver'
import type { Output } from '../../../export/output'
import type { Reproduction } from '../../../export/report/reproduction'
import { makeFolder } from '../../../files'
import { print, printable, remark, type AddCommands } from '../environment'
import { withPresetOptions, withPresetRuns, type PresetOptions, type PresetRuns } from '../run-presets'

export const addReproduce: AddCommands = (program, environment) => {
  withPresetOptions(program.command('reproduce'))
    .description('draw the papers’ figures, and a report that sets each beside its verdicts')
    .argument('[systems...]', `only these: ${SYSTEMS.map(({ id }) => id).join(', ')}`)
    .requiredOption('--out <folder>', 'where SYSTEM-figN.pdf and report.pdf go')
    .action((chosen: string[], options: PresetOptions & { out: string }) => {
      const systems = chosen.length > 0 ? [...new Set(chosen.map((id) => systemOf(id)))] : SYSTEMS
      makeFolder(options.out)
      if (options.realizations === 1) remark('A distribution needs 2 realizations, so 2 are run.')
      const realizations = options.realizations && Math.max(2, options.realizations)
      return withPresetRuns({ ...options, realizations }, environment, (runs) => {
        const solver = new OnDemandSolver(environment.spawnSolver)
        return reproduce(systems, runs, solver, options.out).finally(() => solver.stop())
      })
    })
}

async function reproduce(
  systems: readonly System[],
  runs: PresetRuns,
  solver: OnDemandSolver,
  folder: string
): Promise<void> {
  // What draws and typesets loads only when it is needed.
  const { captionedFigureOutput } = await import('../../../export/figure/saved-figure')
  const { reproductionReport } = await import('../../../export/report/reproduction')
  const { writeOutput } = await import('../../../export/output')
  const context = { project: runs.project, solver }

  async function write(name: string, output: Output): Promise<void> {
    if (runs.signal.aborted) throw new UserError('Stopped. The files listed so far are written.')
    const path = join(folder, name)
    for (const warning of await writeOutput(path, output)) remark(`relaylab: warning: ${name}: ${warning}`)
    await print(`${printable(path)}\n`)
  }

  /** One figure that cannot be drawn, as when its trials failed, does not cost the others or the report. */
  function leaveOut(name: string, error: unknown): undefined {
    if (!(error instanceof UserError) || runs.signal.aborted) throw error
    remark(`relaylab: ${name} is not written. ${error.message}`)
    process.exitCode = 1
  }

  const papers: Reproduction[] = []
  for (const system of systems) {
    const paper: Reproduction = { system, figures: [], tests: [] }
    for (const figure of PUBLISHED_FIGURES.filter((each) => each.system === system.id)) {
      // The project may also hold an edited study that began as this preset.
      const study = await runs.run(figure.preset)
      const recipe = withSources(figure.recipe, () => study)
      const name = `${system.id}-fig${figure.number}.pdf`
      const output = await captionedFigureOutput(context, recipe).catch((error: unknown) => leaveOut(name, error))
      if (output) await write(name, output)
      paper.figures.push({ ...figure, recipe })
    }
    for (const { id: preset } of presetsOf(system).filter(({ claims }) => claims?.length)) {
      const { realizations } = runs.project.studies.get(await runs.run(preset)).plan.study
      paper.tests.push({ preset, realizations, ...(await runs.test(preset)) })
    }
    papers.push(paper)
  }
  await write('report.pdf', await reproductionReport(context, papers))
}
