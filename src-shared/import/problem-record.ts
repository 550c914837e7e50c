import { LINKS } from '../channels/gains'
import type { Problem } from '../systems/problem'
import { isRecord, parseProblem } from '../systems/problem-json'
import { systemOf } from '../systems/registry'
import type { System } from '../systems/system'
import { asList, pickKeys } from './keys'

/** One problem of a file, with its keys in any letter case. */
export function readProblemRecord(record: Record<string, unknown>): { system: System; problem: Problem } {
  const system = systemOf(pickKeys(record, ['system']).system)
  const json = pickKeys(record, ['gains', ...system.dataKeys.map(({ key }) => key)])
  if (isRecord(json.gains)) json.gains = pickKeys(json.gains, LINKS, 'gains.')
  for (const { key, per } of system.dataKeys) if (per && typeof json[key] === 'number') json[key] = asList(json[key])
  return { system, problem: parseProblem(system, json) }
}
