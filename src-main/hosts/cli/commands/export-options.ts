import { InvalidArgumentError, Option, type Command } from 'commander'
import { extname } from 'node:path'
import { WITH_FURTHER_POINTS, WITH_PERCENTILE } from '../../../../src-shared/analysis/choices'
import { DPI, FIGURE_FORMATS, FIGURE_SIZES, REPORT_SECTIONS, TABLE_KINDS } from '../../../../src-shared/api/exports'
import type { FigureFormat, FigureSize, ReportSection, TableKind } from '../../../../src-shared/api/exports'
import { UserError } from '../../../../src-shared/errors'
import { FONTS, type FontName } from '../../../../src-shared/figures/saved/recipe'
import {
  AT_ONE_POINT,
  DRAWS_SHOWN,
  FIGURE_KINDS,
  MOST_FURTHER_POINTS,
  PERCENTILES,
  type FigureKind
} from '../../../../src-shared/study/figure-settings'
import { POWER_CHOICES, RATE_CHOICES, type Units } from '../../../../src-shared/units'
import type { ChartWishes } from '../../../export/chart-overrides'
import { flagOf, isStandardOutput, wholeNumber } from '../environment'

const FORMATS = ['csv', 'samples', 'html', 'pdf', 'svg', 'png', 'tex', 'mat'] as const
export type Format = (typeof FORMATS)[number]

export interface ExportOptions extends Omit<ChartWishes, 'units'> {
  format?: Format
  out: string
  study?: string
  /** A kind, or the name of a saved figure. */
  figure?: string
  allFigures?: boolean
  table?: TableKind
  sections?: ReportSection[]
  /** The names of a report's saved figures. */
  withFigure?: string[]
  rateUnit?: Units['rate']
  powerUnit?: Units['power']
  size?: FigureSize
  font?: FontName
  dpi?: number
  bare?: boolean
}

export const withExportOptions = (command: Command): Command =>
  command
    .requiredOption('--out <path>', 'the file to write; - for standard output; with --all-figures, a folder')
    .addOption(
      new Option(
        '--format <format>',
        'data: csv, samples, mat; report: html, pdf; figure: svg, png, tex (default: by the ending of --out)'
      ).choices(FORMATS)
    )
    .option('--study <name>', 'without it, a report covers the whole project')
    .option(
      '--figure <name>',
      `a saved figure, or a kind of chart; with pdf, that figure alone (default: metric): ${FIGURE_KINDS.join(', ')}`
    )
    .addOption(
      new Option('--all-figures', 'every saved figure, into the folder --out (default format: pdf)').conflicts([
        'figure',
        'table'
      ])
    )
    .addOption(
      new Option('--table <kind>', 'with tex: a table in place of a figure').choices(TABLE_KINDS).conflicts('figure')
    )
    .option('--sections <list>', `of a report, with commas (default: all): ${REPORT_SECTIONS.join(', ')}`, (text) =>
      text.split(',').map(oneOf(REPORT_SECTIONS))
    )
    .option(
      '--with-figure <name>',
      'of a report: a saved figure to hold; repeat it for more (default: all that apply)',
      (name: string, earlier: string[] = []) => [...earlier, name]
    )
    .option('--rate-unit <unit>', RATE_CHOICES.join(' or '), oneOf(RATE_CHOICES))
    .option('--power-unit <unit>', POWER_CHOICES.join(', '), oneOf(POWER_CHOICES))
    .option('--metric <name>', 'of a figure or table, in place of the saved one')
    .option('--percentile <p>', 'of the metric, in place of its mean; with csv, beside it', readPercentile)
    .option('--baseline <scheme>', 'of a gain or a power saved, in place of the saved one')
    .option('--at <values>', 'the sweep point, such as 35 or 35,64; repeat it for further curves', readPoint)
    .option('--draws <n>', 'of --figure draws or convergence: how many', wholeNumber(DRAWS_SHOWN.min, DRAWS_SHOWN.max))
    .option('--trace <label>', 'of --figure convergence, in place of the objective')
    .addOption(
      new Option('--size <size>', 'of a figure: 3.5 in or 7.16 in wide (default: one-column)').choices(FIGURE_SIZES)
    )
    .addOption(new Option('--font <font>', 'of a figure (default: sans, or the saved one)').choices(FONTS))
    .option('--dpi <n>', `of a png (default: ${DPI.default})`, wholeNumber(DPI.min, DPI.max))
    .option('--bare', 'leave a figure’s title and notes to your caption')

function oneOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((known) => known.toLowerCase() === text.trim().toLowerCase())
    if (!choice) throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`)
    return choice
  }
}

function readPercentile(text: string): number {
  const value = Number(text.replace(/%$/, ''))
  if (value >= PERCENTILES.min && value <= PERCENTILES.max) return value
  throw new InvalidArgumentError(`It must be a number from ${PERCENTILES.min} to ${PERCENTILES.max}.`)
}

function readPoint(text: string, earlier: number[][] = []): number[][] {
  const values = text.split(',').map((value) => (value.trim() === '' ? NaN : Number(value)))
  if (!values.every(Number.isFinite)) throw new InvalidArgumentError('It must be one number for each sweep axis.')
  if (earlier.length > MOST_FURTHER_POINTS)
    throw new InvalidArgumentError(`A figure has at most ${earlier.length} points.`)
  return [...earlier, values]
}

export function formatOf({ format, out, allFigures }: ExportOptions): Format {
  const byEnding = FORMATS.find((candidate) => `.${candidate}` === extname(out).toLowerCase())
  const found = format ?? (allFigures ? 'pdf' : byEnding)
  if (!found) throw new UserError(`Choose a format with --format: ${FORMATS.join(', ')}.`)
  return found
}

/** Undefined for a saved figure. */
export const kindOf = ({ figure = 'metric', allFigures }: ExportOptions): FigureKind | undefined =>
  allFigures ? undefined : FIGURE_KINDS.find((kind) => kind === figure)

export const unitsOf = ({ rateUnit: rate, powerUnit: power }: ExportOptions): Units => ({
  ...(rate && { rate }),
  ...(power && { power })
})

export const isFigureFormat = (format: Format): format is FigureFormat => FIGURE_FORMATS.some((each) => each === format)

export const isReport = (format: Format, { figure, allFigures }: ExportOptions): boolean =>
  format === 'html' || (format === 'pdf' && figure === undefined && !allFigures)

/** An option that would change nothing is more likely a slip than a wish. */
export function refuseStrayOptions(format: Format, options: ExportOptions): void {
  const { figure, table, at = [], out } = options
  const kind = kindOf(options)
  const isFigure = isFigureFormat(format) && !isReport(format, options) && !table
  const isOneOf = (kinds: readonly FigureKind[]): boolean => isFigure && kind !== undefined && kinds.includes(kind)
  const forFigure = 'a figure: svg, png, tex, or pdf with --figure'
  const forKinds = (kinds: readonly FigureKind[]): string => `--figure ${kinds.join(', ')}`
  const notSaved = 'a kind of chart; a saved figure has its own'
  const pointed = at.length > 1 ? WITH_FURTHER_POINTS : AT_ONE_POINT
  const rules: [option: keyof ExportOptions, applies: boolean, needs: string][] = [
    ['table', format === 'tex', '--format tex'],
    ['dpi', format === 'png', '--format png'],
    ['figure', isFigure, '--format svg, png, tex or pdf'],
    ['allFigures', isFigure && !isStandardOutput(out), '--format svg, png, tex or pdf, and a folder as --out'],
    ['sections', isReport(format, options), 'a report: html, or pdf without --figure'],
    ['withFigure', isReport(format, options), 'a report: html, or pdf without --figure'],
    ['withFigure', options.sections?.includes('figures') ?? true, 'figures among --sections'],
    ['size', isFigure, forFigure],
    ['font', isFigure, forFigure],
    ['bare', isFigure, forFigure],
    ['study', kind !== undefined, notSaved],
    ['metric', kind !== undefined, notSaved],
    ['rateUnit', kind !== undefined, notSaved],
    ['powerUnit', kind !== undefined, notSaved],
    ['metric', isFigure || table === 'means' || table === 'gain', `a table of means or gains, or ${forFigure}`],
    [
      'percentile',
      isOneOf(WITH_PERCENTILE) || table === 'means' || format === 'csv',
      `${forKinds(WITH_PERCENTILE)}, --table means or csv`
    ],
    [
      'baseline',
      (figure ?? table) === 'gain' || figure === 'power-saved',
      '--figure gain, --figure power-saved or --table gain'
    ],
    ['at', isOneOf(pointed), forKinds(pointed)],
    ['draws', isOneOf(['draws', 'convergence']), '--figure draws or convergence'],
    ['trace', isOneOf(['convergence']), '--figure convergence']
  ]
  const broken = rules.find(([option, applies]) => options[option] !== undefined && !applies)
  if (broken) throw new UserError(`${flagOf(broken[0])} goes with ${broken[2]}.`)
}
