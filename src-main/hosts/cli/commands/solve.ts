import { FieldError } from '../../../../src-shared/errors'
import { plural } from '../../../../src-shared/format'
import { within } from '../../../../src-shared/import/faults'
import { pickKeys } from '../../../../src-shared/import/keys'
import { readProblemRecord } from '../../../../src-shared/import/problem-record'
import type { Settings } from '../../../../src-shared/parameters'
import { readSettings } from '../../../../src-shared/study/read-settings'
import type { Problem } from '../../../../src-shared/systems/problem'
import { schemeOf } from '../../../../src-shared/systems/registry'
import { solveAndAudit } from '../../../../src-shared/systems/solve'
import type { Scheme, System } from '../../../../src-shared/systems/system'
import { Input, namedFile } from '../../../import/input'
import { readRecords } from '../../../import/records'
import { print, remark, type AddCommands } from '../environment'

interface Task {
  system: System
  scheme: Scheme
  problem: Problem
  options: Settings
}

export const addSolve: AddCommands = (program) => {
  program
    .command('solve')
    .description('solve problems from a file, and print one result on each line')
    .argument('<problems>', 'JSON, JSON Lines or a MAT file; - reads standard input')
    .option('--scheme <name>', 'solve with this scheme, whatever the problems name')
    .action((path: string, { scheme }: { scheme?: string }) =>
      Input.read(namedFile(path), (input) => solveAll(input, scheme))
    )
}

async function solveAll(input: Input, chosenScheme: string | undefined): Promise<void> {
  let failures = 0
  for await (const { place, record } of readRecords(input, 'gains')) {
    const { system, scheme, problem, options } = within(place, () => readTask(record, chosenScheme))
    const labels = within(place, () => pickKeys(record, ['id', 'name']))
    await scheme.prepare?.()
    const { objective, bound, status, seconds, ...rest } = solveAndAudit(system, scheme, problem, options)
    await print(`${JSON.stringify({ ...labels, objective, bound, status, seconds, ...rest })}\n`)
    if (status === 'failed' && failures++ === 0) remark(`relaylab: ${place}: ${scheme.id} failed: ${rest.note}`)
  }
  if (failures === 0) return
  remark(`relaylab: ${plural(failures, 'problem')} failed.`)
  process.exitCode = 1
}

function readTask(record: Record<string, unknown>, chosenScheme: string | undefined): Task {
  const { system, problem } = readProblemRecord(record)
  const given = pickKeys(record, ['scheme', 'options'])
  const scheme = schemeOf(system, chosenScheme ?? given.scheme ?? system.schemes[0].id)
  // A line's options belong to the scheme that it names.
  const isReplaced = typeof given.scheme === 'string' && given.scheme.trim().toLowerCase() !== scheme.id
  const options = readSettings(scheme.options ?? [], isReplaced ? {} : given.options, 'options')
  const refusal = scheme.refuse?.(problem.gains, options)
  if (refusal) throw new FieldError('scheme', refusal)
  return { system, scheme, problem, options }
}
