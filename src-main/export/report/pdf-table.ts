import { extentOf } from '../../../src-shared/figures/draw/canvas'
import { wordsOf } from '../../../src-shared/figures/draw/text'
import { sum } from '../../../src-shared/numerics/statistics'
import { columnGroups, isNumeric, type KeyedTable } from '../split-table'
import { BOTTOM, COLOURS, LEFT, lineHeight, WIDTH, widthIn, type Flow, type TextStyle } from './pdf-flow'

export const CAPTION: TextStyle = { size: 9, face: 'bold', colour: COLOURS.text }
const CELL: TextStyle = { size: 8, face: 'regular', colour: COLOURS.text }
const PADDING = { across: 4, down: 1.5 }
/** A longer cell may wrap, and a longer word may break. */
const WIDEST_UNBROKEN = 125

/** A table too wide for the page is split by columns, and a long one repeats its head on each page. */
export function writeTable(flow: Flow, table: KeyedTable): void {
  const measure = (text: string): number => widthIn(CELL)(flow.fontText.of(text))
  const widest = (texts: string[]): number => extentOf([0, ...texts.map(measure)])[1] + 2 * PADDING.across + 0.01
  const cellsOf = (column: number): string[] => table.rows.map((row) => row[column])
  const wanted = table.columns.map((name, column) => widest([name, ...cellsOf(column)]))
  const least = table.columns.map((name, column) =>
    Math.min(WIDEST_UNBROKEN, widest([...wordsOf(name).map((word) => word.trim()), ...cellsOf(column)]))
  )

  columnGroups(least, table.keys, WIDTH).forEach((columns, part) => {
    const widths = shareOut(
      columns.map((column) => least[column]),
      columns.map((column) => wanted[column])
    )
    const isRight = columns.map((column) => isNumeric(table, column))
    const linesOf = (row: string[]): string[][] =>
      columns.map((column, place) => flow.linesOf(row[column], CELL, widths[place] - 2 * PADDING.across))
    const head = linesOf(table.columns)
    const rows = table.rows.map(linesOf)
    const writeHead = (): void => {
      flow.tint(heightOf(head))
      writeRow(flow, head, widths, isRight)
    }

    flow.skip(10)
    flow.need(2 * lineHeight(CAPTION) + Math.min(300, sum([head, ...rows.slice(0, 4)].map(heightOf))))
    flow.write(part === 0 ? table.title : `${table.title} (continued)`, CAPTION)
    flow.skip(2)
    writeHead()
    for (const row of rows) {
      if (flow.y + Math.min(300, heightOf(row)) > BOTTOM) {
        flow.newPage()
        writeHead()
      }
      writeRow(flow, row, widths, isRight)
    }
    flow.skip(6)
  })
}

/** Spare width goes first to the columns that it spares from wrapping, narrowest first, and then to all alike. */
function shareOut(least: number[], wanted: number[]): number[] {
  const widths = [...least]
  const order = least.map((_, column) => column).sort((a, b) => wanted[a] - least[a] - (wanted[b] - least[b]))
  order.forEach((column, done) => {
    widths[column] += Math.min(wanted[column] - least[column], (WIDTH - sum(widths)) / (order.length - done))
  })
  const spare = (WIDTH - sum(widths)) / widths.length
  return widths.map((width) => width + spare)
}

const lineCount = (row: string[][]): number => Math.max(...row.map((lines) => lines.length))
const heightOf = (row: string[][]): number => lineCount(row) * lineHeight(CELL) + 2 * PADDING.down

function writeRow(flow: Flow, row: string[][], widths: number[], isRight: boolean[]): void {
  flow.y += PADDING.down
  for (let index = 0; index < lineCount(row); index++) {
    flow.need(lineHeight(CELL))
    row.forEach((lines, column) => {
      const line = lines.at(index)
      if (!line) return
      const inset = isRight[column] ? widths[column] - PADDING.across - widthIn(CELL)(line) : PADDING.across
      flow.put(line, CELL, LEFT + sum(widths.slice(0, column)) + inset)
    })
    flow.y += lineHeight(CELL)
  }
  flow.y += PADDING.down
  flow.rule()
}
