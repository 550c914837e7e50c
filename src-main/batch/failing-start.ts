import type { Plan } from '../../src-shared/study/plan'
import { countTrials, type Trial } from '../../src-shared/study/summary'
import type { SchemeChoice } from '../../src-shared/study/study'
import { currentSeries } from '../project/study-series'
import type { TrialStore } from '../project/trial-store'
import { LOST_EVERY_TIME } from './protocol'

/** Code that fails on one odd draw goes on. A crash or a hang costs far more than an exception, so fewer are borne. */
const ENOUGH = { realizations: 3, errors: 60, losses: 6 }

/** Watches the first trials of the user's code. Where they all fail in one way, the rest would too. */
export class FailingStart {
  private readonly realizations = new Set<number>()
  private failures = 0
  private note?: string
  private isCleared = false

  /** From what is stored, so that a stopped scheme stays stopped until it changes or its failures are retried. */
  static of(store: TrialStore, plan: Plan, choice: SchemeChoice): FailingStart {
    const start = new FailingStart()
    const { realizations } = plan.study
    const series = choice.algorithm ? currentSeries(store, plan, choice) : []
    const hasOther = series.some(
      (one) => countTrials(store.summary(one, realizations), (status) => status !== 'failed') > 0
    )
    start.isCleared = !choice.algorithm || hasOther
    if (!start.isCleared)
      for (const one of new Set(series)) store.trials(one, 0, realizations).forEach((trial) => start.add(trial))
    return start
  }

  /** The error that stops the scheme, once it has been seen often enough. */
  get cause(): string | undefined {
    const most = this.note?.startsWith(LOST_EVERY_TIME) ? ENOUGH.losses : ENOUGH.errors
    const isEnough = this.realizations.size >= ENOUGH.realizations || this.failures >= most
    return !this.isCleared && isEnough ? this.note : undefined
  }

  add({ status, note = '', realization }: Trial): void {
    if (this.isCleared) return
    this.note ??= note
    this.isCleared = status !== 'failed' || kindOf(note) !== kindOf(this.note)
    this.failures++
    this.realizations.add(realization)
  }
}

/** The place and the words of an error, without the values in its message. */
const kindOf = (note: string): string => note.replace(/(?<!line \d*)-?\d[\d.]*(e[+-]?\d+)?/g, '')
