import type { Rules } from '../systems/system'
import type { Plan } from './plan'
import type { Summary, Trial } from './summary'
import type { KeptTrace } from './traces'

/** A scheme as results show it: one of the study's own, or imported allocations. */
export interface ShownScheme {
  /** Unique in the study; the `scheme` column of exports. */
  name: string
  /** For legends and tables. */
  label: string
  /** The id of a built-in scheme or of a version of the user's code; null for imported allocations. */
  scheme: string | null
  /** One line on what it is. */
  summary: string
  /** The protocol under which its allocations are audited. */
  rules: Rules
  /** Some of its results come from another solver version. A run solves them again. */
  outdated: boolean
  /** In the window's state only: the user's file is not what the results come from. */
  code?: CodeState
}

export interface CodeState {
  state: 'changed' | 'not allowed' | 'unreadable'
  message?: string
}

/** A study's stored results. `point` indexes `plan.points`; realizations past the study's count are left out. */
export interface StudyResults {
  id: string
  plan: Plan
  /** The study's own schemes, then the imported ones. */
  schemes: ShownScheme[]
  /** Quick at any size. */
  summary(point: number, scheme: string): Summary
  /** Stored trials with a realization from `from` up to but not including `to`, in order. */
  trials(point: number, scheme: string, from?: number, to?: number): Trial[]
  /** Kept for the first realizations of an iterative scheme, and for slow trials. */
  traces(point: number, scheme: string, realization: number): KeptTrace[]
  /** One value for each realization, NaN where there is none. `name` is as for `trialValue`. */
  values(point: number, scheme: string, name: string): Float64Array
}
