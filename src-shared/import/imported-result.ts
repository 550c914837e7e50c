import { FieldError } from '../errors'
import { formatNumber, plural } from '../format'
import { formatCount } from '../limits'
import type { Plan } from '../study/plan'
import { readProtocol } from '../study/protocol'
import { matchWord, readNumber, readText } from '../study/read-settings'
import { MENDED_METRIC } from '../study/summary'
import { audit } from '../systems/audit'
import { isScored, STATUSES, type Problem, type Result, type SubcarrierAllocation } from '../systems/problem'
import { auditImported, resultOfAudit, unscored } from '../systems/solve'
import type { Rules, System } from '../systems/system'
import { findNonFinite, readAllocation } from './allocation'
import { quoted } from './faults'
import { isBlank, pickKeys } from './keys'
import { hasFaintBottleneck, mendRoundOff } from './mend-round-off'

/** What an import of results stored. */
export interface ResultsReport {
  name: string
  /** Earlier results had this name, and are gone. */
  replaced: boolean
  /** How many problems the study has. */
  problems: number
  valid: number
  invalid: number
  /** Results that came with no allocation. */
  failed: number
  /** Valid results in which round-off was mended, and the largest relative change. */
  mended: number
  largestChange: number
  /** The first results that are not valid, each with its place in the file and the cause. */
  faults: string[]
}

/** Gives a function that finds a result's problem by its id, and refuses any other id or a second use of one. */
export function problemFinder({ points, study }: Plan): (id: unknown) => { point: number; realization: number } {
  const byKey = new Map(points.map(({ key }, point) => [key, point]))
  const taken = new Uint8Array(points.length * study.realizations)
  return (raw) => {
    if (raw === undefined) throw new FieldError('id', 'is missing; copy it from the problem into its result')
    const id = readText(Array.isArray(raw) && raw.length === 1 ? raw[0] : raw, 'id', 200).trim()
    const [, key, digits] = /^(\w+)-(\d+)$/.exec(id.toLowerCase()) ?? []
    const point = byKey.get(key)
    const realization = Number(digits)
    if (point === undefined) {
      const cause = 'it is from another study, or the settings or seed changed after the problems were exported'
      throw new FieldError('id', `${quoted(id)} is not a problem of "${study.name}": ${cause}`)
    }
    if (realization >= study.realizations) {
      throw new FieldError('id', `${quoted(id)} is past the study’s ${plural(study.realizations, 'realization')}`)
    }
    if (taken[point * study.realizations + realization]++) throw new FieldError('id', `${quoted(id)} is given twice`)
    return { point, realization }
  }
}

/** How the user's own allocations are read and judged. */
export interface Judging {
  rules: Rules
  /** The relative round-off that is mended. */
  tolerance: number
  firstIndex?: 0 | 1
}

/** The protocol that a result declares, by `protocol` or by `pairing`; undefined where it declares none. */
export function declaredProtocol(system: System, record: Record<string, unknown>): Rules | undefined {
  const { protocol, pairing } = pickKeys(record, ['protocol', 'pairing'])
  if (isBlank(protocol) && isBlank(pairing)) return undefined
  const rules = readProtocol(system, isBlank(protocol) ? undefined : protocol, 'protocol')
  return isBlank(pairing) ? rules : readProtocol(system, { ...rules, pairing }, 'protocol')
}

/** Scores one result of a file or of the user's code. Whatever it says of its own objective or bound is ignored. */
export function auditRecord(
  system: System,
  problem: Problem,
  record: Record<string, unknown>,
  judging: Judging
): Result {
  const given = pickKeys(record, ['allocation', 'seconds', 'status'])
  const seconds = isBlank(given.seconds) ? 0 : readNumber(given.seconds, { min: 0, max: 1e9 }, 's', 'seconds')
  if (given.allocation === undefined) throw new FieldError('allocation', 'is missing')
  const rows = isBlank(given.allocation) ? [] : readAllocation(given.allocation, { ...judging, size: problem.gains })

  // No rows would score 0 and pull the mean down, so they count only where the file says that it solved the problem.
  const status = typeof given.status === 'string' ? matchWord(given.status, STATUSES) : undefined
  if (rows.length === 0 && !(status && isScored(status))) {
    return unscored('failed', `no allocation is given${status ? ` (status ${status})` : ''}`, seconds)
  }
  const nonFinite = findNonFinite(rows)
  const result = nonFinite ? unscored('invalid', nonFinite, seconds) : auditMending(system, problem, rows, judging)
  // Only a bound can prove optimality, but a solver knows when it met its own limit.
  const isKept = result.status === 'feasible' && (status === 'limit' || status === 'local')
  return { ...result, seconds, status: isKept ? status : result.status }
}

function auditMending(system: System, problem: Problem, rows: SubcarrierAllocation[], judging: Judging): Result {
  const { rules, tolerance } = judging
  const checked = audit(system, rules, problem, rows)
  const strict = resultOfAudit(system, problem, rows, checked)
  if (tolerance === 0 || (strict.status !== 'invalid' && !hasFaintBottleneck(problem, rows, tolerance))) return strict
  if (!checked.valid && checked.violations.some(({ constraint }) => constraint === 'shape')) return strict
  const mended = mendRoundOff(system, rules, problem, rows, tolerance)
  const result = mended && auditImported(system, problem, mended.rows, 0, rules)
  if (!mended || !result || result.status === 'invalid') return strict
  return { ...result, metrics: { ...result.metrics, [MENDED_METRIC]: mended.change } }
}

export function describeMended(count: number, largest: number): string {
  return `Round-off was mended in ${plural(count, 'allocation')}; the largest change was ${formatNumber(largest, 2)} of the power.`
}

export function describeReport(report: ResultsReport): string {
  const { name, replaced, problems, valid, invalid, failed, mended, largestChange } = report
  const total = valid + invalid + failed
  const counts = [`${formatCount(valid)} valid`]
  if (invalid > 0) counts.push(`${formatCount(invalid)} invalid`)
  if (failed > 0) counts.push(`${formatCount(failed)} with no allocation`)
  return [
    `Imported ${plural(total, 'result')} as "${name}": ${counts.join(', ')}.`,
    mended > 0 ? describeMended(mended, largestChange) : '',
    total < problems ? `They cover ${formatCount(total)} of the study’s ${plural(problems, 'problem')}.` : '',
    replaced ? 'They replace the earlier results of that name.' : ''
  ]
    .filter(Boolean)
    .join(' ')
}

export function listedFaults({ faults, invalid, failed }: ResultsReport): string[] {
  const unlisted = invalid + failed - faults.length
  return unlisted > 0 ? [...faults, `…and ${formatCount(unlisted)} more, each stored with its cause.`] : faults
}
