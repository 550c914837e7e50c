import { UserError } from '../../src-shared/errors'
import type { Message, Request, SolverProcess, SpawnSolver } from './protocol'

export const DEFAULT_TRIAL_TIMEOUT_SECONDS = 1800
/** Seconds of silence after which a process that had a heartbeat counts as frozen. */
const FROZEN_SECONDS = 10
const START_SECONDS = 60

/** The process died, froze or ran out of time. Another may do better. */
export class SolverLost extends UserError {
  constructor(
    reason: string,
    readonly wasReady: boolean
  ) {
    super(`the solver process ${reason}`)
  }
}

interface Pending {
  request: Request
  /** Returns true for the request's last message. */
  receive(message: Message): boolean
  resolve(): void
  reject(error: unknown): void
}

/** One solver process, and one request at a time. Every request settles. */
export class SolverClient {
  private readonly process: SolverProcess
  private readonly clock: NodeJS.Timeout
  private pending?: Pending
  private isReady = false
  /** Without a working heartbeat, silence is no sign of anything, and only the trial's timeout applies. */
  private hasBeaten = false
  private loss?: unknown
  // These count ticks, not wall time, so that a laptop's sleep does not look like a hang.
  private secondsSinceBeat = 0
  private secondsSinceMessage = 0

  constructor(
    spawn: SpawnSolver,
    private readonly timeoutSeconds = DEFAULT_TRIAL_TIMEOUT_SECONDS
  ) {
    this.process = spawn({
      message: (message) => this.receive(message),
      heartbeat: () => {
        this.hasBeaten = true
        this.secondsSinceBeat = 0
      },
      exit: (reason) => this.lose(`ended (${reason})`)
    })
    this.clock = setInterval(() => this.tick(), 1000).unref()
  }

  get isAlive(): boolean {
    return this.loss === undefined
  }

  request(request: Request, receive: Pending['receive']): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!this.isAlive) return reject(this.loss)
      this.pending = { request, receive, resolve, reject }
      this.secondsSinceMessage = 0
      if (this.isReady) this.process.send(request)
    })
  }

  close(): void {
    this.lose('was stopped')
  }

  private receive(message: Message): void {
    const { pending } = this
    this.secondsSinceBeat = this.secondsSinceMessage = 0
    if (message.type === 'ready') {
      this.isReady = true
      if (pending) this.process.send(pending.request)
    } else if (message.type === 'fault') {
      this.end(new UserError(`The solver process cannot work: ${message.message}`))
    } else if (pending?.receive(message)) {
      this.pending = undefined
      pending.resolve()
    }
  }

  private tick(): void {
    const mostSilence = !this.isReady ? START_SECONDS : this.hasBeaten ? FROZEN_SECONDS : Infinity
    if (++this.secondsSinceBeat > mostSilence) this.lose('stopped responding')
    else if (this.pending && this.isReady && ++this.secondsSinceMessage > this.timeoutSeconds) {
      this.lose(`was still on one trial after ${this.timeoutSeconds} s`)
    }
  }

  private lose(reason: string): void {
    this.end(new SolverLost(reason, this.isReady))
  }

  private end(loss: Error): void {
    if (!this.isAlive) return
    this.loss = loss
    clearInterval(this.clock)
    this.process.kill()
    this.pending?.reject(loss)
    this.pending = undefined
  }
}
