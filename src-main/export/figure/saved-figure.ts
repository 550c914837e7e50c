import { DPI, type FigureFormat } from '../../../src-shared/api/exports'
import { causeOf, UserError } from '../../../src-shared/errors'
import { compose, widthOf, type Composition } from '../../../src-shared/figures/saved/compose'
import { lacking } from '../../../src-shared/figures/saved/dashboard-source'
import { pointsChart, type Chart } from '../../../src-shared/figures/saved/merge'
import {
  USUAL_FONT_POINTS,
  type DashboardSource,
  type InspectorSource,
  type Recipe,
  type Source
} from '../../../src-shared/figures/saved/recipe'
import { referredPreset } from '../../../src-shared/figures/saved/references'
import { metricChoiceOf } from '../../../src-shared/figures/saved/source-metric'
import { chartOf } from '../../../src-shared/figures/study-figure'
import type { Figure } from '../../../src-shared/figures/figure'
import { fromTyped, withoutMath } from '../../../src-shared/label'
import type { OnDemandSolver } from '../../batch/on-demand-solver'
import type { Project } from '../../project/project'
import type { StoredResults } from '../../project/stored-results'
import { replayOf } from '../../replay/replay'
import type { Output } from '../output'
import { figureOutput } from './figure-output'
import { POINTS_PER_INCH, type Drawing } from './paper'

export interface FigureContext {
  project: Project
  /** Replays the draws of inspector charts, and starts only for those. */
  solver?: OnDemandSolver
}

export type SavedDrawing = Omit<Composition, 'sheet'> & { drawing: Drawing }

/** A saved figure over the project's results as they are now. */
export async function savedDrawing(context: FigureContext, recipe: Recipe): Promise<SavedDrawing> {
  const charts: Chart[][] = []
  for (const { sources } of recipe.panels)
    charts.push(await Promise.all(sources.map((source) => chartFrom(context, source))))
  const { sheet, ...rest } = compose(recipe, charts)
  const { height, font = 'sans', fontSize = USUAL_FONT_POINTS } = recipe
  const inPoints = (inches: number): number => Number((inches * POINTS_PER_INCH).toFixed(2))
  const size = { width: inPoints(widthOf(recipe)), height: height && inPoints(height) }
  return { ...rest, drawing: { sheet, size, font, fontSize, isBare: true } }
}

/** Refuses a figure from which a source is missing, since the file would not show that. */
async function completeDrawing(context: FigureContext, recipe: Recipe): Promise<SavedDrawing> {
  const saved = await savedDrawing(context, recipe)
  if (saved.missing.length === 0) return saved
  throw new UserError(`The figure “${recipe.name}” is not complete. ${saved.missing.join(' ')}`)
}

export async function savedFigureOutput(
  context: FigureContext,
  recipe: Recipe,
  format: FigureFormat,
  dpi: number = DPI.default
): Promise<Output> {
  const { drawing, faults } = await completeDrawing(context, recipe)
  const { content, warnings } = await figureOutput(drawing, format, dpi)
  return { content, warnings: [...faults, ...warnings] }
}

/** A PDF to be read on its own: it prints the figure's name, caption and notes. */
export async function captionedFigureOutput(context: FigureContext, recipe: Recipe): Promise<Output> {
  const { drawing, faults } = await completeDrawing(context, recipe)
  const sheet = { ...drawing.sheet, caption: fromTyped(recipe.caption ?? '') }
  const { content, warnings } = await figureOutput({ ...drawing, sheet, isBare: false }, 'pdf', DPI.default)
  return { content, warnings: [...faults, ...warnings] }
}

async function chartFrom(context: FigureContext, source: Source): Promise<Chart> {
  if (source.type === 'points') return pointsChart(source)
  const results = context.project.findResults(source.study)
  if (!results) {
    const preset = referredPreset(source.study)
    const fault = preset ? `Add the preset ${preset} to the project, and run it.` : 'Its study is not in this project.'
    return { description: preset ?? 'A missing study', fault }
  }
  const study = results.plan.study.name
  const metric = source.type === 'dashboard' ? metricChoiceOf(source, results) : undefined
  try {
    const figure =
      source.type === 'dashboard'
        ? dashboardChart(context, source, results)
        : await inspectorChart(context, source, results)
    const draw = source.type === 'inspector' ? `, draw ${source.realization + 1}` : ''
    return { description: `${study}${draw}: ${withoutMath(figure.title)}`, study, figure, metric }
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return { description: study, metric, fault: `“${study}” cannot be drawn: ${causeOf(error).replace(/\.$/, '')}.` }
  }
}

function dashboardChart({ project }: FigureContext, source: DashboardSource, results: StoredResults): Figure {
  const otherStudy = (id: string): StoredResults | undefined => project.findResults(id)
  const fault = lacking(source, results, otherStudy)
  if (fault) throw new UserError(`it ${fault}`)
  return chartOf(source.kind, results, otherStudy, source.settings)
}

async function inspectorChart(
  { project, solver }: FigureContext,
  source: InspectorSource,
  { id }: StoredResults
): Promise<Figure> {
  if (!solver) throw new UserError('no solver is at hand to replay its draw')
  const { figures } = await replayOf(project, [solver], { ...source, id })
  const figure = figures.at(source.column ?? 0)?.at(source.row ?? 0)
  if (!figure) throw new UserError(`draw ${source.realization + 1} has no such chart`)
  return figure
}
