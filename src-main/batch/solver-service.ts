import { setImmediate } from 'node:timers/promises'
import type { Gains } from '../../src-shared/channels/gains'
import { messageOf } from '../../src-shared/errors'
import { isAlgorithm, type AlgorithmChoice } from '../../src-shared/study/algorithm'
import { ProblemSource } from '../../src-shared/study/problems'
import { choiceAt } from '../../src-shared/study/schemes'
import type { SchemeChoice } from '../../src-shared/study/study'
import { trialOf } from '../../src-shared/study/summary'
import { isIterative, thinned, TRACED_REALIZATIONS } from '../../src-shared/study/traces'
import type { Result } from '../../src-shared/systems/problem'
import { schemeOf, systemOf } from '../../src-shared/systems/registry'
import { SharedWork } from '../../src-shared/systems/shared-work'
import { solveAndAudit } from '../../src-shared/systems/solve'
import type { System } from '../../src-shared/systems/system'
import type { AlgorithmRunner } from '../algorithms/algorithm-runner'
import type { Launch } from '../algorithms/launch'
import type { Kept } from '../project/trial-store'
import { packRows } from './packed-rows'
import { TrialPacker } from './packed-trials'
import type { BatchSetup, Message, Request, TrialRef } from './protocol'

/** A crash loses no more finished work than this. */
const REPORT_EVERY_MS = 150
/** A slower trial keeps its allocation, so that the inspector need not solve it again. */
const KEEP_AFTER_SECONDS = 2
const MOST_IDLE_INTERPRETERS = 4

function keptOf({ objective, seconds, allocation, traces }: Result, realization: number): Kept | undefined {
  if (objective === null) return undefined
  if (seconds > KEEP_AFTER_SECONDS) return { allocation, traces }
  const iterative = realization < TRACED_REALIZATIONS ? traces?.filter(isIterative) : undefined
  return iterative?.length ? { traces: iterative.map(thinned) } : undefined
}

/** Loaded on first use, so that a study of built-in schemes starts as fast as it can. */
async function newRunner(system: System, launch: Launch): Promise<AlgorithmRunner> {
  return new (await import('../algorithms/algorithm-runner')).AlgorithmRunner(system, launch)
}

/** What a solver process does: draw the channel, solve, audit. It takes one request at a time. */
export class SolverService {
  private batch?: { setup: BatchSetup; problems: ProblemSource }
  private readonly runners = new Map<string, AlgorithmRunner>()
  private draws = new Map<number, Gains>()

  constructor(private readonly send: (message: Message) => void) {}

  async handle(request: Request): Promise<void> {
    try {
      if (request.type === 'trials') {
        if (request.setup) await this.begin(request.setup)
        this.draws = request.draws
        await this.run(request.trials)
      } else if (request.type === 'load') {
        this.send(await this.load(request))
      } else if (request.type === 'label') {
        this.send(await this.label(request))
      } else {
        this.send(await this.solveOne(request))
      }
    } catch (error) {
      this.send({ type: 'fault', message: messageOf(error) })
    }
  }

  private async load({ system, launch }: Extract<Request, { type: 'load' }>): Promise<Message> {
    const runner = await newRunner(systemOf(system), launch)
    try {
      return { type: 'loaded', declaration: await runner.load() }
    } catch (error) {
      return { type: 'refused', message: messageOf(error) }
    } finally {
      await runner.close()
    }
  }

  private async label({ system, seed, launch, trials }: Extract<Request, { type: 'label' }>): Promise<Message> {
    const problems = new ProblemSource(systemOf(system), seed)
    const labels = []
    for (const { point, realization, choice, problem = problems.problem(point, realization) } of trials) {
      const code = launch && { launch, place: { point, realization } }
      const { result } = await this.solveOne({ type: 'solve', system, choice, problem, code })
      const { status, objective, bound, note, allocation } = result
      const rows = packRows(objective === null ? [] : allocation, problem.gains.relays)
      labels.push({ problem, status, objective, bound, note, rows })
    }
    return { type: 'labelled', labels }
  }

  private async solveOne({
    choice,
    problem,
    code,
    ...request
  }: Extract<Request, { type: 'solve' }>): Promise<Extract<Message, { type: 'solved' }>> {
    const system = systemOf(request.system)
    if (!code || !isAlgorithm(choice)) {
      const scheme = schemeOf(system, choice.scheme)
      await scheme.prepare?.()
      return { type: 'solved', result: solveAndAudit(system, scheme, problem, choice.options) }
    }
    const runner = await (code.isCheck ? newRunner(system, code.launch) : this.runnerOf(system, choice, code.launch))
    const result = await runner.solve(choice, problem, code.place)
    return { type: 'solved', result, printed: code.isCheck ? await runner.close() : undefined }
  }

  private async runnerOf(system: System, { scheme }: SchemeChoice, launch: Launch): Promise<AlgorithmRunner> {
    const key = [system.id, scheme, launch.program, launch.folder].join()
    const runner = this.runners.get(key) ?? (await newRunner(system, launch))
    this.runners.delete(key)
    this.runners.set(key, runner)
    // The inspector's process meets one version after another, and lets go of the least recent.
    const [[oldest, unused]] = this.runners
    if (!this.batch && this.runners.size > MOST_IDLE_INTERPRETERS && this.runners.delete(oldest)) await unused.close()
    return runner
  }

  private async begin(setup: BatchSetup): Promise<void> {
    const system = systemOf(setup.system)
    for (const { scheme, algorithm } of setup.schemes) if (!algorithm) await schemeOf(system, scheme).prepare?.()
    const imported = (realization: number): Gains => {
      const gains = this.draws.get(realization)
      if (!gains) throw new Error(`imported draw ${realization} was not sent`)
      return gains
    }
    this.batch = { setup, problems: new ProblemSource(system, setup.seed ?? imported) }
  }

  private async run(trials: TrialRef[]): Promise<void> {
    if (!this.batch) throw new Error('trials came before their set-up')
    const { setup, problems } = this.batch
    const system = systemOf(setup.system)
    const schemes = setup.schemes.map(({ scheme, algorithm }) => (algorithm ? undefined : schemeOf(system, scheme)))
    const shared = schemes.map(() => new SharedWork())
    const packer = new TrialPacker()
    let reported = performance.now()
    for (const [realization, point, scheme] of trials) {
      let started = performance.now()
      if (started - reported > REPORT_EVERY_MS) {
        this.send({ type: 'finished', finished: packer.take(), isLast: false })
        await setImmediate()
        started = reported = performance.now()
      }
      const problem = problems.problem(setup.points[point], realization)
      const choice = choiceAt(setup.points[point], setup.schemes[scheme])
      const builtIn = schemes[scheme]
      const result = builtIn
        ? solveAndAudit(system, builtIn, problem, choice.options, shared[scheme])
        : await (
            await this.runnerOf(system, choice, setup.launches[choice.scheme])
          ).solve(choice as AlgorithmChoice, problem, { point: setup.points[point], realization })
      const kept = keptOf(result, realization)
      packer.add({ trial: trialOf(result, realization), kept, cost: (performance.now() - started) / 1000 })
    }
    this.send({ type: 'finished', finished: packer.take(), isLast: true })
  }
}
