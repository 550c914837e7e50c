import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { findProgram } from './find-browser'
import { ROOT } from './program'

const environment = { ...process.env, PYTHONPATH: join(ROOT, 'test/bench'), OPENBLAS_NUM_THREADS: '1' }

function runner(program, ...first) {
  return (folder, ...args) => {
    const options = { cwd: folder, env: environment, encoding: 'utf8', maxBuffer: 2 ** 28 }
    const { status, stdout, stderr, error } = spawnSync(program, [...first, ...args], options)
    if (status !== 0) throw new Error(`${program} gave ${status}: ${error ?? ''}${stdout}${stderr}`)
    return stdout
  }
}

const hasSciPy = (program) => program && spawnSync(program, ['-c', 'import numpy, scipy']).status === 0
const pythonPath = [findProgram('python3'), '/usr/bin/python3', findProgram('python')].find(hasSciPy)

/** Each runs to its end in a folder, must succeed, and gives its standard output. */
export const python = runner(pythonPath ?? 'python3')
export const octave = runner('octave', '--quiet', '--no-window-system', '--no-init-file', '--no-history')

/** CI skips nothing. */
export const lacksPython = !pythonPath && !process.env.CI
export const lacksOctave = !findProgram('octave') && !process.env.CI
