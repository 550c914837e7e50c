import { choicesFor, type ViewChoices } from '../../analysis/choices'
import { summaryOver } from '../../analysis/coverage'
import { crossingTable, differenceTable, faultTable, quantileTable, userTable } from '../../analysis/detail-tables'
import { countedCell, gainTable, meansTable, pointTable, qualityTable, type Table } from '../../analysis/tables'
import type { FigureKind, FigureSettings } from '../../study/figure-settings'
import type { StudyResults } from '../../study/results'
import { countTrials } from '../../study/summary'
import type { Figure } from '../figure'
import { figureKinds, overlaidStudies, plainFigure, QUANTITIES, type OtherStudy } from '../study-figure'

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
  const results = rememberingValues(stored)
  const kinds = [...new Set<FigureKind>([...figureKinds(results), 'overlay'])]
  const kind = kinds.includes(wanted) ? wanted : 'metric'
  const settings = kind === wanted ? wantedSettings : (results.plan.study.figures.metric ?? {})
  const choices = choicesFor(kind, results, settings)
  const others = overlaidStudies(results, settings, otherStudy)

  function quantityTable(of: keyof typeof QUANTITIES): Table {
    const { y, schemes, sample } = QUANTITIES[of](results, choices)
    return pointTable(results, of === 'time' ? y.label : `${y.label}, with 95% intervals`, schemes, (point, scheme) => {
      const { estimate, leftOut } = sample(point, scheme)
      return countedCell(results, estimate, leftOut)
    })
  }
  const tables: Record<FigureKind, () => (Table | null)[]> = {
    metric: () => [meansTable(results, choices.metric.key)],
    gain: () => [crossingTable(results, choices), gainTable(results, settings)],
    'power-saved': () => [crossingTable(results, choices), quantityTable('power-saved')],
    cdf: () => [quantileTable(results, choices)],
    outage: () => [quantityTable('outage')],
    users: () => [userTable(results, choices)],
    gap: () => [qualityTable(results), quantityTable('gap')],
    time: () => [quantityTable('time')],
    status: () => [faultTable(results), qualityTable(results)],
    overlay: () => (others.length > 0 ? [differenceTable([results, ...others])] : [])
  }
  return {
    kind,
    kinds,
    hasResults: results.schemes.some(({ name }) => countTrials(summaryOver(results, name)) > 0),
    choices,
    figure: plainFigure(kind, results, choices, others),
    tables: tables[kind]().filter((table) => table !== null)
  }
}

/** For one piece of work that asks for the same values several times. Callers must not write to them. */
export function rememberingValues(results: StudyResults): StudyResults {
  const { id, plan, schemes } = results
  const remembered = new Map<string, Float64Array>()
  return {
    id,
    plan,
    schemes,
    summary: (point, scheme) => results.summary(point, scheme),
    trials: (point, scheme, from, to) => results.trials(point, scheme, from, to),
    values(point, scheme, name) {
      const key = `${point} ${name} ${scheme}`
      const values = remembered.get(key) ?? results.values(point, scheme, name)
      if (remembered.size * values.length < MOST_REMEMBERED) remembered.set(key, values)
      return values
    }
  }
}
