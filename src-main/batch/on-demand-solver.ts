import { UserError } from '../../src-shared/errors'
import type { Declaration } from '../../src-shared/study/algorithm'
import type { Plan, SweepPoint } from '../../src-shared/study/plan'
import type { SchemeChoice } from '../../src-shared/study/study'
import type { Problem, Result } from '../../src-shared/systems/problem'
import { storedLaunch, type Launch } from '../algorithms/launch'
import type { Project } from '../project/project'
import { unpackRows } from './packed-rows'
import type { Label, LabelRequest, Message, OwnCode, Request, SpawnSolver } from './protocol'
import { SolverClient } from './solver-client'

/** One trial of a study. The point may have been changed by hand, and the choice has that point's options. */
export interface TrialRequest {
  plan: Plan
  point: SweepPoint
  realization: number
  choice: SchemeChoice
  problem: Problem
}

/** Solves single problems in turn, in a process that starts on first use and is replaced when lost. */
export class OnDemandSolver {
  private client?: SolverClient
  private queue: Promise<unknown> = Promise.resolve()
  private generation = 0

  constructor(
    private readonly spawn: SpawnSolver,
    private readonly timeoutSeconds?: number
  ) {}

  /** More like this one, each with a process of its own. */
  siblings(count: number): OnDemandSolver[] {
    return Array.from({ length: count }, () => new OnDemandSolver(this.spawn, this.timeoutSeconds))
  }

  /** For a built-in scheme. */
  async solve(system: string, choice: SchemeChoice, problem: Problem): Promise<Result> {
    return (await this.ask({ type: 'solve', system, choice, problem }, 'solved')).result
  }

  /** For any scheme. The user's code runs at the study's version; ask `whyNotRunnable` first. */
  async solveTrial({ algorithms }: Pick<Project, 'algorithms'>, trial: TrialRequest): Promise<Result> {
    const { plan, point, realization, choice, problem } = trial
    if (!choice.algorithm) return this.solve(plan.system.id, choice, problem)
    const launching = storedLaunch(algorithms, choice.algorithm)
    const request = launching.then((launch): Request => {
      return { type: 'solve', system: plan.system.id, choice, problem, code: { launch, place: { point, realization } } }
    })
    return (await this.ask(request, 'solved')).result
  }

  async label(request: LabelRequest): Promise<{ problem: Problem; solution: Label }[]> {
    const { labels } = await this.ask({ type: 'label', ...request }, 'labelled')
    return labels.map(({ problem, rows, ...label }) => ({
      problem,
      solution: { ...label, allocation: unpackRows(rows, problem.gains.relays) }
    }))
  }

  async check(
    { plan, point, realization, choice, problem }: TrialRequest,
    launch: Launch
  ): Promise<{ result: Result; printed: string }> {
    const code: OwnCode = { launch, place: { point, realization }, isCheck: true }
    const { result, printed = '' } = await this.ask(
      { type: 'solve', system: plan.system.id, choice, problem, code },
      'solved'
    )
    return { result, printed }
  }

  async declarationOf(system: string, launch: Launch): Promise<Declaration> {
    return (await this.ask({ type: 'load', system, launch }, 'loaded')).declaration
  }

  /** Ends the process and rejects whatever is waiting. A later `solve` starts afresh. */
  stop(): void {
    this.generation++
    this.client?.close()
  }

  private ask<Type extends Message['type']>(
    asked: Request | Promise<Request>,
    type: Type
  ): Promise<Extract<Message, { type: Type }>> {
    const { generation, queue } = this
    const answer = Promise.all([asked, queue]).then(async ([request]) => {
      if (generation !== this.generation) throw new UserError('the solver process was stopped')
      if (!this.client?.isAlive) this.client = new SolverClient(this.spawn, this.timeoutSeconds)
      const replies: Message[] = []
      await this.client.request(request, (message) => replies.push(message) > 0)
      const [reply] = replies
      if (reply.type !== type)
        throw new UserError(reply.type === 'refused' ? reply.message : 'the solver process gave no answer')
      return reply as Extract<Message, { type: Type }>
    })
    this.queue = Promise.allSettled([queue, answer]).then(() => undefined)
    return answer
  }
}
