import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import type { Parameter, Settings } from '../parameters'
import { isRecord } from '../systems/problem-json'
import type { System } from '../systems/system'
import { schemeFor } from './schemes'
import type { SchemeChoice } from './study'

// Project files hold these keys, so they must never change for the same settings.

/** JSON with sorted keys: equal values give equal text. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    isRecord(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part
  )
}

/** 80 bits of SHA-256, in hex. */
export function digest(content: string | Uint8Array): string {
  return bytesToHex(sha256(typeof content === 'string' ? utf8ToBytes(content) : content)).slice(0, 20)
}

export function pickSettings(parameters: readonly Parameter[], settings: Settings): Settings {
  return Object.fromEntries(parameters.map(({ key }) => [key, settings[key]]))
}

/** The settings that a key is made of. A later parameter at its neutral value is left out, so older keys hold. */
export function keyedSettings(parameters: readonly Parameter[], settings: Settings): Settings {
  const keyed = parameters.filter(({ key, neutral }) => canonical(settings[key]) !== canonical(neutral))
  return pickSettings(keyed, settings)
}

/** A scheme's options, as its results are stored under them. */
export function optionsKey(system: System, choice: SchemeChoice): string {
  return canonical(keyedSettings(schemeFor(system, choice).options ?? [], choice.options))
}

/** Names one problem: a scenario's key and a realization. */
export function problemId(scenarioKey: string, realization: number): string {
  return `${scenarioKey}-${realization}`
}
