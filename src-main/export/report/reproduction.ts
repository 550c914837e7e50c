import { plural } from '../../../src-shared/format'
import { claimRows, type CheckedClaim, type CheckedClaims } from '../../../src-shared/papers/check-claims'
import { HOW_TO_READ } from '../../../src-shared/papers/claim'
import type { PublishedFigure } from '../../../src-shared/papers/figures'
import type { System } from '../../../src-shared/systems/system'
import { VERSION } from '../../version'
import type { FigureContext } from '../figure/saved-figure'
import type { Output } from '../output'
import { renderReport, savedFigureBlocks, type Block } from './report'

/** One paper's figures, and the verdicts of each of its presets. */
export interface Reproduction {
  system: System
  figures: PublishedFigure[]
  tests: (CheckedClaims & { preset: string; realizations: number })[]
}

const TITLE = 'The papers, figure by figure'
const INTRODUCTION = [
  'The figures are ours, drawn from the papers’ captions and prose. A band is a 95% interval. Where we picked a figure’s draw, its caption says so, and no verdict rests on that draw.',
  ...HOW_TO_READ,
  'A verdict in brackets belongs to another reading, which we chose after the fact. It never replaces the verdict above it, and is not counted.'
]

export async function reproductionReport(context: FigureContext, papers: readonly Reproduction[]): Promise<Output> {
  const blocks: Block[] = [
    { kind: 'heading', level: 1, text: TITLE },
    { kind: 'paragraph', text: `Drawn and tested by RelayLab ${VERSION}.`, tone: 'muted' },
    { kind: 'list', items: INTRODUCTION },
    {
      kind: 'table',
      table: {
        title: 'Verdicts',
        columns: ['Paper', 'Figures', 'Reproduced', 'Not reproduced', 'Undecided'],
        rows: papers.map(tally),
        keys: 1
      }
    }
  ]
  for (const paper of papers) blocks.push(...(await paperBlocks(context, paper)))
  return renderReport({ title: TITLE, blocks }, 'pdf')
}

function tally({ system, figures, tests }: Reproduction): string[] {
  const verdicts = tests.flatMap(({ claims }) => claims.map(({ verdict }) => verdict))
  const counts = ['reproduced', 'not reproduced', 'undecided'].map(
    (kind) => verdicts.filter((verdict) => verdict === kind).length
  )
  return [system.label, ...[figures.length, ...counts].map(String)]
}

async function paperBlocks(context: FigureContext, { system, figures, tests }: Reproduction): Promise<Block[]> {
  const { authors, title, venue, year } = system.paper
  const verdicts = (isWanted: (claim: CheckedClaim) => boolean): Block[] =>
    tests.flatMap(({ preset, realizations, claims, changes, leftOut }): Block[] => {
      const rows = claimRows(claims.filter(isWanted))
      const title = `Tested on ${preset}, ${plural(realizations, 'draw')}`
      if (rows.length === 0) return []
      const caveats = [changes.length > 0 && `The run differs from the preset. ${changes.join('; ')}.`, leftOut]
      return [
        { kind: 'table', table: { title, columns: ['Claim', 'Verdict', 'Measured'], rows, keys: 1 } },
        ...caveats.flatMap((text): Block | [] => (text ? { kind: 'paragraph', text, tone: 'warning' } : []))
      ]
    })

  const blocks: Block[] = [
    { kind: 'heading', level: 1, text: system.label },
    { kind: 'paragraph', text: `${authors}, “${title}”, ${venue}, ${year}.`, tone: 'muted' }
  ]
  for (const { number, title: subject, recipe } of figures) {
    const text = `Fig. ${number}. ${subject}`
    // A page for each figure keeps its verdicts beside it.
    const startsPage = number !== figures[0].number
    const own = verdicts((claim) => claim.figures.includes(number))
    blocks.push(
      { kind: 'heading', level: 2, text, startsPage },
      ...(await savedFigureBlocks(context, { ...recipe, name: '' })),
      ...own
    )
    if (own.length === 0) blocks.push({ kind: 'paragraph', text: 'We test no claim on this figure.', tone: 'muted' })
  }
  const others = verdicts((claim) => claim.figures.length === 0)
  return others.length > 0
    ? [...blocks, { kind: 'heading', level: 2, text: 'Claims without a figure' }, ...others]
    : blocks
}
