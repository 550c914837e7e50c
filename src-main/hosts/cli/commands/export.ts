import { Option } from 'commander'
import { extname } from 'node:path'
import { choicesFor } from '../../../../src-shared/analysis/choices'
import { DPI, FIGURE_SIZES, TABLE_KINDS, type FigureSize, type TableKind } from '../../../../src-shared/api/exports'
import { UserError } from '../../../../src-shared/errors'
import { figureKinds, studyFigure } from '../../../../src-shared/figures/study-figure'
import { FIGURE_KINDS, type FigureKind, type FigureSettings } from '../../../../src-shared/study/figure-settings'
import type { StudyResults } from '../../../../src-shared/study/results'
import { piecesOf, writeOutput, type Output } from '../../../export/output'
import { withProject, type Project } from '../../../project/project'
import { exitOnInterruption, isStandardOutput, print, remark, wholeNumber, type AddCommands } from '../environment'

const FORMATS = ['csv', 'samples', 'html', 'pdf', 'svg', 'png', 'tex', 'mat'] as const
type Format = (typeof FORMATS)[number]

interface ExportOptions {
  format?: Format
  out: string
  study?: string
  figure?: FigureKind
  table?: TableKind
  metric?: string
  baseline?: string
  size?: FigureSize
  dpi?: number
  bare?: boolean
}

export const addExport: AddCommands = (program) => {
  program
    .command('export')
    .description('write a study’s data, a report, a figure or a LaTeX table')
    .argument('<file>', 'the project')
    .requiredOption('--out <path>', 'the file to write; - for standard output')
    .addOption(
      new Option(
        '--format <format>',
        'data: csv, samples, mat; report: html, pdf; figure: svg, png, tex (default: by the ending of --out)'
      ).choices(FORMATS)
    )
    .option('--study <name>', 'without it, a report covers the whole project')
    .addOption(
      new Option('--figure <kind>', 'which figure; with pdf, that figure alone (default: metric)').choices(FIGURE_KINDS)
    )
    .addOption(
      new Option('--table <kind>', 'with tex: a table in place of a figure').choices(TABLE_KINDS).conflicts('figure')
    )
    .option('--metric <name>', 'of a figure or table, in place of the saved one')
    .option('--baseline <scheme>', 'of a gain or a power saved, in place of the saved one')
    .addOption(
      new Option('--size <size>', 'of a figure: 3.5 in or 7.16 in wide (default: one-column)').choices(FIGURE_SIZES)
    )
    .option('--dpi <n>', `of a png (default: ${DPI.default})`, wholeNumber(DPI.min, DPI.max))
    .option('--bare', 'leave a figure’s title and notes to your caption')
    .action((file: string, options: ExportOptions) => {
      const format = formatOf(options)
      refuseStrayOptions(format, options)
      return withProject(file, 'read', async (project) => {
        const output = await outputOf(project, format, options)
        exitOnInterruption()
        if (isStandardOutput(options.out)) for await (const piece of piecesOf(output)) await print(piece)
        else await writeOutput(options.out, output)
        for (const warning of output.warnings) remark(`relaylab: warning: ${warning}`)
      })
    })
}

function formatOf({ format, out }: ExportOptions): Format {
  const found = format ?? FORMATS.find((candidate) => `.${candidate}` === extname(out).toLowerCase())
  if (!found) throw new UserError(`Choose a format with --format: ${FORMATS.join(', ')}.`)
  return found
}

/** An option that would change nothing is more likely a slip than a wish. */
function refuseStrayOptions(format: Format, options: ExportOptions): void {
  const { figure, table } = options
  const isFigure = format === 'pdf' ? figure !== undefined : ['svg', 'png', 'tex'].includes(format) && !table
  const forFigure = 'a figure: svg, png, tex, or pdf with --figure'
  const rules: [option: keyof ExportOptions, applies: boolean, needs: string][] = [
    ['table', format === 'tex', '--format tex'],
    ['dpi', format === 'png', '--format png'],
    ['figure', isFigure, '--format svg, png, tex or pdf'],
    ['size', isFigure, forFigure],
    ['bare', isFigure, forFigure],
    ['metric', isFigure || table === 'means' || table === 'gain', `a table of means or gains, or ${forFigure}`],
    [
      'baseline',
      (figure ?? table) === 'gain' || figure === 'power-saved',
      '--figure gain, --figure power-saved or --table gain'
    ]
  ]
  const broken = rules.find(([option, applies]) => options[option] !== undefined && !applies)
  if (broken) throw new UserError(`--${broken[0]} goes with ${broken[2]}.`)
}

async function outputOf(project: Project, format: Format, options: ExportOptions): Promise<Output> {
  const { study, figure: kind = 'metric', table, size = 'one-column', dpi = DPI.default, bare = false } = options
  if (format === 'html' || (format === 'pdf' && !options.figure)) {
    const { reportOutput } = await import('../../../export/report/report-output')
    return reportOutput(project, study === undefined ? null : project.chooseStudy(study).id, format)
  }
  const results = project.results(project.chooseStudy(study).id)
  const { dataOutput, tableOutput } = await import('../../../export/data/data-output')
  if (format === 'csv' || format === 'samples' || format === 'mat') return dataOutput(results, format)
  if (table) return tableOutput(results, table, overridesOf(results, 'metric', options))

  const kinds = figureKinds(results)
  if (!kinds.includes(kind)) {
    throw new UserError(
      `"${results.plan.study.name}" has no ${kind} figure. Choose with --figure: ${kinds.join(', ')}.`
    )
  }
  const ids = project.studies.list().map(({ id }) => id)
  const figure = studyFigure(
    kind,
    results,
    (id) => (ids.includes(id) ? project.results(id) : undefined),
    overridesOf(results, kind, options)
  )
  const { figureOutput } = await import('../../../export/figure/figure-output')
  return figureOutput({ figure, size, isBare: bare }, format, dpi)
}

/** A figure would fall back on its default for a name that the study lacks, so names are checked here. */
function overridesOf(results: StudyResults, kind: FigureKind, { metric, baseline }: ExportOptions): FigureSettings {
  const check = (option: string, name: string | undefined, known: string[]): void => {
    if (name === undefined || known.includes(name)) return
    if (known.length === 0) throw new UserError(`The ${kind} figure has no choice of ${option}.`)
    throw new UserError(`The study has no results for the ${option} "${name}". Choose from ${known.join(', ')}.`)
  }
  check(
    'metric',
    metric,
    choicesFor(kind, results, {}).metrics.map(({ key }) => key)
  )
  check(
    'baseline',
    baseline,
    results.schemes.map(({ name }) => name)
  )
  return { ...(metric && { metric }), ...(baseline && { baseline }) }
}
