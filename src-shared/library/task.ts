// One problem of a file, from its object to its result. The library and `relaylab solve` share it.
import { FieldError } from '../errors'
import { pickKeys } from '../import/keys'
import { readProblemRecord } from '../import/problem-record'
import type { Settings } from '../parameters'
import { readSettings } from '../study/read-settings'
import type { Problem, Result } from '../systems/problem'
import { schemeOf } from '../systems/registry'
import { solveAndAudit } from '../systems/solve'
import type { Scheme, System } from '../systems/system'

interface Task {
  system: System
  scheme: Scheme
  problem: Problem
  options: Settings
  /** What the result repeats of the problem. */
  labels: { id?: unknown; name?: unknown }
}

/** `chosenScheme` replaces the scheme that the record names. */
export function readTask(record: Record<string, unknown>, chosenScheme: unknown): Task {
  const { system, problem } = readProblemRecord(record)
  const given = pickKeys(record, ['scheme', 'options'])
  const scheme = schemeOf(system, chosenScheme ?? given.scheme ?? system.schemes[0].id)
  // A record's options belong to the scheme that it names.
  const isReplaced = typeof given.scheme === 'string' && given.scheme.trim().toLowerCase() !== scheme.id
  const options = readSettings(scheme.options ?? [], isReplaced ? {} : given.options, 'options')
  const refusal = scheme.refuse?.(problem.gains, options)
  if (refusal) throw new FieldError('scheme', refusal)
  return { system, scheme, problem, options, labels: pickKeys(record, ['id', 'name']) }
}

/** The keys come in the order in which they are printed. */
export async function solveTask({ system, scheme, problem, options, labels }: Task): Promise<Task['labels'] & Result> {
  await scheme.prepare?.()
  const { objective, bound, status, seconds, ...rest } = solveAndAudit(system, scheme, problem, options)
  return { ...labels, objective, bound, status, seconds, ...rest }
}
