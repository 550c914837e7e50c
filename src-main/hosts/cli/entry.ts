import { Command } from 'commander'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf, UserError } from '../../../src-shared/errors'
import { forkSolver } from '../../batch/fork-solver'
import { codeOf } from '../../files'
import { VERSION } from '../../version'
import { addAlgorithm } from './commands/algorithm'
import { addClaims } from './commands/claims'
import { addCluster } from './commands/cluster'
import { addExport } from './commands/export'
import { addImportChannels } from './commands/import-channels'
import { addPresets } from './commands/presets'
import { addProblems } from './commands/problems'
import { addReproduce } from './commands/reproduce'
import { addRun } from './commands/run'
import { addServe } from './commands/serve'
import { addSolve } from './commands/solve'
import { remark, type AddCommands, type Environment } from './environment'

const COMMANDS: AddCommands[] = [
  addServe,
  addPresets,
  addRun,
  addAlgorithm,
  addSolve,
  addExport,
  addProblems,
  addImportChannels,
  addCluster,
  addClaims,
  addReproduce
]

const environment: Environment = {
  spawnSolver: forkSolver(join(import.meta.dirname, 'solver.js')),
  entry: import.meta.filename,
  packageFolder: join(import.meta.dirname, '..', '..'),
  rendererFolder: join(import.meta.dirname, '..', 'renderer')
}

// A reader such as `head` may close the pipe early. A run outlives the terminal that showed its progress.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? 141 : 1))
process.stderr.on('error', () => undefined)

const program = new Command('relaylab')
  .description('Resource allocation in relay-aided OFDM(A).')
  .version(VERSION)
  .helpCommand(true)
for (const add of COMMANDS) add(program, environment)

async function main(): Promise<void> {
  // A mistyped command would pass for a project's name, and its flags would get the blame.
  const [word = ''] = process.argv.slice(2)
  const isCommand = word === 'help' || program.commands.some((command) => command.name() === word)
  if (/^[^-./\\][^./\\]*$/.test(word) && !isCommand && !existsSync(word)) {
    throw new UserError(`"${word}" is neither a command nor a file. See "relaylab --help".`)
  }
  await program.parseAsync()
}

main().catch((error: unknown) => {
  remark(`relaylab: ${error instanceof UserError ? '' : 'unexpected fault: '}${messageOf(error)}`)
  if (process.env.RELAYLAB_DEBUG) console.error(error)
  process.exitCode = 1
})
