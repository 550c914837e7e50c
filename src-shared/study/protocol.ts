import { FieldError } from '../errors'
import { isRecord } from '../systems/problem-json'
import type { Rules, System } from '../systems/system'
import { matchWord, readObject, readWord } from './read-settings'

const SWITCHES = ['idleSecondSlot', 'pairing', 'singleRelay'] as const

const NAMED: Record<string, Rules> = {
  hse: { idleSecondSlot: false },
  lse: { idleSecondSlot: true },
  fr: { only: 'relay' },
  pairing: { pairing: true }
}

/**
 * The protocol that a user's allocations declare: the id of a scheme, whose rules they follow, a protocol's name,
 * or rules to lay over the system's own. Rules that are off are left out, so equal protocols are equal objects.
 */
export function readProtocol(system: System, raw: unknown, field: string): Rules {
  const rules = raw === undefined || raw === null ? system.rules : declaredRules(system, raw, field)
  const loosest = [system, ...system.schemes].map((holder) => holder.rules)
  if (rules.pairing && !loosest.some(({ pairing }) => pairing))
    throw new FieldError(field, `${system.id} has no subcarrier pairing`)
  if (rules.only !== 'relay' && loosest.every(({ only }) => only === 'relay'))
    throw new FieldError(field, `${system.id} has no direct mode`)
  if (!rules.singleRelay && loosest.every(({ singleRelay }) => singleRelay))
    throw new FieldError(field, `in ${system.id} only one relay forwards on a subcarrier`)
  return Object.fromEntries(Object.entries(rules).filter(([, value]) => value))
}

function declaredRules(system: System, raw: unknown, field: string): Rules {
  if (!isRecord(raw)) {
    const ids = system.schemes.map(({ id }) => id)
    const name = readWord(raw, [...new Set([...ids, ...Object.keys(NAMED)])], field)
    return system.schemes.find(({ id }) => id === name)?.rules ?? { ...system.rules, ...NAMED[name] }
  }
  const given = readObject(raw, ['only', ...SWITCHES], field)
  const rules = { ...system.rules }
  if (given.only) rules.only = readWord(given.only, ['direct', 'relay'] as const, `${field}.only`)
  for (const key of SWITCHES) {
    if (given[key] === undefined) continue
    const word = matchWord(String(given[key]), ['false', '0', 'true', '1'])
    if (!word) throw new FieldError(`${field}.${key}`, 'must be true or false')
    rules[key] = word === 'true' || word === '1'
  }
  return rules
}

/** "both modes, slot 2 idle in direct mode, with pairing". */
export function describeProtocol({ only, idleSecondSlot, pairing, singleRelay }: Rules): string {
  return [
    { direct: 'never relayed', relay: 'always relayed', any: 'both modes' }[only ?? 'any'],
    idleSecondSlot && 'slot 2 idle in direct mode',
    singleRelay && 'one relay at a time',
    pairing && 'with pairing'
  ]
    .filter(Boolean)
    .join(', ')
}
