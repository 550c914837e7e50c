import { DPI } from '../../../../src-shared/api/exports'
import { UserError } from '../../../../src-shared/errors'
import { COLUMN_INCHES, type Recipe } from '../../../../src-shared/figures/saved/recipe'
import { figureKinds, studyFigure } from '../../../../src-shared/figures/study-figure'
import { FIGURE_KINDS } from '../../../../src-shared/study/figure-settings'
import type { StudyResults } from '../../../../src-shared/study/results'
import { OnDemandSolver } from '../../../batch/on-demand-solver'
import { overridesOf } from '../../../export/chart-overrides'
import type { FigureContext } from '../../../export/figure/saved-figure'
import { piecesOf, writeOutput, type Output } from '../../../export/output'
import { withProject, type Project } from '../../../project/project'
import { exitOnInterruption, isStandardOutput, print, printable, remark, type AddCommands } from '../environment'
import {
  formatOf,
  isFigureFormat,
  isReport,
  kindOf,
  refuseStrayOptions,
  unitsOf,
  withExportOptions
} from './export-options'
import type { ExportOptions, Format } from './export-options'

export const addExport: AddCommands = (program, { spawnSolver }) => {
  withExportOptions(program.command('export'))
    .description('write a study’s data, a report, figures or a LaTeX table')
    .argument('<file>', 'the project')
    .action((file: string, options: ExportOptions) => {
      const format = formatOf(options)
      refuseStrayOptions(format, options)
      return withProject(file, 'read', async (project) => {
        const solver = new OnDemandSolver(spawnSolver)
        const write = options.allFigures ? writeAll : writeOne
        await write({ project, solver }, format, options).finally(() => solver.stop())
      })
    })
}

async function writeOne(context: FigureContext, format: Format, options: ExportOptions): Promise<void> {
  const output = await outputOf(context, format, options)
  exitOnInterruption()
  if (isStandardOutput(options.out)) for await (const piece of piecesOf(output)) await print(piece)
  else await writeOutput(options.out, output)
  for (const warning of output.warnings) remark(`relaylab: warning: ${warning}`)
}

/** Prints each file's path, and fails at the end if a figure could not be written. */
async function writeAll(context: FigureContext, format: Format, options: ExportOptions): Promise<void> {
  const { project } = context
  const recipes = project.figures.list().map((figure) => overridden(figure, options))
  if (recipes.length === 0 || !isFigureFormat(format)) throw new UserError(`${project.path} has no saved figure yet.`)
  const { writeFigures } = await import('../../../export/figure/figure-folder')
  const faults: string[] = []
  exitOnInterruption()
  for await (const written of writeFigures(context, recipes, { folder: options.out, format, dpi: options.dpi })) {
    if ('fault' in written) faults.push(written.fault)
    else {
      await print(`${printable(written.path)}\n`)
      for (const warning of written.warnings) remark(`relaylab: warning: ${written.name}: ${warning}`)
    }
  }
  if (faults.length > 0) throw new UserError(faults.join('\n'))
}

function overridden(recipe: Recipe, { font = recipe.font, size }: ExportOptions): Recipe {
  return { ...recipe, font, width: size ? COLUMN_INCHES[size] : recipe.width }
}

function savedFigure(project: Project, name: string, option: '--figure' | '--with-figure'): Recipe {
  const found = project.figures.named(name)
  if (found) return found
  const known = [
    ...project.figures.list().map((figure) => `"${figure.name}"`),
    ...(option === '--figure' ? FIGURE_KINDS : [])
  ]
  if (known.length === 0) throw new UserError(`${project.path} has no saved figure yet.`)
  throw new UserError(`${project.path} has no figure called "${name}". Choose with ${option}: ${known.join(', ')}.`)
}

async function outputOf(context: FigureContext, format: Format, options: ExportOptions): Promise<Output> {
  const { project, solver } = context
  const { study, table, sections, font, size = 'one-column', dpi = DPI.default, bare = false } = options
  const wishes = { ...options, units: unitsOf(options) }
  if (format === 'html' || (format === 'pdf' && isReport(format, options))) {
    const { reportOutput } = await import('../../../export/report/report-output')
    return reportOutput(project, study === undefined ? null : project.chooseStudy(study).id, format, {
      solver,
      sections,
      figures: options.withFigure?.map((name) => savedFigure(project, name, '--with-figure')),
      units: wishes.units
    })
  }
  const chosenResults = (): StudyResults => project.results(project.chooseStudy(study).id)
  const { dataOutput, tableOutput } = await import('../../../export/data/data-output')
  if (!isFigureFormat(format)) return dataOutput(chosenResults(), format, wishes)
  const kind = kindOf(options)
  if (!kind) {
    const recipe = overridden(savedFigure(project, options.figure ?? '', '--figure'), options)
    return (await import('../../../export/figure/saved-figure')).savedFigureOutput(context, recipe, format, dpi)
  }

  const results = chosenResults()
  if (table) return tableOutput(results, table, overridesOf(results, 'metric', wishes))
  const kinds = figureKinds(results)
  if (!kinds.includes(kind)) {
    throw new UserError(
      `"${results.plan.study.name}" has no ${kind} figure. Choose with --figure: ${kinds.join(', ')}.`
    )
  }
  const figure = studyFigure(kind, results, (id) => project.findResults(id), overridesOf(results, kind, wishes))
  const { chartDrawing } = await import('../../../export/figure/paper')
  const { figureOutput } = await import('../../../export/figure/figure-output')
  return figureOutput(chartDrawing({ figure, size, font, isBare: bare }), format, dpi)
}
