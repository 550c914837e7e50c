import { coverageNotes } from '../../../src-shared/analysis/coverage'
import { unitNotes } from '../../../src-shared/analysis/shown-units'
import type { DataFormat, TableKind } from '../../../src-shared/api/exports'
import { UserError } from '../../../src-shared/errors'
import { withUnits } from '../../../src-shared/figures/refit'
import type { FigureSettings } from '../../../src-shared/study/figure-settings'
import type { StudyResults } from '../../../src-shared/study/results'
import { latexTable } from '../latex/table'
import type { Output } from '../output'
import { studyTable } from '../study-tables'
import { meansCsv, samplesCsv } from './csv'
import { studyMat } from './mat'

const warned = (results: StudyResults, { content, warnings }: Output): Output => ({
  content,
  warnings: [...unitNotes(results.plan), ...coverageNotes(results), ...warnings]
})

/** The study's own choice of units counts for nothing here: without `units`, the numbers are the stored ones. */
export function dataOutput(
  stored: StudyResults,
  format: DataFormat,
  { units = {}, percentile }: Pick<FigureSettings, 'units' | 'percentile'> = {}
): Output {
  const results = withUnits(stored, units)
  if (format === 'mat') return warned(results, studyMat(results, stored.plan.study))
  const content = format === 'csv' ? meansCsv(results, percentile) : samplesCsv(results)
  return warned(results, { content, warnings: [] })
}

export function tableOutput(stored: StudyResults, kind: TableKind, overrides: FigureSettings = {}): Output {
  const results = withUnits(stored, overrides.units ?? stored.plan.study.units)
  const { name } = results.plan.study
  const table = studyTable(kind, results, overrides)
  if (!table) throw new UserError(`"${name}" has one scheme, and a table of gains needs two.`)
  return warned(results, latexTable(table, name))
}
