import { coverageNotes } from '../../../src-shared/analysis/coverage'
import { faultTable } from '../../../src-shared/analysis/detail-tables'
import { provenTable } from '../../../src-shared/analysis/proven'
import { REPORT_SECTIONS, type ReportSection } from '../../../src-shared/api/exports'
import { marksOf } from '../../../src-shared/figures/draw/marks'
import type { Figure } from '../../../src-shared/figures/figure'
import { figureKinds, studyFigure, type OtherStudy } from '../../../src-shared/figures/study-figure'
import { plural } from '../../../src-shared/format'
import { checkClaims, claimRows } from '../../../src-shared/papers/check-claims'
import { studyFindings } from '../../../src-shared/papers/study-findings'
import { fileNameOf } from '../../../src-shared/study/algorithm'
import type { FigureKind } from '../../../src-shared/study/figure-settings'
import { leftOutOfStudyFile } from '../../../src-shared/study/left-out'
import { studyFileText } from '../../../src-shared/study/read-study'
import type { StudyResults } from '../../../src-shared/study/results'
import type { System } from '../../../src-shared/systems/system'

import { VERSION } from '../../version'
import type { KeyedTable } from '../split-table'
import { studyTable } from '../study-tables'
import { chartBlock, type Block } from './report'
import { scenarioMap } from './scenario-map'

/** The file names that the commands to repeat a study use. */
interface Files {
  project: string
  study: string
}

interface Parts {
  sections: readonly ReportSection[]
  files: Files
  savedFigures: Block[]
}

const MOST_ROWS = 500
/** A smaller gap is a solver's rounding. */
const NEGLIGIBLE_GAP_PERCENT = 1e-4

const heading = (text: string, level: 1 | 2 | 3 = 2): Block => ({ kind: 'heading', level, text })
const paragraph = (text: string, tone?: 'muted' | 'warning'): Block => ({ kind: 'paragraph', text, tone })

const list = (title: Block, items: readonly string[]): Block[] =>
  items.length > 0 ? [title, { kind: 'list', items }] : []

/** A chart with no value, or with only zeros, shows nothing that a table does not say better. */
function figure(shown: Figure | null, negligible = 0): Block[] {
  if (!shown || marksOf(shown).isEmpty) return []
  const values = [
    ...shown.curves.flatMap(({ data }) => data.map(({ y }) => y)),
    ...(shown.heat?.cells ?? []).map(({ value }) => value)
  ]
  return shown.equalAspect || values.some((value) => Math.abs(value ?? 0) > negligible) ? [chartBlock(shown)] : []
}

function table(whole: KeyedTable | null): Block[] {
  if (!whole) return []
  if (whole.rows.length <= MOST_ROWS) return [{ kind: 'table', table: whole }]
  return [
    { kind: 'table', table: { ...whole, rows: whole.rows.slice(0, MOST_ROWS) } },
    paragraph(
      `These are the first ${MOST_ROWS} of ${plural(whole.rows.length, 'row')}. The LaTeX table has them all.`,
      'warning'
    )
  ]
}

