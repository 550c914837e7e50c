import { choicesFor, type ViewChoices } from '../analysis/choices'
import { traceChoices } from '../analysis/convergence'
import { summaryOver } from '../analysis/coverage'
import { hasOpenGap } from '../analysis/gap'
import { canSavePower } from '../analysis/power-saved'
import { typicalPoint } from '../analysis/sweep-lines'
import { FIGURE_KINDS, type FigureKind, type FigureSettings } from '../study/figure-settings'
import type { StudyResults } from '../study/results'
import type { Figure } from './figure'
import { withUnits } from './refit'
import { withAppearance } from './study/appearance'
import { changeSettings } from './study/change-settings'
import { convergenceFigure } from './study/convergence'
import { cdfFigure, drawsFigure, statusFigure, usersFigure } from './study/distributions'
import { overlayFigure } from './study/overlay'
import {
  boundsQuantity,
  gainQuantity,
  gapQuantity,
  metricQuantity,
  outageQuantity,
  powerSavedQuantity,
  timeQuantity
} from './study/quantities'
import { sweepFigure } from './study/sweep-figure'

export type OtherStudy = (id: string) => StudyResults | undefined

/** The kinds that have one estimate for each scheme and sweep point. */
export const QUANTITIES = {
  metric: metricQuantity,
  gain: gainQuantity,
  'power-saved': powerSavedQuantity,
  outage: outageQuantity,
  gap: gapQuantity,
  time: timeQuantity,
  bounds: boundsQuantity
}

/** A figure as the study has it saved, and as `overrides` change it. */
export function studyFigure(
  kind: FigureKind,
  results: StudyResults,
  otherStudy: OtherStudy,
  overrides: FigureSettings = {}
): Figure {
  const { study } = results.plan
  return chartOf(kind, results, otherStudy, changeSettings(kind, study.figures[kind] ?? {}, overrides, study))
}

/** A figure with exactly these settings, whatever the study has saved. */
export function chartOf(
  kind: FigureKind,
  stored: StudyResults,
  otherStudy: OtherStudy,
  settings: FigureSettings
): Figure {
  const results = settings.units ? withUnits(stored, settings.units) : stored
  const others = overlaidStudies(results, settings, otherStudy)
  return withAppearance(plainFigure(kind, results, choicesFor(kind, results, settings), others), settings)
}

/** A figure before the user's edits. */
export function plainFigure(
  kind: FigureKind,
  results: StudyResults,
  choices: ViewChoices,
  others: StudyResults[]
): Figure {
  if (kind === 'cdf') return cdfFigure(results, choices)
  if (kind === 'draws') return drawsFigure(results, choices)
  if (kind === 'convergence') return convergenceFigure(results, choices)
  if (kind === 'users') return usersFigure(results, choices)
  if (kind === 'status') return statusFigure(results)
  if (kind === 'overlay') return overlayFigure(results, others, choices)
  return sweepFigure(results, choices, QUANTITIES[kind](results, choices))
}

/** A study that has been deleted is passed over, and comes back with an undo. */
export function overlaidStudies(
  { id }: StudyResults,
  settings: FigureSettings,
  otherStudy: OtherStudy
): StudyResults[] {
  return [...new Set(settings.studies)].flatMap((other) => (other !== id && otherStudy(other)) || [])
}

/** The kinds of figure that apply to a study. An overlay does once other studies are chosen for it. */
export function figureKinds(results: StudyResults): FigureKind[] {
  const { plan, schemes } = results
  const applies: Partial<Record<FigureKind, boolean>> = {
    gain: schemes.length > 1,
    'power-saved': schemes.length > 1 && canSavePower(plan),
    cdf: plan.study.realizations > 1,
    outage: plan.study.realizations > 1,
    users: plan.system.metrics.some(({ key }) => key === 'userRates'),
    gap: schemes.some(({ name }) => summaryOver(results, name).worstGap !== null),
    overlay: (plan.study.figures.overlay?.studies?.length ?? 0) > 0,
    draws: plan.study.realizations > 1,
    convergence: traceChoices(results, typicalPoint(plan)).length > 0,
    bounds: hasOpenGap(results)
  }
  return FIGURE_KINDS.filter((kind) => applies[kind] ?? true)
}
