// What a Python scheme costs beyond its own solve(), and how long training data takes: node test/bench/algorithm.js
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import Database from 'better-sqlite3'

const CLI = join(import.meta.dirname, '../../out/main/cli.js')
const POINTS = 13
const REALIZATIONS = { few: 50, many: 550 }
const folder = mkdtempSync(join(tmpdir(), 'relaylab-bench-'))

function seconds(...args) {
  const started = performance.now()
  const env = { ...process.env, RELAYLAB_CONFIG_DIR: join(folder, 'config') }
  const { status, stderr } = spawnSync(process.execPath, [CLI, ...args.map(String)], { cwd: folder, env })
  if (status !== 0) throw new Error(String(stderr))
  return (performance.now() - started) / 1000
}

/** Milliseconds a trial on one worker, less the time inside the scheme. The difference of two runs leaves out starting. */
function overhead(scheme, ...flags) {
  const [few, many] = Object.values(REALIZATIONS).map((count) => {
    const project = `${scheme}-${count}.relaylab`
    const whole = seconds(
      'run',
      'downlink-power',
      '--project',
      project,
      '--schemes',
      scheme,
      '--workers',
      1,
      '--realizations',
      count,
      ...flags
    )
    const database = new Database(join(folder, project))
    const inside = database.prepare('SELECT sum(seconds) FROM results').pluck().get()
    database.close()
    return whole - inside
  })
  return ((1000 * (many - few)) / (POINTS * (REALIZATIONS.many - REALIZATIONS.few))).toFixed(2)
}

try {
  for (const [name, ending] of [
    ['python', 'py'],
    ['javascript', 'mjs']
  ]) {
    seconds('algorithm', 'template', 'downlink', `${name}.${ending}`)
    console.log(`${name}: ${overhead(name, '--algorithm', `${name}.${ending}`)} ms a trial outside solve()`)
  }
  const choice = ['--solutions', 'proposed', '--points', 35, '--realizations', 10_000]
  seconds('run', 'downlink-power', '--project', 'train.relaylab', '--realizations', 1)
  const taken = seconds('problems', 'train.relaylab', '--out', 'train.npz', ...choice)
  console.log(
    `10,000 labelled problems: ${taken.toFixed(1)} s, ${(statSync(join(folder, 'train.npz')).size / 1e6).toFixed(0)} MB`
  )
} finally {
  rmSync(folder, { recursive: true, force: true })
}
