import { coverageNotes } from '../../../src-shared/analysis/coverage'
import { faultTable } from '../../../src-shared/analysis/detail-tables'
import { findings } from '../../../src-shared/analysis/findings'
import { marksOf } from '../../../src-shared/figures/draw/marks'
import type { Figure } from '../../../src-shared/figures/figure'
import { figureKinds, studyFigure, type OtherStudy } from '../../../src-shared/figures/study-figure'
import { plural } from '../../../src-shared/format'
import { checkClaims } from '../../../src-shared/papers/check-claims'
import type { FigureKind } from '../../../src-shared/study/figure-settings'
import { studyFileText } from '../../../src-shared/study/read-study'
import type { StudyResults } from '../../../src-shared/study/results'
import type { System } from '../../../src-shared/systems/system'

import { VERSION } from '../../version'
import type { KeyedTable } from '../split-table'
import { studyTable } from '../study-tables'
import type { Block } from './report'
import { scenarioMap } from './scenario-map'

/** The file names that the commands to repeat a study use. */
interface Files {
  project: string
  study: string
}

const MOST_ROWS = 500

const heading = (text: string, level: 1 | 2 | 3 = 2): Block => ({ kind: 'heading', level, text })
const paragraph = (text: string, tone?: 'muted' | 'warning'): Block => ({ kind: 'paragraph', text, tone })

const list = (title: Block, items: readonly string[]): Block[] =>
  items.length > 0 ? [title, { kind: 'list', items }] : []

const figure = (shown: Figure | null): Block[] =>
  shown && !marksOf(shown).isEmpty ? [{ kind: 'figure', figure: shown }] : []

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
export function* studyBlocks(results: StudyResults, otherStudy: OtherStudy, files: Files): Generator<Block> {
  const { study, system, points } = results.plan
  const kinds = figureKinds(results)
  function* figures(wanted: FigureKind[]): Generator<Block> {
    for (const kind of wanted) if (kinds.includes(kind)) yield* figure(studyFigure(kind, results, otherStudy))
  }
  const counts = [
    plural(results.schemes.length, 'scheme'),
    plural(points.length, 'sweep point'),
    plural(study.realizations, 'realization')
  ]

  yield heading(study.name, 1)
  yield paragraph(`${system.label}: ${counts.join(', ')}. Bands, whiskers and ± give 95% intervals.`, 'muted')
  yield* coverageNotes(results).map((note) => paragraph(note, 'warning'))
  yield* list(heading('Findings'), findings(results))
  if (study.notes.trim() !== '') yield* [heading('Notes'), paragraph(study.notes.trim())]

  yield heading('Results')
  yield* figures(['metric'])
  yield* table(studyTable('means', results))
  yield* figures(['gain'])
  yield* table(studyTable('gain', results))
  yield* figures(['power-saved', 'cdf', 'outage', 'users', 'overlay'])
  yield* claimBlocks(results)

  yield heading('Solver quality')
  yield* table(studyTable('quality', results))
  const faults = faultTable(results)
  yield* table(faults && { ...faults, keys: 2 })
  yield* figures(['gap', 'time'])

  yield heading('Set-up')
  yield* table(studyTable('scenario', results))
  yield* figure(scenarioMap(results.plan))
  yield* list(
    heading('Schemes', 3),
    results.schemes.map(({ label, summary }) => `${label}: ${summary}`)
  )
  yield* modelBlocks(system)
  yield* repeatBlocks(results, files)
}

function claimBlocks(results: StudyResults): Block[] {
  const { claims, changes } = checkClaims(results)
  if (claims.length === 0) return []
  const rows = claims.map(({ statement, verdict, measured }) => [statement, verdict, measured])
  return [
    heading('Published claims'),
    ...table({
      title: 'The paper’s claims, checked against these results',
      columns: ['Claim', 'Verdict', 'Measured'],
      rows,
      keys: 1
    }),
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
  const imported = schemes.filter(({ scheme }) => scheme === null).map(({ label }) => label)
  return [
    heading('To repeat this study'),
    paragraph(
      `RelayLab ${VERSION}, ${channels ? `with the imported channels “${channels.name}”` : `seed ${study.seed}`}. ` +
        `Save the study file below as ${fileName}, then run:`
    ),
    {
      kind: 'code',
      text: [
        `relaylab run ${fileName} --project ${project}`,
        `relaylab export ${project} --study=${quoted(study.name)} --out report.html`
      ].join('\n')
    },
    ...(imported.length > 0 ? [paragraph(`These results must be imported again: ${imported.join(', ')}.`)] : []),
    { kind: 'code', text: studyFileText(study).trimEnd(), fileName }
  ]
}
