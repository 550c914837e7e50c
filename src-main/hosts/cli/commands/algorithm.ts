import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { checkRows } from '../../../../src-shared/analysis/algorithm-check'
import { UserError } from '../../../../src-shared/errors'
import { plural } from '../../../../src-shared/format'
import { isAlgorithm } from '../../../../src-shared/study/algorithm'
import { planStudy } from '../../../../src-shared/study/plan'
import { ProblemSource } from '../../../../src-shared/study/problems'
import { systemOf } from '../../../../src-shared/systems/registry'
import { answerCall } from '../../../algorithms/calls'
import { findPython } from '../../../algorithms/find-interpreter'
import { parseLine } from '../../../algorithms/interpreter'
import { PYTHON_PACKAGE, writeFiles } from '../../../algorithms/shipped-files'
import { languageOf } from '../../../algorithms/snapshot'
import { allowFile, showVersion, versionsOf } from '../../../algorithms/study-algorithms'
import { writeTemplate } from '../../../algorithms/templates'
import { chosenInterpreters } from '../../../algorithms/user-settings'
import { checkAlgorithm } from '../../../batch/check-algorithm'
import { OnDemandSolver } from '../../../batch/on-demand-solver'
import { loadFile } from '../../../batch/prepare-algorithms'
import { fileError } from '../../../files'
import { withProject } from '../../../project/project'
import { readNamedStudy } from '../chosen-studies'
import {
  columns,
  exitOnInterruption,
  print,
  printable,
  remark,
  wholeNumber,
  type AddCommands,
  type Environment
} from '../environment'

const VERSION_NUMBER = wholeNumber(1, 1e9)
/** A virtual or conda environment's own folder for packages, or else the user's. */
const PACKAGE_FOLDER = `import os, site, sys, sysconfig
own = sys.prefix != sys.base_prefix or os.path.isdir(os.path.join(sys.prefix, "conda-meta"))
print(sysconfig.get_path("purelib") if own else site.getusersitepackages())`

export const addAlgorithm: AddCommands = (program, environment) => {
  const group = program.command('algorithm').description('start, check and look up your own algorithm')

  group
    .command('template')
    .description('write a short working algorithm; the ending of the file picks the language')
    .argument('<system>')
    .argument('<file>', 'a new .py, .m or .mjs file')
    .action((system: string, file: string) => {
      const language = languageOf(file)
      if (language === 'executable') throw new UserError(`${file} must end in .py, .m or .mjs.`)
      remark(`Wrote ${writeTemplate(systemOf(system), language, file)}.`)
    })

  group
    .command('check')
    .description('solve one draw, and show the audit, the time and what the code printed')
    .argument('<file>')
    .argument('<preset|study-file>')
    .action((file: string, study: string) => check(file, study, environment))

  group
    .command('versions')
    .description('list the versions of your code that a project holds')
    .argument('<project>')
    .action((path: string) =>
      withProject(path, 'read', (project) => {
        const rows = project.algorithms
          .list()
          .map(({ name, number, version, system, added }) => [name, String(number), version.slice(0, 8), system, added])
        return rows.length === 0
          ? remark(`${path} holds no algorithm.`)
          : print(columns([['Name', 'Version', 'Digest', 'System', 'Added'], ...rows]))
      })
    )

  group
    .command('source')
    .description('write out the source of one version')
    .argument('<project>')
    .argument('<name>')
    .argument('<version>', 'its number', VERSION_NUMBER)
    .requiredOption('--out <folder>', 'a new folder')
    .action(writeSource)

  group
    .command('compare')
    .description('show an earlier version in a study, beside the current one')
    .argument('<project>')
    .argument('<name>', 'the scheme’s')
    .argument('[version]', 'its number (default: the last one with results)', VERSION_NUMBER)
    .option('--study <name>', 'needed where the project has several')
    .action(compare)

  program
    .command('python')
    .description('make "import relaylab" work in your Python, for notebooks and scripts')
    .option('--into <folder>', 'write the package there, in place of Python’s own folder for packages')
    .action(({ into }: { into?: string }) => installPython(into, environment))

  // One call on each line, from the Python and Octave packages.
  program.command('answer', { hidden: true }).action(async () => {
    for await (const line of createInterface({ input: process.stdin }))
      await print(`${JSON.stringify(await answerCall(parseLine(line) ?? {}))}\n`)
  })
}

async function check(typed: string, name: string, { spawnSolver }: Environment): Promise<void> {
  const file = allowFile(typed)
  const plan = planStudy((await readNamedStudy(name, { algorithm: [file] })).study, [])
  const [choice] = plan.study.schemes.filter(isAlgorithm).filter(({ algorithm }) => algorithm.file === file)
  const solver = new OnDemandSolver(spawnSolver)
  exitOnInterruption()
  try {
    const problems = new ProblemSource(plan.system, plan.study.seed)
    const checked = await checkAlgorithm(
      solver,
      { plan, problems },
      choice,
      await loadFile(solver, plan.system.id, file)
    )
    await print(`${printable(checked.place)}\n${columns(checkRows(plan.system, checked))}`)
    if (checked.printed) await print(`\nIt printed:\n${printable(checked.printed).trimEnd()}\n`)
    if (checked.report.objective === null) process.exitCode = 1
  } finally {
    solver.stop()
  }
}

function writeSource(path: string, name: string, number: number, { out }: { out: string }): Promise<void> {
  return withProject(path, 'read', ({ algorithms }) => {
    const stored = algorithms.list().find((other) => other.name === name && other.number === number)
    const source = stored && algorithms.source(stored.version)
    if (!source)
      throw new UserError(`${path} has no version ${number} of "${name}". See "relaylab algorithm versions".`)
    if (existsSync(out)) throw new UserError(`${out} already exists. Name a new folder.`)
    writeSafely(out, source.texts)
    remark(`Wrote ${plural(Object.keys(source.texts).length, 'file')} to ${out}.`)
    for (const [file, sha256] of Object.entries(source.digests)) remark(`Not kept: ${file}, SHA-256 ${sha256}.`)
  })
}

function compare(path: string, name: string, number: number | undefined, { study }: { study?: string }): Promise<void> {
  return withProject(path, 'edit', (project) => {
    project.requireWritable()
    const { id } = project.chooseStudy(study)
    const chosen = versionsOf(project, id, name).find((entry) =>
      number === undefined ? entry.trials > 0 && entry.shownAs !== name : entry.number === number
    )
    if (!chosen)
      throw new UserError(
        `"${name}" has no ${number ? `version ${number}` : 'other version with results in this study'}.`
      )
    showVersion(project, id, name, chosen.version)
    remark(`The study now shows version ${chosen.number} of "${name}", with ${plural(chosen.trials, 'trial')}.`)
  })
}

async function installPython(into: string | undefined, { entry }: Environment): Promise<void> {
  const ownFolder = async (): Promise<string> => {
    const python = await findPython(resolve('.'), chosenInterpreters())
    remark(`Using ${python}.`)
    return execFileSync(python, ['-c', PACKAGE_FOLDER], { encoding: 'utf8', cwd: dirname(python) }).trim()
  }
  const folder = into ?? (await ownFolder())
  writeSafely(folder, { ...PYTHON_PACKAGE, 'relaylab/command.json': JSON.stringify([process.execPath, entry]) })
  remark(`Wrote the package to ${join(folder, 'relaylab')}.`)
}

function writeSafely(folder: string, files: Record<string, string>): void {
  try {
    writeFiles(folder, files)
  } catch (error) {
    throw fileError(error, 'write', folder)
  }
}
