import { setImmediate } from 'node:timers/promises'
import type { Gains } from '../../src-shared/channels/gains'
import { messageOf } from '../../src-shared/errors'
import { ProblemSource } from '../../src-shared/study/problems'
import { choiceAt } from '../../src-shared/study/schemes'
import { trialOf } from '../../src-shared/study/summary'
import { schemeOf, systemOf } from '../../src-shared/systems/registry'
import { solveAndAudit } from '../../src-shared/systems/solve'
import type { BatchSetup, Finished, Message, Request, TrialRef } from './protocol'

/** A crash loses no more finished work than this. */
const REPORT_EVERY_MS = 150
/** A slower trial keeps its allocation, so that the inspector need not solve it again. */
const KEEP_AFTER_SECONDS = 2

/** What a solver process does: draw the channel, solve, audit. It takes one request at a time. */
export class SolverService {
  private batch?: { setup: BatchSetup; problems: ProblemSource }
  private draws = new Map<number, Gains>()

  constructor(private readonly send: (message: Message) => void) {}

  async handle(request: Request): Promise<void> {
    try {
      if (request.type === 'trials') {
        if (request.setup) await this.begin(request.setup)
        this.draws = request.draws
        await this.run(request.trials)
      } else {
        const system = systemOf(request.system)
        const scheme = schemeOf(system, request.choice.scheme)
        await scheme.prepare?.()
        this.send({ type: 'solved', result: solveAndAudit(system, scheme, request.problem, request.choice.options) })
      }
    } catch (error) {
      this.send({ type: 'fault', message: messageOf(error) })
    }
  }

  private async begin(setup: BatchSetup): Promise<void> {
    const system = systemOf(setup.system)
    for (const { scheme } of setup.schemes) await schemeOf(system, scheme).prepare?.()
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
    const schemes = setup.schemes.map(({ scheme }) => schemeOf(system, scheme))
    let finished: Finished[] = []
    let reported = performance.now()
    for (const [realization, point, scheme] of trials) {
      if (performance.now() - reported > REPORT_EVERY_MS) {
        this.send({ type: 'finished', finished, isLast: false })
        finished = []
        await setImmediate()
        reported = performance.now()
      }
      const started = performance.now()
      const problem = problems.problem(setup.points[point], realization)
      const result = solveAndAudit(
        system,
        schemes[scheme],
        problem,
        choiceAt(setup.points[point], setup.schemes[scheme]).options
      )
      const isSlow = result.seconds > KEEP_AFTER_SECONDS && result.objective !== null
      const kept = isSlow ? { allocation: result.allocation, traces: result.traces } : undefined
      finished.push({ trial: trialOf(result, realization), kept, cost: (performance.now() - started) / 1000 })
    }
    this.send({ type: 'finished', finished, isLast: true })
  }
}
