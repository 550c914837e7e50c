// Tries the parts that depend on the machine and the host: processes, WebAssembly, the SQLite binary and fonts.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { release, tmpdir } from 'node:os'
import { join } from 'node:path'
import { messageOf } from '../../src-shared/errors'
import { planStudy, trialCount } from '../../src-shared/study/plan'
import { ProblemSource } from '../../src-shared/study/problems'
import { readStudy } from '../../src-shared/study/read-study'
import { SYSTEMS } from '../../src-shared/systems/registry'
import type { System } from '../../src-shared/systems/system'
import { Batch } from '../batch/batch'
import { storedFlags } from '../batch/missing-trials'
import { OnDemandSolver } from '../batch/on-demand-solver'
import type { SpawnSolver } from '../batch/protocol'
import { writeOutput } from '../export/output'
import { withProject } from '../project/project'
import { VERSION } from '../version'

export interface SelfTestReport {
  hasPassed: boolean
  verdict: string
  /** The versions, then a line for each check. */
  detail: string
}

interface Check {
  name: string
  outcome: 'ok' | 'FAILED' | 'skipped'
  text: string
}

const TIMEOUT_SECONDS = 30
const HEARTBEAT_WAIT_MS = 1000

/** Never rejects, and touches nothing of the user's. */
export async function selfTest(spawn: SpawnSolver): Promise<SelfTestReport> {
  const checks: Check[] = []
  const check = async (name: string, isPossible: boolean, work: () => Promise<string>): Promise<boolean> => {
    try {
      checks.push(
        isPossible ? { name, outcome: 'ok', text: await work() } : { name, outcome: 'skipped', text: 'see above' }
      )
      return isPossible
    } catch (error) {
      checks.push({ name, outcome: 'FAILED', text: messageOf(error) })
      return false
    }
  }

  const canSolve = await check('Solver process', true, () => startSolver(spawn))
  const solver = new OnDemandSolver(spawn, TIMEOUT_SECONDS)
  for (const system of SYSTEMS) await check(`Trial of ${system.id}`, canSolve, () => solveTrial(solver, system))
  solver.stop()

  let folder = ''
  const hasProject = await check('Project', true, () => {
    folder = mkdtempSync(join(tmpdir(), 'relaylab-self-test-'))
    return writeProject(join(folder, 'test.relaylab'), canSolve ? spawn : null)
  })
  await check('PDF report', hasProject, () => writePdf(join(folder, 'test.relaylab'), join(folder, 'test.pdf')))
  try {
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  } catch {
    // A leftover in the temporary folder is no fault of the program.
  }
  return reportOf(checks)
}

function startSolver(spawn: SpawnSolver): Promise<string> {
  return new Promise((resolve, reject) => {
    let isReady = false
    let hasBeaten = false
    const finish = (fault?: string): void => {
      clearTimeout(timer)
      child.kill()
      if (fault) reject(new Error(fault))
      else resolve(hasBeaten ? 'started, with a heartbeat' : 'started, with no heartbeat: a frozen one is noticed late')
    }
    const child = spawn({
      message() {
        isReady = true
        clearTimeout(timer)
        timer = setTimeout(finish, hasBeaten ? 0 : HEARTBEAT_WAIT_MS)
      },
      heartbeat() {
        hasBeaten = true
        if (isReady) finish()
      },
      exit: (reason) => finish(`it ended at once (${reason})`)
    })
    let timer = setTimeout(finish, 1000 * TIMEOUT_SECONDS, `it did not answer within ${TIMEOUT_SECONDS} s`)
  })
}

/** The objective is given in full, so that two machines can be compared. */
async function solveTrial(solver: OnDemandSolver, system: System): Promise<string> {
  const { study, points } = planStudy(readStudy({ system: system.id }), [])
  const problem = new ProblemSource(system, study.seed).problem(points[0], 0)
  const { status, objective, note } = await solver.solve(system.id, study.schemes[0], problem)
  if (objective === null) throw new Error(note ?? status)
  return `${status}, ${objective} ${system.metrics[0].unit}`
}

/** With no solver, the study is stored but not run. */
async function writeProject(path: string, spawn: SpawnSolver | null): Promise<string> {
  const study = readStudy({ system: 'downlink', sweep: [{ parameter: 'powerDbw', values: [20, 30] }], realizations: 2 })
  await withProject(path, 'create', async (project) => {
    const { plan } = project.studies.add(study)
    if (!spawn) return
    const options = {
      spawn,
      workers: 1,
      signal: AbortSignal.timeout(1000 * TIMEOUT_SECONDS),
      onProgress: () => undefined
    }
    await new Batch(project, plan, storedFlags(project.trials, plan), options).run()
  })
  return withProject(path, 'read', async (project) => {
    const { id, plan } = project.chooseStudy(undefined)
    const { done, failed } = project.results(id).progress()
    const wanted = spawn ? trialCount(plan) : 0
    if (done - failed !== wanted) throw new Error(`it holds ${done - failed} results, not ${wanted}`)
    return `written and read back, with ${done} trials`
  })
}

async function writePdf(projectPath: string, path: string): Promise<string> {
  const { reportOutput } = await import('../export/report/report-output')
  await withProject(projectPath, 'read', async (project) => writeOutput(path, await reportOutput(project, null, 'pdf')))
  const text = readFileSync(path, 'latin1')
  if (!text.startsWith('%PDF-') || !text.includes('/FontFile')) throw new Error('it is not a PDF with embedded fonts')
  return `written, ${Math.round(text.length / 1000)} kB`
}

function reportOf(checks: readonly Check[]): SelfTestReport {
  const { electron, node } = process.versions
  const engine = `${electron ? `Electron ${electron}, ` : ''}Node ${node}`
  const failed = checks.filter(({ outcome }) => outcome === 'FAILED').map(({ name }) => name)
  return {
    hasPassed: failed.length === 0,
    verdict: failed.length === 0 ? 'The self-test passed.' : `The self-test failed: ${failed.join(', ')}.`,
    detail: [
      `RelayLab ${VERSION}, ${engine}, ${process.platform} ${release()} ${process.arch}`,
      ...checks.map(({ name, outcome, text }) => `${outcome.padEnd(8)}${name}: ${text}`)
    ].join('\n')
  }
}
