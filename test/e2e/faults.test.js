import { spawnSync } from 'node:child_process'
import { chmodSync, copyFileSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { beforeAll, describe, expect, it } from 'vitest'
import { Random } from '../../src-shared/numerics/random'
import { childrenOf, isAlive, processorSeconds } from '../support/processes'
import { CLI, relaylab, relaylabOk, scratchFolder, startRelaylab } from '../support/program'
import { exported, query, storedTrials, storedValues, writeStudy } from '../support/studies'

const folder = scratchFolder()
const pathOf = (file) => join(folder, file)
const KILLS = Number(process.env.RELAYLAB_KILLS ?? 3)
const TRIALS = 6 * 2000
const LONG = writeStudy(folder, 'long.json', { realizations: TRIALS / 6, scenario: { carriers: 192 } })
const ENDLESS = writeStudy(folder, 'endless.json', { realizations: 1e6 })
const MILP = writeStudy(folder, 'milp.json', {
  system: 'multicell',
  scenario: { carriers: 256 },
  sweep: [],
  schemes: ['hse-milp']
})

const start = (study, project, options) =>
  startRelaylab(folder, ['run', study, '--project', project, '--workers', 2], options)

async function startAndAwaitResults(study, project) {
  const started = start(study, project)
  await expect.poll(() => storedTrials(pathOf(project)), { interval: 20 }).toBeGreaterThan(0)
  return started
}

async function awaitSolvers({ child }) {
  await expect.poll(() => childrenOf(child.pid).length).toBe(2)
  return childrenOf(child.pid)
}

const expectIntact = (project) =>
  expect(query(pathOf(project), 'PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }])

describe.skipIf(process.platform !== 'linux')('faults, caused for real', () => {
  let undisturbed
  let runMs
  const expectResumes = (project) => {
    expectIntact(project)
    relaylabOk(folder, ['run', LONG, '--project', project])
    expect(storedValues(pathOf(project)) === undisturbed).toBe(true)
  }

  beforeAll(() => {
    const started = performance.now()
    relaylabOk(folder, ['run', LONG, '--project', 'calm.relaylab'])
    runMs = performance.now() - started
    undisturbed = storedValues(pathOf('calm.relaylab'))
  })

  it.each(Array.from({ length: KILLS }, (_, round) => round))('survives SIGKILL at random moment %i', async (round) => {
    const project = `killed-${round}.relaylab`
    writeFileSync(pathOf(project), '')
    const { child, ended } = start(LONG, project, { detached: true })
    await Promise.race([ended, setTimeout((0.1 + 0.75 * new Random(8, round).uniform()) * runMs)])
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL')
    await ended
    expectResumes(project)
  })

  it('replaces a solver process that dies and one that freezes', async () => {
    const started = start(LONG, 'hurt.relaylab')
    const [dying, freezing] = await awaitSolvers(started)
    await expect.poll(() => storedTrials(pathOf('hurt.relaylab')), { interval: 10 }).toBeGreaterThan(0)
    process.kill(freezing, 'SIGSTOP')
    process.kill(dying, 'SIGKILL')
    expect((await started.ended).status).toBe(0)
    expect(isAlive(freezing)).toBe(false)
    expect(storedValues(pathOf('hurt.relaylab')) === undisturbed).toBe(true)
  })

  it.each(['SIGINT', 'SIGKILL'])('leaves no solver behind inside a MILP after %s', async (signal) => {
    const started = start(MILP, `milp-${signal}.relaylab`)
    const solvers = await awaitSolvers(started)
    await expect.poll(() => Math.min(...solvers.map(processorSeconds))).toBeGreaterThan(0.7)
    started.child.kill(signal)
    const { status, stderr } = await started.ended
    await expect.poll(() => solvers.some(isAlive), { timeout: 5000 }).toBe(false)
    if (signal === 'SIGINT') expect([status, stderr]).toEqual([1, expect.stringContaining('run again to resume')])
  })

  it('stops with a clear message when the disk takes no more, and resumes', () => {
    const limited = [
      '-c',
      'ulimit -f 1000; exec "$@"',
      'sh',
      process.execPath,
      CLI,
      'run',
      LONG,
      '--project',
      'full.relaylab'
    ]
    const { status, stderr } = spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' })
    expect([status, stderr]).toEqual([1, expect.stringMatching(/full.relaylab cannot be .*the disk is full/)])
    expectResumes('full.relaylab')
  })

  it('refuses a second writer, while readers go on', async () => {
    const started = await startAndAwaitResults(ENDLESS, 'shared.relaylab')
    const second = relaylab(folder, ['run', LONG, '--project', 'shared.relaylab'])
    const table = exported(folder, 'shared.relaylab', 'csv')
    started.child.kill('SIGINT')
    await started.ended
    expect([second.status, second.stderr]).toEqual([1, expect.stringContaining('is open in another RelayLab program')])
    expect(table).toContain('proposed,objective')
    expectIntact('shared.relaylab')
  })

  it('stops when the project is moved while open, and the moved file is whole', async () => {
    const started = await startAndAwaitResults(ENDLESS, 'here.relaylab')
    renameSync(pathOf('here.relaylab'), pathOf('there.relaylab'))
    expect(await started.ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('was moved, renamed or deleted while open')
    })
    expectIntact('there.relaylab')
    expect(storedTrials(pathOf('there.relaylab'))).toBeGreaterThan(0)
  })

  it('reads but never changes a project in a read-only folder', () => {
    mkdirSync(pathOf('locked'))
    copyFileSync(pathOf('calm.relaylab'), pathOf('locked/calm.relaylab'))
    chmodSync(pathOf('locked'), 0o555)
    // Root ignores permissions until it gives up that power.
    const prefix = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : []
    const [command, ...rest] = [...prefix, process.execPath, CLI]
    const asUser = (...args) => spawnSync(command, [...rest, ...args], { cwd: folder, encoding: 'utf8' })
    const outcomes = [
      asUser('run', LONG, '--project', 'locked/new.relaylab'),
      asUser('run', '--project', 'locked/calm.relaylab', '--seed', '2'),
      asUser('export', 'locked/calm.relaylab', '--format', 'csv', '--out', 'from-locked.csv')
    ]
    chmodSync(pathOf('locked'), 0o755)
    expect(outcomes.map(({ status }) => status)).toEqual([1, 1, 0])
    for (const { stderr } of outcomes.slice(0, 2)) expect(stderr).toMatch(/^relaylab: Cannot write .* read-only.\n$/)
    expect(readFileSync(pathOf('locked/calm.relaylab')).equals(readFileSync(pathOf('calm.relaylab')))).toBe(true)
  })

  it.each([
    ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ['overwritten in the middle', (bytes) => bytes.fill(0x55, 4096 * 40, 4096 * 44)]
  ])('refuses a file that was %s, and leaves it alone', (_, damage) => {
    const bytes = damage(readFileSync(pathOf('calm.relaylab')))
    writeFileSync(pathOf('damaged.relaylab'), bytes)
    expect(relaylab(folder, ['run', '--project', 'damaged.relaylab']).stderr).toMatch(
      /^relaylab: .*damaged.relaylab is damaged.*\n$/
    )
    expect(readFileSync(pathOf('damaged.relaylab')).equals(bytes)).toBe(true)
  })

  it('keeps a trial under 200 bytes', () => {
    expect(statSync(pathOf('calm.relaylab')).size / TRIALS).toBeLessThan(200)
  })
})
