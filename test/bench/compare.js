// Whole studies against another commit, in processor time:
// node test/bench/compare.js COMMIT|BUILT-FOLDER [presets] [--realizations N] [--rounds N]
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'

const ROOT = resolve(import.meta.dirname, '../..')
const CLI = 'out/main/cli.js'
/** Each preset's realizations, where they differ from its own. */
const STUDIES = {
  'downlink-power': 5000,
  'min-power-position': undefined,
  'per-node-power': undefined,
  'multicell-protocols': undefined,
  'multicell-methods': undefined
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { realizations: { type: 'string' }, rounds: { type: 'string', default: '1' } }
})
const [baseline, ...presets] = positionals
const rounds = Number(values.rounds)
if (!baseline) throw new Error('Name a commit, or a folder in which one is built.')
if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds must be a whole number from 1.')

const folder = mkdtempSync(join(tmpdir(), 'relaylab-bench-'))
const surroundings = {
  cwd: folder,
  env: { ...process.env, RELAYLAB_CONFIG_DIR: folder },
  encoding: 'utf8',
  stdio: 'pipe'
}

function build(commit) {
  const [archive, tree] = [join(folder, 'baseline.tar'), join(folder, 'baseline')]
  mkdirSync(tree)
  execFileSync('git', ['archive', '--output', archive, commit], { cwd: ROOT })
  execFileSync('tar', ['-xf', archive], { cwd: tree })
  for (const args of [['ci'], ['run', 'build']]) execFileSync('npm', args, { cwd: tree, stdio: ['ignore', 2, 2] })
  return tree
}

let runs = 0
/** User and system seconds of a run and its workers, from the last line of the POSIX shell's `times`. */
function processorSeconds(tree, study, flags) {
  const run = [process.execPath, join(tree, CLI), 'run', study, '--project', `${++runs}.relaylab`, ...flags]
  const times = execFileSync('sh', ['-c', '"$@" >/dev/null && times', 'sh', ...run], surroundings)
  const spans = [...times.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2)
  return spans.reduce((sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds), 0)
}

function compare(tree, preset) {
  // Both sides run the baseline's study file, since a preset may have gained schemes since.
  const study = join(folder, `${preset}.json`)
  writeFileSync(study, execFileSync(process.execPath, [join(tree, CLI), 'presets', preset], surroundings))
  const realizations = values.realizations ?? STUDIES[preset]
  const flags = ['--workers', '2', ...(realizations ? ['--realizations', String(realizations)] : [])]
  let [before, now] = [Infinity, Infinity]
  for (let round = 0; round < rounds; round++) {
    before = Math.min(before, processorSeconds(tree, study, flags))
    now = Math.min(now, processorSeconds(ROOT, study, flags))
  }
  console.log(`${preset}: ${before.toFixed(1)} s before, ${now.toFixed(1)} s now: ${(before / now).toFixed(2)}×`)
}

try {
  const tree = existsSync(join(baseline, CLI)) ? resolve(baseline) : build(baseline)
  for (const preset of presets.length > 0 ? presets : Object.keys(STUDIES)) compare(tree, preset)
} finally {
  rmSync(folder, { recursive: true, force: true })
}
