import { choicesFor, type ViewChoices } from '../../analysis/choices'
import { summaryOver } from '../../analysis/coverage'
import {
  crossingTable,
  differenceTable,
  drawTable,
  faultTable,
  quantileTable,
  userTable
} from '../../analysis/detail-tables'
import { provenTable } from '../../analysis/proven'
import { countedCell, gainTable, pointTable, qualityTable, type Table } from '../../analysis/tables'
import type { FigureKind, FigureSettings } from '../../study/figure-settings'
import type { StudyResults } from '../../study/results'
import { countTrials } from '../../study/summary'
import type { Figure } from '../figure'
import { withUnits } from '../refit'
import { figureKinds, overlaidStudies, plainFigure, QUANTITIES, type OtherStudy } from '../study-figure'
import { convergenceTable } from './convergence'
import { sweepFigure, type Quantity } from './sweep-figure'

/** 64 MB of values. */
const MOST_REMEMBERED = 8_000_000

/** One view of the dashboard. */
export interface StudyView {
  /** The kind that was asked for, or `metric` where that does not apply. */
  kind: FigureKind
  kinds: FigureKind[]
  hasResults: boolean
  choices: ViewChoices
  /** Before the user's edits, which the window applies as they are typed. */
  figure: Figure
  tables: Table[]
}

export function studyView(
  wanted: FigureKind,
  stored: StudyResults,
  otherStudy: OtherStudy,
  wantedSettings: FigureSettings
): StudyView {
  const results = rememberingValues(withUnits(stored, wantedSettings.units ?? stored.plan.study.units))
  const kinds = [...new Set<FigureKind>([...figureKinds(results), 'overlay'])]
  const kind = kinds.includes(wanted) ? wanted : 'metric'
  const settings = kind === wanted ? wantedSettings : (results.plan.study.figures.metric ?? {})
  const choices = choicesFor(kind, results, settings)
  const others = overlaidStudies(results, settings, otherStudy)

  // The figure and its table share one reading of the trials.
  const quantity = isQuantity(kind) ? QUANTITIES[kind](results, choices) : null
  const figure = quantity ? sweepFigure(results, choices, quantity) : plainFigure(kind, results, choices, others)
  const own = (title: string): Table | null => quantity && quantityTable(results, quantity, quantity.y.label + title)
  const intervals = ', with 95% intervals'
  const tables: Record<FigureKind, () => (Table | null)[]> = {
    metric: () => [own(choices.percentile === null ? ': means with 95% intervals' : intervals)],
    gain: () => [crossingTable(results, choices), gainTable(results, settings)],
    'power-saved': () => [crossingTable(results, choices), own(intervals)],
    cdf: () => choices.points.map((point) => quantileTable(results, point, choices)),
    outage: () => [own(intervals)],
    users: () => [userTable(results, choices)],
    gap: () => [qualityTable(results), own(intervals)],
    time: () => [own('')],
    status: () => [faultTable(results), qualityTable(results)],
    overlay: () => (others.length > 0 ? [differenceTable([results, ...others])] : []),
    draws: () => choices.points.map((point) => drawTable(results, point, choices)),
    convergence: () => [convergenceTable(figure)],
    bounds: () => [provenTable(results), own(': from the allocation to the bound')]
  }
  return {
    kind,
    kinds,
    hasResults: [results, ...others].some(hasTrials),
    choices,
    figure,
    tables: tables[kind]().filter((table) => table !== null)
  }
}

const hasTrials = (results: StudyResults): boolean =>
  results.schemes.some(({ name }) => countTrials(summaryOver(results, name)) > 0)

const isQuantity = (kind: FigureKind): kind is keyof typeof QUANTITIES => kind in QUANTITIES

function quantityTable(results: StudyResults, { schemes, sample, isRange }: Quantity, title: string): Table {
  return pointTable(results, title, schemes, (point, scheme) => countedCell(results, sample(point, scheme), isRange))
}

/** For one piece of work that asks for the same values several times. Callers must not write to them. */
export function rememberingValues(results: StudyResults): StudyResults {
  const remembered = new Map<string, Float64Array>()
  function values(point: number, scheme: string, name: string): Float64Array {
    const key = `${point} ${name} ${scheme}`
    const known = remembered.get(key) ?? results.values(point, scheme, name)
    if (remembered.size * known.length < MOST_REMEMBERED) remembered.set(key, known)
    return known
  }
  return Object.assign(Object.create(results) as StudyResults, { values })
}
