import { plural } from '../../../../src-shared/format'
import { within } from '../../../../src-shared/import/faults'
import { readTask, solveTask } from '../../../../src-shared/library/task'
import { Input, namedFile } from '../../../import/input'
import { readRecords } from '../../../import/records'
import { print, remark, type AddCommands } from '../environment'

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
    const task = within(place, () => readTask(record, chosenScheme))
    const result = await solveTask(task)
    await print(`${JSON.stringify(result)}\n`)
    if (result.status === 'failed' && failures++ === 0) {
      remark(`relaylab: ${place}: ${task.scheme.id} failed: ${result.note}`)
    }
  }
  if (failures === 0) return
  remark(`relaylab: ${plural(failures, 'problem')} failed.`)
  process.exitCode = 1
}
