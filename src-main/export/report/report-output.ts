import { basename } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { coverageNotes } from '../../../src-shared/analysis/coverage'
import type { ReportFormat } from '../../../src-shared/api/exports'
import { UserError } from '../../../src-shared/errors'
import type { Project } from '../../project/project'
import type { Output } from '../output'
import type { Block } from './report'
import { studyBlocks } from './study-blocks'

/** The report of one study, or with no id of the whole project. It holds no date, so it depends on the project alone. */
export async function reportOutput(project: Project, studyId: string | null, format: ReportFormat): Promise<Output> {
  const all = new Map(project.studies.list().map(({ id }) => [id, project.results(id)]))
  const studies = studyId === null ? [...all.values()] : [project.results(studyId)]
  if (studies.length === 0) throw new UserError(`${project.path} has no study yet.`)
  const names = studies.map(({ plan }) => plan.study.name)
  const isSingle = studies.length === 1

  const blocks: Block[] = isSingle
    ? []
    : [
        { kind: 'heading', level: 1, text: project.name },
        { kind: 'paragraph', text: `A RelayLab project with ${studies.length} studies.`, tone: 'muted' },
        { kind: 'list', items: studies.map(({ plan }) => `${plan.study.name} (${plan.system.label})`) }
      ]
  for (const [index, results] of studies.entries()) {
    const files = { project: basename(project.path), study: isSingle ? 'study.json' : `study-${index + 1}.json` }
    for (const block of studyBlocks(results, (id) => all.get(id), files)) {
      blocks.push(block)
      await setImmediate()
    }
  }
  const report = { title: isSingle ? names[0] : project.name, blocks }
  const render = format === 'html' ? (await import('./html')).htmlReport : (await import('./pdf')).pdfReport
  const { content, warnings } = await render(report)
  const notes = studies.flatMap((results, index) =>
    coverageNotes(results).map((note) => (isSingle ? note : `${names[index]}: ${note}`))
  )
  return { content, warnings: [...notes, ...warnings] }
}