/** One study's part of a report. Blocks are worked out as they are asked for, so a caller can pause between them. */
export function* studyBlocks(results: StudyResults, otherStudy: OtherStudy, parts: Parts): Generator<Block> {
  const { study, system, points, axes } = results.plan
  const kinds = figureKinds(results)
  function* figures(wanted: FigureKind[]): Generator<Block> {
    for (const kind of wanted.filter((each) => kinds.includes(each))) {
      yield* figure(studyFigure(kind, results, otherStudy), kind === 'gap' ? NEGLIGIBLE_GAP_PERCENT : 0)
    }
  }
  const sections: Record<ReportSection, () => Iterable<Block>> = {
    findings: () => list(heading('Findings'), studyFindings(results)),
    notes: () => (study.notes.trim() === '' ? [] : [heading('Notes'), paragraph(study.notes.trim())]),
    figures: () => parts.savedFigures,
    *results() {
      yield heading('Results')
      yield* figures(['metric'])
      yield* table(studyTable('means', results))
      yield* figures(['gain'])
      yield* table(studyTable('gain', results))
      yield* figures(['power-saved', 'cdf', 'outage', 'users', 'overlay', 'bounds'])
      const proven = kinds.includes('bounds') ? provenTable(results) : null
      yield* table(proven && { ...proven, keys: axes.length + 1 })
    },
    claims: () => claimBlocks(results, otherStudy),
    *quality() {
      yield heading('Solver quality')
      yield* table(studyTable('quality', results))
      const faults = faultTable(results)
      yield* table(faults && { ...faults, keys: 2 })
      yield* figures(['gap', 'convergence', 'time'])
    },
    *setup() {
      yield heading('Set-up')
      yield* table(studyTable('scenario', results))
      yield* figure(scenarioMap(results.plan))
      yield* list(
        heading('Schemes', 3),
        results.schemes.map(({ label, summary }) => `${label}: ${summary}`)
      )
    },
    model: () => modelBlocks(system),
    repeat: () => repeatBlocks(results, parts.files)
  }
  const counts = [
    plural(results.schemes.length, 'scheme'),
    plural(points.length, 'sweep point'),
    plural(study.realizations, 'realization')
  ]

  yield heading(study.name, 1)
  yield paragraph(`${system.label}: ${counts.join(', ')}. Bands, whiskers and ± give 95% intervals.`, 'muted')
  // No choice of sections hides what is missing.
  yield* coverageNotes(results).map((note) => paragraph(note, 'warning'))
  for (const section of REPORT_SECTIONS) if (parts.sections.includes(section)) yield* sections[section]()
}

function claimBlocks(results: StudyResults, otherStudy: OtherStudy): Block[] {
  const { claims, changes, leftOut } = checkClaims(results, otherStudy)
  if (claims.length === 0) return []
  const rows = claimRows(claims)
  return [
    heading('Published claims'),
    ...table({
      title: 'The paper’s claims, checked against these results',
      columns: ['Claim', 'Verdict', 'Measured'],
      rows,
      keys: 1
    }),
    ...(leftOut ? [paragraph(leftOut, 'warning')] : []),
    ...list(paragraph('The claims were made for the preset, from which this study differs:', 'warning'), changes)
  ]
}

function modelBlocks({ paper, model }: System): Block[] {
  return [
    heading('Model'),
    paragraph(model.summary),
    paragraph(
      `${paper.authors}, “${paper.title}”, ${paper.venue}, ${paper.year}${paper.doi ? `, doi:${paper.doi}` : ''}.`
    ),
    ...model.equations.map((equation): Block => ({ kind: 'equation', ...equation })),
    ...list(heading('Assumptions', 3), model.assumptions),
    ...list(heading('Misprints in the paper', 3), model.misprints)
  ]
}

/** One word for a POSIX shell. */
const quoted = (word: string): string => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)

function repeatBlocks({ plan: { study, channels }, schemes }: StudyResults, files: Files): Block[] {
  const fileName = files.study
  // Imported channels live only in their project.
  const project = channels ? quoted(`./${files.project}`) : 'repeat.relaylab'
  const code = new Set(study.schemes.flatMap(({ algorithm }) => (algorithm ? fileNameOf(algorithm.file) : [])))
  const allowed = [...code].map((file) => ` --algorithm ${quoted(`./${file}`)}`).join('')
  const leftOut = leftOutOfStudyFile(study, schemes)
  return [
    heading('To repeat this study'),
    paragraph(
      `RelayLab ${VERSION}, ${channels ? `with the imported channels “${channels.name}”` : `seed ${study.seed}`}. ` +
        `Save the attached ${fileName}, then run:`
    ),
    {
      kind: 'code',
      text: [
        `relaylab run ${fileName} --project ${project}${allowed}`,
        `relaylab export ${project} --study=${quoted(study.name)} --out report.html`
      ].join('\n')
    },
    { kind: 'attachment', fileName, text: studyFileText(study) },
    ...(leftOut ? [paragraph(leftOut, 'warning')] : [])
  ]
}
