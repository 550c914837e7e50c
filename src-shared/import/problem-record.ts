import { LINKS, type Size } from '../channels/gains'
import { FieldError } from '../errors'
import { CONDITION_KEYS } from '../systems/conditions'
import type { Problem } from '../systems/problem'
import { isRecord, parseProblem } from '../systems/problem-json'
import { systemOf } from '../systems/registry'
import type { System } from '../systems/system'
import { sizeBehind, withAllAxes } from './collapsed-axes'
import { asList, pickKeys } from './keys'

/** One problem of a file, with its keys in any letter case. */
export function readProblemRecord(record: Record<string, unknown>): { system: System; problem: Problem } {
  const system = systemOf(pickKeys(record, ['system']).system)
  const json = pickKeys(record, ['gains', 'truth', ...CONDITION_KEYS, ...system.dataKeys.map(({ key }) => key)])
  if (isRecord(json.gains)) json.gains = pickKeys(json.gains, LINKS, 'gains.')
  if (isRecord(json.truth)) {
    const truth = pickKeys(json.truth, ['gains', 'phaseErrors'], 'truth.')
    json.truth = isRecord(truth.gains) ? { ...truth, gains: pickKeys(truth.gains, LINKS, 'truth.gains.') } : truth
  }
  for (const { key, per } of system.dataKeys) if (per && typeof json[key] === 'number') json[key] = asList(json[key])
  try {
    return { system, problem: parseProblem(system, json) }
  } catch (error) {
    const size = error instanceof FieldError && isRecord(json.gains) ? sizeBehind(system, json, json.gains) : undefined
    if (!size) throw error
    return { system, problem: parseProblem(system, restored(json, size)) }
  }
}

function restored(json: Record<string, unknown>, size: Size): Record<string, unknown> {
  const links = (gains: unknown): unknown =>
    isRecord(gains) ? Object.fromEntries(LINKS.map((link) => [link, withAllAxes(gains[link], size, link)])) : gains
  const { truth } = json
  return {
    ...json,
    gains: links(json.gains),
    truth: isRecord(truth)
      ? { gains: links(truth.gains), phaseErrors: truth.phaseErrors && withAllAxes(truth.phaseErrors, size, 'rd') }
      : truth
  }
}
