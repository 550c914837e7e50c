import type { Gains } from '../../src-shared/channels/gains'
import type { Declaration } from '../../src-shared/study/algorithm'
import type { SweepPoint } from '../../src-shared/study/plan'
import type { SchemeChoice } from '../../src-shared/study/study'
import type { Problem, Result } from '../../src-shared/systems/problem'
import type { TrialPlace } from '../algorithms/algorithm-runner'
import type { Launch, Launches } from '../algorithms/launch'
import type { PackedTrials } from './packed-trials'

/** A trial, by its places in the plan's points and the study's schemes. */
export type TrialRef = [realization: number, point: number, scheme: number]

export interface BatchSetup {
  system: string
  /** Null where the gains are imported, and come with the trials. */
  seed: number | null
  points: SweepPoint[]
  schemes: SchemeChoice[]
  launches: Launches
}

/** How to run the user's code on a single problem. A check gets an interpreter of its own, and all that it printed. */
export interface OwnCode {
  launch: Launch
  place: TrialPlace
  isCheck?: boolean
}

/** Trials of one scheme, for training data. Without `problem`, the solver process draws it from the seed. */
export interface LabelRequest {
  system: string
  seed: number
  launch?: Launch
  trials: { point: SweepPoint; realization: number; choice: SchemeChoice; problem?: Problem }[]
}

/** What training data keeps of a result. Only a scored one has rows. */
export type Label = Pick<Result, 'status' | 'objective' | 'bound' | 'note' | 'allocation'>

export type Request =
  | { type: 'trials'; setup?: BatchSetup; trials: TrialRef[]; draws: Map<number, Gains> }
  | { type: 'solve'; system: string; choice: SchemeChoice; problem: Problem; code?: OwnCode }
  | ({ type: 'label' } & LabelRequest)
  | { type: 'load'; system: string; launch: Launch }

export type Message =
  | { type: 'ready' }
  /** The next trials of the request, in its order. */
  | { type: 'finished'; finished: PackedTrials; isLast: boolean }
  | { type: 'solved'; result: Result; printed?: string }
  | { type: 'labelled'; labels: (Omit<Label, 'allocation'> & { problem: Problem; rows: Float64Array })[] }
  | { type: 'loaded'; declaration: Declaration }
  /** The user's code does not load. */
  | { type: 'refused'; message: string }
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

/** Begins the note of a trial whose process crashed or hung. Stored notes are recognised by it, so it cannot change. */
export const LOST_EVERY_TIME = 'on every attempt'
