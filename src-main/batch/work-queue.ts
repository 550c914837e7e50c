import { gainCount } from '../../src-shared/channels/gains'
import type { Plan } from '../../src-shared/study/plan'
import type { TrialRef } from './protocol'

/** Long enough to hide the cost of a message, short enough to keep the processes level. */
const CHUNK_SECONDS = 0.1
const CHUNK_TRIALS = 1000
/** Imported draws travel with their chunk. */
const CHUNK_GAINS = 2e6
const ATTEMPTS = 3

/** Hands out trials in chunks sized by what they have cost so far, and takes back those that were lost. */
export class WorkQueue {
  private suspects: TrialRef[] = []
  private readonly dropped = new Set<number>()
  private readonly losses = new Map<TrialRef, number>()
  private readonly costByScheme: (number | undefined)[] = []
  private readonly costByPoint: (number | undefined)[][]
  private readonly drawsPerChunk: number
  private upcoming: IteratorResult<TrialRef>

  constructor(
    plan: Plan,
    private readonly trials: Iterator<TrialRef>
  ) {
    this.costByPoint = plan.points.map(() => [])
    this.drawsPerChunk = plan.channels ? CHUNK_GAINS / gainCount(plan.channels.size) : Infinity
    this.upcoming = trials.next()
  }

  /** Empty when nothing is left. A trial that was lost goes alone, so that blame falls on the right one. */
  take(): TrialRef[] {
    if (this.suspects.length > 0) return this.suspects.splice(0, 1)
    const chunk: TrialRef[] = []
    const draws = new Set<number>()
    for (let seconds = 0; !this.upcoming.done && chunk.length < CHUNK_TRIALS; this.upcoming = this.trials.next()) {
      const [realization, point, scheme] = this.upcoming.value
      if (this.dropped.has(scheme)) continue
      seconds += this.costByPoint[point][scheme] ?? this.costByScheme[scheme] ?? CHUNK_SECONDS / 2
      if (chunk.length > 0 && (seconds > CHUNK_SECONDS || draws.add(realization).size > this.drawsPerChunk)) break
      chunk.push(this.upcoming.value)
    }
    return chunk
  }

  /** Hands out no more of this scheme's trials. */
  drop(scheme: number): void {
    this.dropped.add(scheme)
    this.suspects = this.suspects.filter((trial) => trial[2] !== scheme)
  }

  recordCost([, point, scheme]: TrialRef, seconds: number): void {
    this.costByPoint[point][scheme] = this.costByScheme[scheme] = seconds
  }

  /** Queues lost trials again, and returns those that have had all their attempts. */
  giveBack(trials: TrialRef[], countsAsAttempt: boolean): TrialRef[] {
    return trials.filter((trial) => {
      if (this.dropped.has(trial[2])) return false
      const losses = (this.losses.get(trial) ?? 0) + Number(countsAsAttempt)
      this.losses.set(trial, losses)
      if (losses < ATTEMPTS) this.suspects.push(trial)
      return losses >= ATTEMPTS
    })
  }
}
