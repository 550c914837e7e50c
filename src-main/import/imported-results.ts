import { FieldError, UserError } from '../../src-shared/errors'
import { within } from '../../src-shared/import/faults'
import { auditRecord, problemFinder, type ResultsReport } from '../../src-shared/import/imported-result'
import { pickKeys } from '../../src-shared/import/keys'
import type { Plan } from '../../src-shared/study/plan'
import { readName } from '../../src-shared/study/read-study'
import type { ImportedResult, Project } from '../project/project'
import { Input, type NamedFile } from './input'
import { readRecords } from './records'
import { Spool } from './spool'
import { yielder } from './yielding'

const LISTED_FAULTS = 20

/** Checks a name for imported results before any work is done. */
export function importedName(project: Project, studyId: string, typed: string): string {
  const name = readName(typed, 'name')
  if (project.studies.get(studyId).plan.study.schemes.some((choice) => choice.name === name)) {
    throw new FieldError('name', `"${name}" is one of the study’s own schemes; choose another name`)
  }
  return name
}

/** Audits every allocation in the file, then stores them all as one scheme. A fault in the file changes nothing. */
export async function importResults(
  project: Project,
  studyId: string,
  typedName: string,
  file: NamedFile
): Promise<ResultsReport> {
  const name = importedName(project, studyId, typedName)
  const { plan, imported } = project.studies.get(studyId)
  const report: ResultsReport = {
    name,
    replaced: imported.some((scheme) => scheme.name === name),
    problems: plan.points.length * plan.study.realizations,
    valid: 0,
    invalid: 0,
    failed: 0,
    faults: []
  }
  const find = problemFinder(plan)
  const source = project.problems(plan)
  const yieldIfDue = yielder()
  const audited = new Spool<ImportedResult>()
  try {
    await Input.read(file, async (input) => {
      for await (const { place, record } of readRecords(input, 'allocation')) {
        const { id } = within(place, () => pickKeys(record, ['id']))
        const { point, realization } = within(place, () => find(id))
        const problem = source.problem(plan.points[point], realization)
        const result = within(place, () => auditRecord(plan.system, problem, record))
        audited.add({ point, realization, result })
        const verdict = result.status === 'invalid' || result.status === 'failed' ? result.status : 'valid'
        report[verdict]++
        if (verdict !== 'valid' && report.faults.length < LISTED_FAULTS) {
          report.faults.push(`${place} (${String(id)}) is ${verdict}: ${result.note}`)
        }
        await yieldIfDue()
      }
      if (report.valid + report.invalid + report.failed === 0) throw new UserError('the file holds no results')
    })
    if (pointKeys(project.studies.get(studyId).plan) !== pointKeys(plan)) {
      throw new UserError('The study changed while its results were being read. Nothing was imported.')
    }
    await project.addImported(studyId, name, audited)
    return report
  } finally {
    audited.dispose()
  }
}

const pointKeys = ({ points }: Plan): string => points.map(({ key }) => key).join()
