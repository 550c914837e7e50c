import { FieldError } from '../errors'
import { afPairing } from './af-pairing'
import { downlink } from './downlink'
import { minPower } from './min-power'
import { multicell } from './multicell'
import { perNode } from './per-node'
import type { Preset, Scheme, System } from './system'

export const SYSTEMS: readonly System[] = [downlink, perNode, afPairing, minPower, multicell]

export const PRESETS: readonly { system: System; preset: Preset }[] = SYSTEMS.flatMap((system) =>
  system.presets.map((preset) => ({ system, preset }))
)

export function systemOf(id: unknown): System {
  return pick(SYSTEMS, id, 'system', 'system')
}

export function schemeOf(system: System, id: unknown, field = 'scheme'): Scheme {
  return pick(system.schemes, id, field, `scheme of ${system.id}`)
}

export function findPreset(id: string | undefined): (typeof PRESETS)[number] | undefined {
  return PRESETS.find(({ preset }) => preset.id === id?.toLowerCase())
}

function pick<T extends { id: string }>(items: readonly T[], id: unknown, field: string, kind: string): T {
  const wanted = typeof id === 'string' ? id.trim().toLowerCase() : id
  const found = items.find((item) => item.id === wanted)
  if (found) return found
  const fault = id === undefined ? 'is missing' : `${JSON.stringify(id)} is not a ${kind}`
  throw new FieldError(field, `${fault}; choose from ${items.map((item) => item.id).join(', ')}`)
}
