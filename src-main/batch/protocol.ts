import type { Gains } from '../../src-shared/channels/gains'
import type { SweepPoint } from '../../src-shared/study/plan'
import type { SchemeChoice } from '../../src-shared/study/study'
import type { Trial } from '../../src-shared/study/summary'
import type { Problem, Result } from '../../src-shared/systems/problem'
import type { Kept } from '../project/trial-store'

/** A trial, by its places in the plan's points and the study's schemes. */
export type TrialRef = [realization: number, point: number, scheme: number]

export interface Finished {
  trial: Trial
  kept?: Kept
  /** Seconds for the draw, the solver and the audit together. */
  cost: number
}

export interface BatchSetup {
  system: string
  /** Null where the gains are imported, and come with the trials. */
  seed: number | null
  points: SweepPoint[]
  schemes: SchemeChoice[]
}

export type Request =
  | { type: 'trials'; setup?: BatchSetup; trials: TrialRef[]; draws: Map<number, Gains> }
  | { type: 'solve'; system: string; choice: SchemeChoice; problem: Problem }

export type Message =
  | { type: 'ready' }
  /** The next trials of the request, in its order. */
  | { type: 'finished'; finished: Finished[]; isLast: boolean }
  | { type: 'solved'; result: Result }
  /** The process cannot do its work at all, so trying again is useless. */
  | { type: 'fault'; message: string }

/** A solver process as a host provides it. A message to a dead one is dropped. */
export interface SolverProcess {
  send(request: Request): void
  /** Ends it at once, whatever it is doing. */
  kill(): void
}

export interface SolverListener {
  message(message: Message): void
  /** Anything on the process's standard output. */
  heartbeat(): void
  exit(reason: string): void
}

export type SpawnSolver = (listener: SolverListener) => SolverProcess
