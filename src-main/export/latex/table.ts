import { extentOf } from '../../../src-shared/figures/draw/canvas'
import { wrap } from '../../../src-shared/figures/draw/text'
import type { Output } from '../output'
import { columnGroups, isNumeric, type KeyedTable } from '../split-table'
import { latexFile } from './document'
import { latex, LatexText } from './latex-text'

/** In characters of 8 pt: IEEE's two columns, the gap between cells, and where a heading or a cell wraps. */
const WIDTH = { page: 112, gap: 3, heading: 18, cell: 70 }
/** A tabular cannot break across pages. */
const LINES_PER_PART = 55

const wrapped = (text: string, width: number): string[] => wrap(text, width, ({ length }) => length)

/** Plain tabulars that need no package. A table too wide or too long for a page comes in several. */
export function latexTable(table: KeyedTable, studyName: string): Output {
  const text = new LatexText()
  const title = text.of(`${studyName}. ${table.title}`)
  const head = table.columns.map((column) => wrapped(text.of(column), WIDTH.heading))
  const rows = table.rows.map((row) => row.map((cell) => wrapped(text.of(cell), WIDTH.cell)))
  const widths = head.map(
    (_, column) =>
      WIDTH.gap + extentOf([head, ...rows].flatMap((row) => row[column].map(({ length }) => length)).concat(0))[1]
  )

  const tabulars = columnGroups(widths, table.keys, WIDTH.page).flatMap((columns) => {
    const linesOf = (row: string[][]): string[] =>
      Array.from(
        { length: Math.max(1, ...columns.map((column) => row[column].length)) },
        (_, line) => `  ${columns.map((column) => latex(row[column][line] ?? '')).join(' & ')} \\\\`
      )
    const body = rows.flatMap(linesOf)
    return Array.from({ length: Math.max(1, Math.ceil(body.length / LINES_PER_PART)) }, (_, part) =>
      [
        `\\begin{tabular}{${columns.map((column) => (isNumeric(table, column) ? 'r' : 'l')).join('')}}`,
        '  \\hline',
        ...linesOf(head),
        '  \\hline',
        ...body.slice(part * LINES_PER_PART, (part + 1) * LINES_PER_PART),
        '  \\hline',
        '\\end{tabular}%'
      ].join('\n')
    )
  })
  const content = latexFile({
    needs: [],
    geometry: 'margin=0.6in',
    heading: `${latex(title)}\\par\\medskip`,
    body: [
      '{\\fontsize{8}{10}\\selectfont\\renewcommand{\\arraystretch}{1.15}%',
      tabulars.join('\n\\par\\medskip\n'),
      '}%'
    ]
  })
  return { content, warnings: text.warnings }
}
