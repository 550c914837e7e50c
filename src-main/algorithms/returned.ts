import { FieldError } from '../../src-shared/errors'
import { auditRecord, declaredProtocol, type Judging } from '../../src-shared/import/imported-result'
import { asList, isBlank, pickKeys } from '../../src-shared/import/keys'
import { canonical } from '../../src-shared/study/identity'
import { describeProtocol } from '../../src-shared/study/protocol'
import { matchWord, readText } from '../../src-shared/study/read-settings'
import { MENDED_METRIC } from '../../src-shared/study/summary'
import { STATUSES, type MetricValues, type Problem, type Result, type Trace } from '../../src-shared/systems/problem'
import { isRecord } from '../../src-shared/systems/problem-json'
import { unscored } from '../../src-shared/systems/solve'
import type { System } from '../../src-shared/systems/system'

const EXTRA_KEYS = ['allocation', 'metrics', 'traces', 'status', 'note', 'protocol'] as const
/** These name a trial's own columns, or rows of the exports. */
const RESERVED = new Set<string>(['objective', 'bound', 'gap', 'seconds', MENDED_METRIC, ...STATUSES])
const MOST = { metrics: 50, entries: 1024, traces: 20, steps: 100_000 }

/** Audits what the user's function returned: an allocation, alone or with metrics and traces. */
export function resultOf(system: System, problem: Problem, returned: unknown, judging: Judging): Result {
  if (returned === null || returned === undefined)
    throw new FieldError('', 'solve returned nothing; return an allocation')
  const extras = isRecord(returned) ? pickKeys(returned, EXTRA_KEYS) : {}
  const note = typeof extras.note === 'string' ? extras.note.slice(0, 500) : undefined
  if (extras.status === 'infeasible') return unscored('infeasible', note, 0)
  const protocol = declaredProtocol(system, extras)
  if (protocol && canonical(protocol) !== canonical(judging.rules)) {
    const fault = `is "${describeProtocol(protocol)}", but the file declares "${describeProtocol(judging.rules)}"`
    throw new FieldError('protocol', `${fault}; declare it once, as PROTOCOL`)
  }
  const allocation = extras.allocation !== undefined ? extras.allocation : withoutExtras(returned)
  if (typeof asList(allocation)[0] === 'number' && problem.gains.carriers > 1)
    throw new FieldError(
      '',
      'solve returned bare numbers; return one value with named columns, such as destination and source1'
    )
  const result = auditRecord(system, problem, { allocation, status: extras.status }, judging)
  if (result.objective === null) return result
  const metrics = { ...result.metrics, ...ownMetrics(system, result.metrics, extras.metrics) }
  return { ...result, note, metrics, traces: ownTraces(system, extras.traces) }
}

function withoutExtras(returned: unknown): unknown {
  if (!isRecord(returned)) return returned
  return Object.fromEntries(Object.entries(returned).filter(([key]) => !matchWord(key, EXTRA_KEYS)))
}

/** Every rate comes from the audit, so the code's own value under such a name is dropped. */
function ownMetrics(system: System, audited: MetricValues, raw: unknown): MetricValues {
  if (isBlank(raw)) return {}
  if (!isRecord(raw) || Object.keys(raw).length > MOST.metrics)
    throw new FieldError('metrics', `must map up to ${MOST.metrics} names to numbers`)
  const metrics: MetricValues = {}
  for (const [typed, value] of Object.entries(raw)) {
    const key = typed.trim().replace(/[\s.-]+/g, '_')
    const listed = system.metrics.find((metric) => metric.key === key)
    if (key in audited || listed?.unit === system.rateUnit || listed?.needsLaterSettings || value === null) continue
    if (!/^[a-z]\w{0,39}$/i.test(key) || RESERVED.has(key) || key in Object.prototype)
      throw new FieldError(
        'metrics',
        `"${typed.slice(0, 40)}" is taken or cannot name a metric; use letters, digits and _`
      )
    const values = numbersOf(value, `metrics.${key}`, MOST.entries)
    metrics[key] = Array.isArray(value) ? values : values[0]
  }
  return metrics
}

/** By name, or as a result lists them. The one called `objective` is in the objective's unit; each begins at the start. */
function ownTraces({ metrics: [objective] }: System, raw: unknown): Trace[] | undefined {
  if (isBlank(raw)) return undefined
  const isByName = isRecord(raw) && !('values' in raw && 'label' in raw)
  const listed = isByName ? Object.entries(raw).map(([label, values]) => ({ label, values })) : asList(raw)
  if (listed.length > MOST.traces || !listed.every(isRecord))
    throw new FieldError('traces', `must map up to ${MOST.traces} names to lists of numbers`)
  return listed.map((trace) => {
    const text = (key: string, fallback?: string): string => readText(trace[key] || fallback, `traces.${key}`, 100)
    const label = text('label')
    const isObjective = label.toLowerCase() === 'objective' || trace.isObjective === true
    return {
      label,
      isObjective,
      firstStep: isByName || trace.firstStep === 0 ? 0 : 1,
      unit: text('unit', isObjective ? objective.unit : ''),
      step: text('step', 'Iteration'),
      values: numbersOf(trace.values, `traces.${label}`, MOST.steps)
    }
  })
}

function numbersOf(raw: unknown, field: string, most: number): number[] {
  const values = asList(raw)
  if (values.length <= most && values.every((value) => value === null || ['number', 'boolean'].includes(typeof value)))
    return values.map((value) => (value === null ? NaN : Number(value)))
  throw new FieldError(field, `must be a number, or a list of up to ${most} numbers`)
}
