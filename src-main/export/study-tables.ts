import { choicesFor } from '../../src-shared/analysis/choices'
import { gainTable, metricTable, qualityTable, scenarioTable } from '../../src-shared/analysis/tables'
import type { TableKind } from '../../src-shared/api/exports'
import type { FigureSettings } from '../../src-shared/study/figure-settings'
import type { StudyResults } from '../../src-shared/study/results'
import type { KeyedTable } from './split-table'

/** Means and gains follow the settings saved for their figures. There are no gains with one scheme. */
export function studyTable(kind: TableKind, results: StudyResults, overrides: FigureSettings = {}): KeyedTable | null {
  const { axes, study } = results.plan
  if (kind === 'quality') return { ...qualityTable(results), keys: 1 }
  if (kind === 'scenario') return { ...scenarioTable(results), keys: 1 }
  if (kind === 'gain') {
    const table = gainTable(results, { ...study.figures.gain, ...overrides })
    return table && { ...table, keys: axes.length + 1 }
  }
  const choices = choicesFor('metric', results, { ...study.figures.metric, ...overrides })
  return { ...metricTable(results, choices), keys: Math.max(1, axes.length) }
}
