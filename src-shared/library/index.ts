// What `import … from 'relaylab'` gives. It must last: add to it sparingly, and never take away.
// The published types are this file's declarations, so they may name no type from another file.
import { FieldError } from '../errors'
import { readAllocation } from '../import/allocation'
import { pickKeys } from '../import/keys'
import { readProblemRecord } from '../import/problem-record'
import { presetStudy } from '../papers/presets'
import { planStudy } from '../study/plan'
import { ProblemSource } from '../study/problems'
import { readObject, readText } from '../study/read-settings'
import { readStudy } from '../study/read-study'
import { audit as auditRows } from '../systems/audit'
import { isRecord } from '../systems/problem-json'
import { resultOfAudit } from '../systems/solve'
import { problemRecords } from '../study/problem-records'
import { readTask, solveTask } from './task'

/** |h|² over the noise power, by [sender][receiver][subcarrier]. `af-pairing` has no `sd`. */
export interface Gains {
  sd?: number[][][]
  sr: number[][][]
  rd: number[][][]
}

/** One object of a problem file. Each system has its own keys among the budgets, weights and target rate. */
export interface Problem {
  system: string
  /** The system's first scheme where this is left out. */
  scheme?: string
  options?: Record<string, unknown>
  gains: Gains
  /** Watts: `downlink` and `af-pairing`. */
  power?: number
  /** Watts: `per-node`. */
  sourcePower?: number
  relayPowers?: number[]
  /** Watts: `multicell`. */
  cellPowers?: number[]
  /** One for each user of `downlink`, or each cell of `multicell`. */
  weights?: number[]
  /** Bits per OFDM symbol: `min-power`. */
  rate?: number
  /** Linear factors of at least 1. */
  snrGap?: number
  rateMargin?: number
  /** The channel as it is, where `gains` is an estimate. No scheme sees it. Radians, by [relay][destination][k]. */
  truth?: { gains: Gains; phaseErrors?: number[][][] }
  /** For the energy efficiency only: watts for each active node, a share of 1, and hertz. */
  circuitPower?: number
  amplifierEfficiency?: number
  spacing?: number
  [key: string]: unknown
}

export interface GeneratedProblem extends Problem {
  /** Put it in a result, and `relaylab import-results` finds the problem again. */
  id: string
  realization: number
  /** The swept values, by parameter. */
  sweep: Record<string, number>
  scheme: string
}

/** What one cell does on one slot-1 subcarrier. Indices start at 0, and powers are in watts. */
export interface SubcarrierAllocation {
  mode: 'direct' | 'relay'
  destination: number
  /** Who gets a direct row's slot-2 symbol, where that is not `destination`. */
  destination2?: number
  /** The subcarriers of the two slots. */
  first: number
  second: number
  /** The source's power in each slot. */
  source1: number
  source2: number
  /** Each relay's power in slot 2. */
  relays: number[]
}

export interface Result {
  /** The problem's own `id` and `name`, where it has them. */
  id?: unknown
  name?: unknown
  status: 'optimal' | 'feasible' | 'local' | 'limit' | 'infeasible' | 'failed' | 'invalid'
  /** From the audit; null where there is no valid allocation. */
  objective: number | null
  /** A proven limit on what the scheme's protocol can reach, or null. */
  bound: number | null
  seconds: number
  note?: string
  metrics: Record<string, number | number[]>
  traces?: { label: string; unit: string; step: string; values: number[] }[]
  allocation: SubcarrierAllocation[]
}

export interface Violation {
  constraint: string
  /** By how much it is broken, where that is a number. */
  amount?: number
  message: string
}

export type Audit = { metrics: Result['metrics']; violations: Violation[] } & (
  { valid: true; objective: number } | { valid: false; objective: null }
)

/** The object of a study file. */
export interface Study {
  system: string
  [key: string]: unknown
}

/**
 * Solves a problem and audits the answer, as `relaylab solve` does. `scheme` replaces the one that the problem names.
 * A malformed problem is rejected; a solver's failure comes back as a result with the status `failed`.
 */
export async function solve(problem: Problem, settings: { scheme?: string } = {}): Promise<Result> {
  const { scheme } = readObject(settings, ['scheme'], 'settings')
  const result: Result = await solveTask(readTask(asRecord(problem), scheme))
  return JSON.parse(JSON.stringify(result)) as Result
}

/** Checks an allocation, or a result's, against the system's constraints, and scores it from the signal model. */
export function audit(
  problem: Problem,
  allocation: readonly Partial<SubcarrierAllocation>[] | { allocation: readonly Partial<SubcarrierAllocation>[] }
): Audit {
  const { system, problem: parsed } = readProblemRecord(asRecord(problem))
  const rows = readAllocation((isRecord(allocation) && pickKeys(allocation, ['allocation']).allocation) || allocation, {
    size: parsed.gains,
    rules: system.rules
  })
  const checked = auditRows(system, system.rules, parsed, rows)
  if (!checked.valid) return { valid: false, objective: null, metrics: {}, violations: checked.violations }
  const { metrics } = resultOfAudit(system, parsed, rows, checked)
  return { valid: true, objective: checked.score.objective, metrics, violations: [] }
}

/**
 * The problems of a preset or a study, as `relaylab problems` writes them: one for each realization and sweep point.
 * Each is drawn when it is asked for. The settings replace the study's own.
 */
export function generate(
  study: string | Study,
  settings: { realizations?: number; seed?: number; scheme?: string } = {}
): Generator<GeneratedProblem, void, undefined> {
  const { realizations, seed, scheme } = readObject(settings, ['realizations', 'seed', 'scheme'], 'settings')
  const own = typeof study === 'string' ? presetStudy(study) : readStudy(asRecord(study, 'study'))
  if (own.channels !== null) {
    throw new FieldError('channels', 'are imported and live in a project; use "relaylab problems" on that project')
  }
  const plan = planStudy(
    readStudy({ ...own, realizations: realizations ?? own.realizations, seed: seed ?? own.seed }),
    []
  )
  const name = scheme === undefined ? undefined : readText(scheme, 'scheme', 200)
  const records = problemRecords(plan, new ProblemSource(plan.system, plan.study.seed), name)
  return records as Generator<GeneratedProblem, void, undefined>
}

function asRecord(value: unknown, field = 'problem'): Record<string, unknown> {
  if (isRecord(value) && !(Symbol.iterator in value)) return value
  const found = typeof value === 'string' ? 'text' : typeof value === 'object' && value ? 'a list' : String(value)
  throw new FieldError(field, `must be one object, not ${found}`)
}
