import { basename } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { coverageNotes } from '../../../src-shared/analysis/coverage'
import { unitNotes } from '../../../src-shared/analysis/shown-units'
import { REPORT_SECTIONS, type ReportFormat, type ReportSection } from '../../../src-shared/api/exports'
import { UserError } from '../../../src-shared/errors'
import { withUnits } from '../../../src-shared/figures/refit'
import type { Recipe } from '../../../src-shared/figures/saved/recipe'
import { sourcesOf } from '../../../src-shared/figures/saved/references'
import type { Units } from '../../../src-shared/units'
import type { Project } from '../../project/project'
import type { FigureContext } from '../figure/saved-figure'
import type { Output } from '../output'
import { renderReport, savedFigureBlocks, type Block } from './report'
import { studyBlocks } from './study-blocks'

interface ReportOptions extends Pick<FigureContext, 'solver'> {
  /** All of them unless given. */
  sections?: readonly ReportSection[]
  /** The saved figures, in this order. Unless given, all of the project's or those that draw on the study. */
  figures?: readonly Recipe[]
  /** In place of each study's. A saved figure keeps its own. */
  units?: Units
}

/** The report of one study, or with no id of the whole project. It holds no date, so it depends on the project alone. */
export async function reportOutput(
  project: Project,
  id: string | null,
  format: ReportFormat,
  { solver, units, figures, sections = REPORT_SECTIONS }: ReportOptions = {}
): Promise<Output> {
  const studies = (id === null ? project.studies.list().map((study) => study.id) : [id])
    .map((each) => project.results(each))
    .map((results) => withUnits(results, { ...results.plan.study.units, ...units }))
  if (studies.length === 0) throw new UserError(`${project.path} has no study yet.`)
  const names = studies.map(({ plan }) => plan.study.name)
  const isSingle = studies.length === 1
  const saved = sections.includes('figures')
    ? await savedFigures({ project, solver }, figures ?? figuresOn(project, id))
    : []

  const blocks: Block[] = isSingle
    ? []
    : [
        { kind: 'heading', level: 1, text: project.name },
        { kind: 'paragraph', text: `A RelayLab project with ${studies.length} studies.`, tone: 'muted' },
        { kind: 'list', items: studies.map(({ plan }) => `${plan.study.name} (${plan.system.label})`) },
        ...saved
      ]
  // With only the saved figures chosen, each study would be a page with nothing but its name.
  const described = isSingle || sections.some((section) => section !== 'figures') ? studies : []
  for (const [index, results] of described.entries()) {
    const files = { project: basename(project.path), study: isSingle ? 'study.json' : `study-${index + 1}.json` }
    const parts = { sections, files, savedFigures: isSingle ? saved : [] }
    for (const block of studyBlocks(results, (other) => project.findResults(other), parts)) {
      blocks.push(block)
      await setImmediate()
    }
  }
  const { content, warnings } = await renderReport({ title: isSingle ? names[0] : project.name, blocks }, format)
  const notes = studies.flatMap((results, index) =>
    [...unitNotes(results.plan), ...coverageNotes(results)].map((note) =>
      isSingle ? note : `${names[index]}: ${note}`
    )
  )
  return { content, warnings: [...notes, ...warnings] }
}

function figuresOn(project: Project, studyId: string | null): Recipe[] {
  const drawsOnIt = (figure: Recipe): boolean =>
    sourcesOf(figure).some((study) => project.findResults(study)?.id === studyId)
  return project.figures.list().filter((figure) => studyId === null || drawsOnIt(figure))
}

async function savedFigures(context: FigureContext, figures: readonly Recipe[]): Promise<Block[]> {
  const blocks: Block[] = []
  for (const figure of figures) blocks.push(...(await savedFigureBlocks(context, figure)))
  return blocks.length > 0 ? [{ kind: 'heading', level: 2, text: 'Saved figures' }, ...blocks] : []
}
