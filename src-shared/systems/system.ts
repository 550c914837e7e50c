import type { Size } from '../channels/gains'
import type { Parameter, Settings } from '../parameters'
import type { Diagnostics } from './diagnostics'
import type { MetricValues, Problem, SubcarrierAllocation, Solution, ProblemData } from './problem'
import type { RateUnit } from './rate-units'
import type { SharedWork } from './shared-work'

/** What a protocol forbids. The audit enforces it. */
export interface Rules {
  /** Allows only this mode. */
  only?: SubcarrierAllocation['mode']
  /** The source stays silent in slot 2. */
  idleSecondSlot?: boolean
  /** Slot 2 may use another subcarrier than slot 1, and a direct row may serve another destination in it. */
  pairing?: boolean
  /** At most one relay forwards on a subcarrier. */
  singleRelay?: boolean
}

export interface Scheme<T extends ProblemData = ProblemData> {
  id: string
  label: string
  /** One line, shown where the scheme is chosen. */
  summary: string
  /** Raise it whenever results can change; older results are then kept apart and marked. */
  version: number
  rules: Rules
  /** Its bound holds for every allocation that `rules` allow, so other schemes can be measured against it. */
  boundsProtocol?: boolean
  options?: readonly Parameter[]
  /** Loads what `solve` needs, once in each process. */
  prepare?(): Promise<void>
  /** Why a problem of this size is refused before any work, or null. */
  refuse?(size: Size, options: Settings): string | null
  /** A pure function that always ends. Its limits count steps, never seconds, so results repeat. */
  solve(problem: Problem<T>, options: Settings, shared?: SharedWork): Solution
}

export interface Metric {
  key: string
  label: string
  unit: string
  /** Which way is better, where that has a meaning. */
  better?: 'higher' | 'lower'
  /** The value is a list, with one entry for each of these: "user", "cell". */
  per?: string
  /** Averaged in watts, then shown in this unit. */
  shownIn?: 'dBm'
  /** Works it out for a trial that was stored before this metric existed. Without this, a run adds it. */
  derive?(stored: MetricValues, objective: number): number | undefined
  /** Only settings or schemes that came with it give a value, so an older trial does not lack it. */
  needsLaterSettings?: boolean
  /** It tells nothing new while knowledge is perfect and there is no rate margin. */
  ofChannelKnowledge?: boolean
  /** It is proportional to the subcarrier spacing, so a point's `band.efficiencyScale` applies wherever it is shown. */
  growsWithSpacing?: boolean
  /** It is stored with seven digits, as lists are. */
  isStoredRounded?: boolean
}

/** A sum that a constraint limits: a power budget from above, or a target rate from below. */
export interface Budget {
  name: string
  used: number
  limit: number
  unit: string
  atLeast?: boolean
}

/** The system's own rate: as expected on the estimate, as the true channel supports it, and as it arrives. */
export interface Delivery {
  predictedRate: number
  supportedRate: number
  goodput: number
  /** The share of the symbols with power that are lost. */
  symbolOutage: number
  /** Their true SNR is below the one that they were coded for. A relayed symbol counts under slot 1. */
  lostSymbols: { row: number; slot: 1 | 2 }[]
}

/** What an allocation spends, in watts, and on what share of all cells' subcarriers one relay or more forwards. */
export interface Usage {
  totalPower: number
  leastRowPower: number
  mostRowPower: number
  relayedShare: number
  /** Several relays forward together. */
  cooperativeShare: number
}

/** An allocation as the signal model sees it, on the true channel. */
export interface Score {
  objective: number
  budgets: Budget[]
  /** Each row's and each destination's rate, unweighted, in the system's `rateUnit`. */
  rowRates: number[]
  userRates: number[]
  delivery: Delivery
  usage: Usage
  metrics: MetricValues
}

/** One key of a problem file. Every value is finite and not negative. */
export interface DataKey {
  key: string
  /** A list with one entry for each of these nodes; otherwise one number. */
  per?: Exclude<keyof Size, 'carriers'>
}

export interface Paper {
  authors: string
  title: string
  venue: string
  year: number
  doi?: string
}

export interface ModelPage {
  summary: string
  /** `tex` is for KaTeX; `plain` is the same in Unicode, for PDF reports. */
  equations: readonly { caption: string; tex: string; plain: string }[]
  assumptions: readonly string[]
  misprints: readonly string[]
}

/** Everything RelayLab knows of one system. Forms, sweeps, checks and tables are derived from it. */
export interface System<T extends ProblemData = ProblemData> {
  id: string
  label: string
  paper: Paper
  model: ModelPage
  parameters: readonly Parameter[]
  dataKeys: readonly DataKey[]
  /** The first is the default. A scheme's place here picks its colour, dash and marker. */
  schemes: readonly Scheme<T>[]
  /** The first has the key `objective`, and its `better` is the sense of the problem. New ones go at the end. */
  metrics: readonly [Metric, ...Metric[]]
  /** The most permissive protocol, under which imported allocations are audited. */
  rules: Rules
  rateUnit: RateUnit
  hasDirectLink: boolean
  maxCarriers: number
  /** The relative gap up to which a result counts as optimal. */
  gapTolerance: number
  /** Why the system cannot have these node counts, or null. */
  refuseSize(size: Size): string | null
  /** The problem data that a scenario gives. Throws a FieldError where it does not fit the size. */
  dataOf(scenario: Settings, size: Size): T
  /** For the inspector's charts of one problem. */
  diagnostics?: Diagnostics<T>
  /** Which relays may serve a destination, where not all may. */
  mayHelp?(size: Size, relay: number, destination: number): boolean
  /** The signal model, for well-formed rows. It shares no code with any solver. */
  score(problem: Problem<T>, rows: readonly SubcarrierAllocation[]): Score
}
