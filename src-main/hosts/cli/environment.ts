import { InvalidArgumentError, type Command } from 'commander'
import { once } from 'node:events'
import { constants } from 'node:os'
import type { SpawnSolver } from '../../batch/protocol'

/** What only the entry file knows: where the rest of the program lies. */
export interface Environment {
  spawnSolver: SpawnSolver
  /** The command line's own entry file, and the package that holds it. */
  entry: string
  packageFolder: string
  rendererFolder: string
}

/** Adds one or more subcommands. */
export type AddCommands = (program: Command, environment: Environment) => void

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text.trim()) && Number(text) >= min && Number(text) <= max) return Number(text)
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`)
  }
}

/** An option as it is typed: `leaveOut` is --leave-out. */
export const flagOf = (key: string): string => `--${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`

/** Results go to stdout. It waits for a slow reader, so long output does not pile up in memory. */
export async function print(text: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain')
}

/** As a file, /dev/stdout would replace what the shell appends to, and cannot be opened on a socket. */
export const isStandardOutput = (path: string): boolean => path === '-' || path === '/dev/stdout'

/** Progress and remarks go to stderr. */
export function remark(text: string): void {
  process.stderr.write(`${printable(text)}\n`)
}

/** A name from a stranger's file must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, ' ')

/** Rows of text in aligned columns. */
export function columns(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)))
  return rows
    .map((row) => `${printable(row.map((cell, column) => cell.padEnd(widths[column])).join('  ')).trimEnd()}\n`)
    .join('')
}

/** Aborts on Ctrl+C or a request to terminate, so that finished work is saved first. */
export function interruption(signals: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP']): AbortSignal {
  const controller = new AbortController()
  for (const signal of signals) process.on(signal, () => controller.abort(signal))
  return controller.signal
}

/** Dying of the signal itself would leave a half-written temporary file behind. */
export function exitOnInterruption(): void {
  const signal = interruption()
  signal.addEventListener('abort', () => process.exit(128 + constants.signals[signal.reason as NodeJS.Signals]))
}
