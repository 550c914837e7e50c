import type { Channels } from '../channels/estimate'

/** The budgets, weights or target rate of a problem, under their names in a problem file. */
export type ProblemData = Readonly<Record<string, number | readonly number[]>>

/** Under their names in a problem file. One that is left out changes nothing. */
export interface Conditions {
  /** Γ, linear: a symbol carries ln(1 + SNR/Γ). */
  snrGap?: number
  /** Linear: for goodput, a symbol is coded for its estimated SNR over this. */
  rateMargin?: number
  /** For energy efficiency: the watts that each active node draws, the amplifiers' efficiency, and the spacing in Hz. */
  circuitPower?: number
  amplifierEfficiency?: number
  spacing?: number
}

/** Solvers never write to a problem: one draw of the gains serves every scheme and sweep point. */
export type Problem<T extends ProblemData = ProblemData> = Readonly<{ data: T } & Channels & Conditions>

/** What one cell does on one slot-1 subcarrier. Powers are in watts. */
export interface SubcarrierAllocation {
  mode: 'direct' | 'relay'
  destination: number
  /** Who gets a direct row's slot-2 symbol, where that is not `destination`. Only pairing allows another. */
  destination2?: number
  first: number
  second: number
  source1: number
  source2: number
  relays: number[]
}

/** Project files store a status by its place in this list, so new ones go at the end. */
export const STATUSES = ['optimal', 'feasible', 'local', 'limit', 'infeasible', 'failed', 'invalid'] as const
export type Status = (typeof STATUSES)[number]

export const STATUS_LABELS: Record<Status, string> = {
  optimal: 'Optimal',
  feasible: 'Feasible',
  local: 'Local optimum',
  limit: 'Stopped at a limit',
  infeasible: 'Infeasible',
  failed: 'Failed',
  invalid: 'Breaks a constraint'
}

/** Whether a trial has an audited objective. The others are counted, never averaged. */
export function isScored(status: Status): boolean {
  return status !== 'infeasible' && status !== 'failed' && status !== 'invalid'
}

/** One quantity followed over an algorithm's steps, such as its price or its objective. */
export interface Trace {
  label: string
  unit: string
  /** What one step is: "Iteration", "Round", "Node". */
  step: string
  values: number[]
  /** The number of the first value: 0 where that is the start. Otherwise 1. */
  firstStep?: 0 | 1
  /** It follows the objective of the scheme's own allocation, so schemes can share a plot. */
  isObjective?: boolean
}

export type MetricValues = Record<string, number | number[]>

/** What a solver hands to the audit. It names no objective: only the audit does. */
export interface Solution {
  status: Exclude<Status, 'invalid'>
  allocation: SubcarrierAllocation[]
  /** A proven limit on what any allocation of this protocol reaches, in the objective's unit. */
  bound: number | null
  /** Why the solver stopped, where the status is not the whole story. */
  note?: string
  traces?: Trace[]
  /** Metrics that only the solver knows, such as rounds or messages. */
  counters?: MetricValues
  /** The allocation before optimisation. It is audited into `startObjective` and `startUserRates`. */
  start?: SubcarrierAllocation[]
}

export interface Result {
  status: Status
  objective: number | null
  bound: number | null
  /** All the work from gains to allocation. */
  seconds: number
  note?: string
  metrics: MetricValues
  traces?: Trace[]
  allocation: SubcarrierAllocation[]
}
