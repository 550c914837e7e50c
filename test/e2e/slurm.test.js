import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'
import { findProgram } from '../support/find-browser'
import { lacksPython } from '../support/outside-tools'
import { relaylab, relaylabOk, ROOT, scratchFolder, startRelaylab } from '../support/program'
import { exported, storedTrials, storedValues, writeStudy } from '../support/studies'

const folder = scratchFolder()
const STUDY = writeStudy(folder, 'study.json', { realizations: 3000, scenario: { carriers: 256 } })
const ENDLESS = writeStudy(folder, 'endless.json', { realizations: 1e6 })
const canStart = findProgram('slurmctld') && process.getuid?.() === 0

const slurm = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' }).trim()
/** Each of these would hide the tasks, spare them from cancelling or block sbatch. */
const SHELL_HABITS = {
  SQUEUE_STATES: 'COMPLETED',
  SQUEUE_PARTITION: 'other',
  SCANCEL_STATE: 'PENDING',
  SBATCH_WAIT: '1'
}
const submit = (study, project, ...args) =>
  startRelaylab(folder, ['run', study, '--project', project, '--slurm', '--tasks', 2, ...args], {
    env: { ...process.env, ...SHELL_HABITS }
  })

/** Waits until a task has saved some of its trials. */
async function awaitProgress(project, task, share) {
  const jobs = join(folder, `${project}-slurm`)
  const left = () => Number(readFileSync(join(jobs, readdirSync(jobs)[0], `task-${task}.left`), 'utf8') || share)
  await expect.poll(left, { interval: 20 }).toBeLessThan(share)
}

describe.skipIf(!canStart && !process.env.CI)('a private one-machine Slurm', () => {
  const control = (action) =>
    execFileSync('bash', [join(ROOT, 'test/support/slurm-up.sh'), action], { stdio: ['ignore', 'ignore', 'inherit'] })
  let state
  let local

  beforeAll(() => {
    state = mkdtempSync(join(tmpdir(), 'slurm-'))
    vi.stubEnv('SLURM_TEST_DIR', state)
    vi.stubEnv('SLURM_CONF', join(state, 'slurm.conf'))
    control('up')
    relaylabOk(folder, ['run', STUDY, '--project', 'local.relaylab'])
    local = storedValues(join(folder, 'local.relaylab'))
  })
  afterAll(() => {
    control('down')
    rmSync(state, { recursive: true, force: true })
  })

  it('gives a local run’s samples although a task is killed and the submitter dies', async () => {
    const project = "it's here.relaylab"
    const first = submit(STUDY, project, '--partition', 'debug', '--account', 'lab', '--time', 7)
    await awaitProgress(project, 1, 9000)
    const [job, ...settings] = slurm('squeue', '-h', '-o', '%F %P %a %l').split('\n')[0].split(' ')
    slurm('scancel', '--signal=KILL', '--full', `${job}_1`)
    first.child.kill('SIGKILL')
    await first.ended
    expect(settings).toEqual(['debug', 'lab', '7:00'])

    const { status, stderr } = await submit(STUDY, project).ended
    expect([status, stderr]).toEqual([0, expect.stringMatching(/Picking up Slurm job[^]*Resubmitted lost task 1 /)])
    expect(storedValues(join(folder, project)) === local).toBe(true)
    expect(existsSync(join(folder, `${project}-slurm`))).toBe(false)
  })

  it('cancels its job with the run, and keeps what the tasks finished', async () => {
    const started = submit(ENDLESS, 'cancelled.relaylab')
    await awaitProgress('cancelled.relaylab', 0, 3e6)
    started.child.kill('SIGINT')
    expect((await started.ended).status).toBe(1)
    expect(slurm('squeue', '-h')).toBe('')
    expect(storedTrials(join(folder, 'cancelled.relaylab'))).toBeGreaterThan(0)
    expect(existsSync(join(folder, 'cancelled.relaylab-slurm'))).toBe(false)
  })

  it.skipIf(lacksPython)('gives a local run’s samples with the user’s own Python algorithm', async () => {
    relaylabOk(folder, ['algorithm', 'template', 'downlink', 'mine.py'])
    const study = writeStudy(folder, 'own.json', { realizations: 4 })
    relaylabOk(folder, ['run', study, '--project', 'own-local.relaylab', '--algorithm', 'mine.py', '--workers', 1])
    const { status, stderr } = await submit(study, 'own.relaylab', '--algorithm', 'mine.py').ended
    expect([status, stderr]).toEqual([0, expect.stringContaining('Submitted 2 tasks')])
    const samples = exported(folder, 'own.relaylab')
    expect(samples).toContain(',mine,')
    expect(samples).toBe(exported(folder, 'own-local.relaylab'))
  })

  it('passes on why sbatch refuses', () => {
    const { status, stderr } = relaylab(folder, [
      'run',
      STUDY,
      '--project',
      'refused.relaylab',
      '--slurm',
      '--partition',
      'none; true'
    ])
    expect([status, stderr]).toEqual([1, expect.stringMatching(/sbatch failed: .*invalid partition/i)])
  })
})
