import { FieldError } from '../errors'
import { afPairing } from './af-pairing'
import { CONDITION_PARAMETERS } from './conditions'
import { downlink } from './downlink'
import { minPower } from './min-power'
import { multicell } from './multicell'
import { perNode } from './per-node'
import { standardMetrics } from './standard-metrics'
import type { Scheme, System } from './system'

/** Each with the conditions and metrics that all share. */
export const SYSTEMS: readonly System[] = [downlink, perNode, afPairing, minPower, multicell].map(
  (system: System): System => ({
    ...system,
    parameters: [...system.parameters, ...CONDITION_PARAMETERS],
    metrics: [...system.metrics, ...standardMetrics(system)]
  })
)

export function systemOf(id: unknown): System {
  return pick(SYSTEMS, id, 'system', 'system')
}

export function schemeOf(system: System, id: unknown, field = 'scheme'): Scheme {
  return pick(system.schemes, id, field, `scheme of ${system.id}`)
}

function pick<T extends { id: string }>(items: readonly T[], id: unknown, field: string, kind: string): T {
  const wanted = typeof id === 'string' ? id.trim().toLowerCase() : id
  const found = items.find((item) => item.id === wanted)
  if (found) return found
  const fault = id === undefined ? 'is missing' : `${JSON.stringify(id)} is not a ${kind}`
  throw new FieldError(field, `${fault}; choose from ${items.map((item) => item.id).join(', ')}`)
}
