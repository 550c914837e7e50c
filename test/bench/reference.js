// Runs relayref, the NumPy/SciPy reference in this folder.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { run } from './harness.js'

const VERSIONS = 'import numpy, scipy; print(f"NumPy {numpy.__version__}, SciPy {scipy.__version__}")'

/** One thread, and the kernels that the linear algebra library picks for this processor. */
const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1', VECLIB_MAXIMUM_THREADS: '1' }
delete env.OPENBLAS_CORETYPE
delete env.OPENBLAS_L2_SIZE

const candidates = process.env.PYTHON ? [process.env.PYTHON] : ['python3', 'python', 'py']
const program = candidates.find((name) => spawnSync(name, ['-c', VERSIONS], { env }).status === 0)
if (!program) {
  console.error(
    `The reference needs Python 3 with NumPy and SciPy; tried ${candidates.join(', ')}. Set PYTHON to yours.`
  )
  process.exit(2)
}

const python = (args, options) => run(program, ['-B', ...args], { cwd: import.meta.dirname, env, ...options })
const linesOf = (text) => text.trim().split(/\r?\n/)

/** Runs a module on lists of objects, each given to it as a JSON Lines file. */
function runOnFiles(module, lists, options) {
  const folder = mkdtempSync(join(tmpdir(), 'relaylab-bench-'))
  try {
    const paths = lists.map((objects, index) => {
      const path = join(folder, `${index}.jsonl`)
      writeFileSync(path, objects.map((object) => JSON.stringify(object) + '\n').join(''))
      return path
    })
    return linesOf(python(['-m', module, ...paths], options))
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

export const referenceVersions = () => python(['-c', VERSIONS]).trim()

export function makeProblems(system, count) {
  return linesOf(python(['-m', 'relayref.workloads', system, String(count)])).map((line) => JSON.parse(line))
}

export function solveWithReference(problems) {
  return runOnFiles('relayref', [problems]).map((line) => JSON.parse(line))
}

/** What relayref.check finds wrong with our results, when the reference's are the values to match. */
export function findFaults(problems, reference, results) {
  const vectors = problems.map((problem, index) => ({
    ...problem,
    name: `${problem.system} ${problem.scheme} ${index}`,
    expect: { achieved: reference[index].objective, bound: reference[index].bound }
  }))
  const lines = runOnFiles('relayref.check', [vectors, results], { allowedStatus: 1 })
  if (!/^\d+ faults in/.test(lines.at(-1))) throw new Error('relayref.check stopped before its summary')
  return lines.slice(0, -1)
}
