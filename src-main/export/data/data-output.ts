import { coverageNotes } from '../../../src-shared/analysis/coverage'
import type { DataFormat, TableKind } from '../../../src-shared/api/exports'
import { UserError } from '../../../src-shared/errors'
import type { FigureSettings } from '../../../src-shared/study/figure-settings'
import type { StudyResults } from '../../../src-shared/study/results'
import { latexTable } from '../latex/table'
import type { Output } from '../output'
import { studyTable } from '../study-tables'
import { meansCsv, samplesCsv } from './csv'
import { studyMat } from './mat'

const warned = (results: StudyResults, { content, warnings }: Output): Output => ({
  content,
  warnings: [...coverageNotes(results), ...warnings]
})

export function dataOutput(results: StudyResults, format: DataFormat): Output {
  if (format === 'mat') return warned(results, studyMat(results))
  return warned(results, { content: format === 'csv' ? meansCsv(results) : samplesCsv(results), warnings: [] })
}

export function tableOutput(results: StudyResults, kind: TableKind, overrides?: FigureSettings): Output {
  const { name } = results.plan.study
  const table = studyTable(kind, results, overrides)
  if (!table) throw new UserError(`"${name}" has one scheme, and a table of gains needs two.`)
  return warned(results, latexTable(table, name))
}
