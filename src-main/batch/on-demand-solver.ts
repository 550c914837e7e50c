import { UserError } from '../../src-shared/errors'
import type { SchemeChoice } from '../../src-shared/study/study'
import type { Problem, Result } from '../../src-shared/systems/problem'
import type { SpawnSolver } from './protocol'
import { SolverClient } from './solver-client'

/** Solves single problems in turn, in a process that starts on first use and is replaced when lost. */
export class OnDemandSolver {
  private client?: SolverClient
  private queue: Promise<unknown> = Promise.resolve()
  private generation = 0

  constructor(
    private readonly spawn: SpawnSolver,
    private readonly timeoutSeconds?: number
  ) {}

  solve(system: string, choice: SchemeChoice, problem: Problem): Promise<Result> {
    const { generation } = this
    const result = this.queue.then(() => {
      if (generation !== this.generation) throw new UserError('the solver process was stopped')
      if (!this.client?.isAlive) this.client = new SolverClient(this.spawn, this.timeoutSeconds)
      return this.client.solve(system, choice, problem)
    })
    this.queue = result.catch(() => undefined)
    return result
  }

  /** Ends the process and rejects whatever is waiting. A later `solve` starts afresh. */
  stop(): void {
    this.generation++
    this.client?.close()
  }
}
