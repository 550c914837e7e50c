import { LIMITS } from '../../../../src-shared/limits'
import { readQuantity, tidy, type Reading } from '../../../../src-shared/study/quantity'

export interface PastedTaps {
  tapDelaysNs: number[]
  tapPowersDb: number[]
}

const NANOSECONDS: Record<string, number> = { ns: 1, us: 1e3, µs: 1e3, μs: 1e3, ms: 1e6 }
const DELAY_UNIT = /(?<![a-z])([nuµμm]s)(?![a-z])/i

/**
 * Reads rows of delay and power, as copied from a spreadsheet or a standard. A first column may number the taps,
 * and a heading may put the power first. Delays are in nanoseconds unless the heading or the cell names a unit.
 */
export function readTapTable(text: string): { value: PastedTaps } | { fault: string } {
  const lines = text.split(/\r\n?|\n/).map((line, index) => ({ number: index + 1, text: line.trim() }))
  const start = lines.findIndex((line) => /^[-−+]?[.,]?\d/.test(line.text))
  if (start < 0) return { fault: 'paste one row for each tap: its delay, then its power' }
  const heading = lines
    .slice(0, start)
    .map((line) => line.text)
    .join(' ')
  const isPowerFirst = /^(?!.*delay.*(power|gain)).*(power|gain).*delay/i.test(heading)
  const rows = lines.slice(start).filter((line) => line.text !== '')
  if (rows.length > LIMITS.taps) return { fault: `${rows.length} taps are past the limit of ${LIMITS.taps}` }

  const table = rows.map((row) => cellsOf(row.text))
  const isNumbered = table.every(
    (cells, index) => cells.length === 3 && Number(cells[0]) === index + (table[0][0] === '0' ? 0 : 1)
  )
  const value: PastedTaps = { tapDelaysNs: [], tapPowersDb: [] }
  for (const [index, { number }] of rows.entries()) {
    const cells = table[index].slice(isNumbered ? 1 : 0)
    if (cells.length !== 2) return { fault: `line ${number} needs two numbers: a delay and a power` }
    const [delayText, powerText] = isPowerFirst ? cells.toReversed() : cells
    const [delay, power] = [readDelay(delayText, heading), readQuantity(powerText, 'dB')]
    if ('fault' in delay) return { fault: `line ${number}: ${delay.fault}` }
    if ('fault' in power) return { fault: `line ${number}: ${power.fault}` }
    value.tapDelaysNs.push(delay.value)
    value.tapPowersDb.push(power.value)
  }
  return { value }
}

/** A comma parts cells before a space, or where nothing else does. */
function cellsOf(line: string): string[] {
  const cells = line.split(/\s*[;\t]\s*|,\s+|\s+(?=[-−+.\d])/).filter((cell) => cell !== '')
  return cells.length > 1 ? cells : line.split(',')
}

function readDelay(text: string, heading: string): Reading {
  const unit = (DELAY_UNIT.exec(text) ?? DELAY_UNIT.exec(heading))?.[1].toLowerCase() ?? 'ns'
  const reading = readQuantity(text, unit)
  if ('fault' in reading) return reading
  return reading.value < 0
    ? { fault: 'a delay cannot be negative' }
    : { value: tidy(reading.value * NANOSECONDS[unit]) }
}
