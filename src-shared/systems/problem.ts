export interface Size {
  sources: number
  relays: number
  destinations: number
  carriers: number
}

/** |h|² over the noise power, in 1/W. Each array is flat, with the subcarrier running fastest. */
export interface Gains extends Size {
  /** [source][destination][k]; all zero in a system with no direct link. */
  sd: Float64Array
  /** [source][relay][k] */
  sr: Float64Array
  /** [relay][destination][k] */
  rd: Float64Array
}

/** The budgets, weights or target rate of a problem, under their names in a problem file. */
export type Terms = Readonly<Record<string, number | readonly number[]>>

/** Solvers never write to a problem: one draw of the gains serves every scheme and sweep point. */
export type Problem<T extends Terms = Terms> = Readonly<{ terms: T; gains: Gains }>

/** What one cell does on one slot-1 subcarrier. Powers are in watts. */
export interface Row {
  mode: 'direct' | 'relay'
  destination: number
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
}

export type MetricValues = Record<string, number | number[]>

/** What a solver hands to the audit. It names no objective: only the audit does. */
export interface Solution {
  status: Exclude<Status, 'invalid'>
  allocation: Row[]
  /** A proven limit on what any allocation of this protocol reaches, in the objective's unit. */
  bound: number | null
  /** Why the solver stopped, where the status is not the whole story. */
  note?: string
  traces?: Trace[]
  /** Metrics that only the solver knows, such as rounds or messages. */
  counters?: MetricValues
  /** The allocation before optimisation. It is audited into `startObjective` and `startUserRates`. */
  start?: Row[]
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
  allocation: Row[]
}

export function emptyGains({ sources, relays, destinations, carriers }: Size): Gains {
  return {
    sources,
    relays,
    destinations,
    carriers,
    sd: new Float64Array(sources * destinations * carriers),
    sr: new Float64Array(sources * relays * carriers),
    rd: new Float64Array(relays * destinations * carriers)
  }
}

export function gainCount({ sources, relays, destinations, carriers }: Size): number {
  return (sources * destinations + sources * relays + relays * destinations) * carriers
}

export const LINKS = ['sd', 'sr', 'rd'] as const
export type Link = (typeof LINKS)[number]

/** How many senders and receivers a kind of link has. */
export function linkEnds(size: Size, link: Link): [senders: number, receivers: number] {
  return [link === 'rd' ? size.relays : size.sources, link === 'sr' ? size.relays : size.destinations]
}

/** One link's gains over the subcarriers, as a view. */
export function linkGains(gains: Gains, link: Link, from: number, to: number): Float64Array {
  const start = (from * linkEnds(gains, link)[1] + to) * gains.carriers
  return gains[link].subarray(start, start + gains.carriers)
}
