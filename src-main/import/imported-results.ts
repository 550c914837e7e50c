import { FieldError, UserError } from '../../src-shared/errors'
import { within } from '../../src-shared/import/faults'
import {
  auditRecord,
  declaredProtocol,
  problemFinder,
  type ResultsReport
} from '../../src-shared/import/imported-result'
import { pickKeys } from '../../src-shared/import/keys'
import { AUDIT_TOLERANCE } from '../../src-shared/study/algorithm'
import { canonical } from '../../src-shared/study/identity'
import type { Plan } from '../../src-shared/study/plan'
import { describeProtocol, readProtocol } from '../../src-shared/study/protocol'
import { readName } from '../../src-shared/study/read-study'
import { MENDED_METRIC } from '../../src-shared/study/summary'
import type { Rules } from '../../src-shared/systems/system'
import type { ImportedResult, Project } from '../project/project'
import { Input, type NamedFile } from './input'
import { readRecords } from './records'
import { Spool } from './spool'
import { yielder } from './yielding'

const LISTED_FAULTS = 20

export interface ImportSettings {
  /** For results that declare none themselves. */
  protocol?: string
  /** The relative round-off that is mended. */
  tolerance?: number
}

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
  file: NamedFile,
  settings: ImportSettings = {}
): Promise<ResultsReport> {
  const name = importedName(project, studyId, typedName)
  const { plan, imported } = project.studies.get(studyId)
  const report: ResultsReport = {
    name,
    replaced: imported.some((scheme) => scheme.name === name),
    problems: new Set(plan.points.map(({ key }) => key)).size * plan.study.realizations,
    valid: 0,
    invalid: 0,
    failed: 0,
    mended: 0,
    largestChange: 0,
    faults: []
  }
  const { system } = plan
  const { tolerance = AUDIT_TOLERANCE.default } = settings
  const chosen = settings.protocol === undefined ? undefined : readProtocol(system, settings.protocol, 'protocol')
  let protocol: Rules | undefined
  /** One scheme has one protocol: the first result's. */
  const rulesOf = (record: Record<string, unknown>): Rules => {
    const own = declaredProtocol(system, record) ?? chosen ?? protocol ?? system.rules
    if (canonical(own) === canonical((protocol ??= chosen ?? own))) return own
    throw new FieldError(
      'protocol',
      `is "${describeProtocol(own)}", but this import has "${describeProtocol(protocol)}"`
    )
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
        const result = within(place, () => auditRecord(system, problem, record, { rules: rulesOf(record), tolerance }))
        audited.add({ point, realization, result })
        const verdict = result.status === 'invalid' || result.status === 'failed' ? result.status : 'valid'
        report[verdict]++
        const change = result.metrics[MENDED_METRIC]
        if (typeof change === 'number') {
          report.mended++
          report.largestChange = Math.max(report.largestChange, change)
        }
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
    await project.addImported(studyId, name, audited, protocol === system.rules ? undefined : protocol)
    return report
  } finally {
    audited.dispose()
  }
}

const pointKeys = ({ points }: Plan): string => points.map(({ key }) => key).join()
