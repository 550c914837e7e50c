// What `relaylab.solve` and `relaylab.audit` ask for, from inside a scheme or through `relaylab answer`.
import { FieldError, messageOf } from '../../src-shared/errors'
import { readAllocation } from '../../src-shared/import/allocation'
import { isBlank } from '../../src-shared/import/keys'
import { readProblemRecord } from '../../src-shared/import/problem-record'
import { readTask, solveTask } from '../../src-shared/library/task'
import { readProtocol } from '../../src-shared/study/protocol'
import { audit } from '../../src-shared/systems/audit'
import type { SubcarrierAllocation } from '../../src-shared/systems/problem'
import { isRecord } from '../../src-shared/systems/problem-json'
import { resultOfAudit } from '../../src-shared/systems/solve'

type Call = Record<string, unknown>

/** Never rejects. A call from Octave has indices from 1, and gets its allocation as columns. */
export async function answerCall(call: Call): Promise<{ answer: unknown } | { error: string }> {
  try {
    return { answer: 'audit' in call ? auditOf(call) : await solutionOf(call) }
  } catch (error) {
    return { error: messageOf(error) }
  }
}

async function solutionOf(call: Call): Promise<unknown> {
  const { options, ...problem } = problemOf(call.solve)
  const scheme = given(call.scheme)
  // The options of a problem that names no scheme are those of the user's own code.
  const record = given(call.options)
    ? { ...problem, scheme: scheme ?? problem.scheme, options: call.options }
    : { ...problem, options: problem.scheme === undefined ? undefined : options }
  const result = await solveTask(readTask(record, scheme))
  return call.octave ? { ...result, allocation: columnsFromOne(result.allocation) } : result
}

function auditOf(call: Call): unknown {
  const { system, problem } = readProblemRecord(problemOf(call.audit))
  const rules = readProtocol(system, given(call.protocol), 'protocol')
  const raw = (isRecord(call.allocation) && call.allocation.allocation) || call.allocation
  const rows = readAllocation(raw, { size: problem.gains, rules, firstIndex: call.octave ? 1 : 0 })
  const checked = audit(system, rules, problem, rows)
  const { objective, metrics } = resultOfAudit(system, problem, rows, checked)
  return { valid: checked.valid, objective, metrics, violations: checked.valid ? [] : checked.violations }
}

function problemOf(raw: unknown): Record<string, unknown> {
  if (isRecord(raw)) return raw
  throw new FieldError('problem', 'must be one problem, with its system and gains')
}

const given = (value: unknown): unknown => (isBlank(value) ? undefined : value)

function columnsFromOne(rows: readonly SubcarrierAllocation[]): Record<string, unknown[]> {
  const column = (of: (row: SubcarrierAllocation) => unknown): unknown[] => rows.map(of)
  const isSplit = rows.some((row) => row.destination2 !== undefined)
  return {
    mode: column(({ mode }) => Number(mode === 'relay')),
    destination: column(({ destination }) => destination + 1),
    ...(isSplit && { destination2: column((row) => (row.destination2 ?? row.destination) + 1) }),
    first: column(({ first }) => first + 1),
    second: column(({ second }) => second + 1),
    source1: column(({ source1 }) => source1),
    source2: column(({ source2 }) => source2),
    relays: column(({ relays }) => relays)
  }
}
