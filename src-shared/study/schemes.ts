// A study's schemes, whether built in, the user's own code or imported.
import type { Settings } from '../parameters'
import { schemeOf } from '../systems/registry'
import type { Rules, Scheme, System } from '../systems/system'
import { algorithmOptions, fileNameOf } from './algorithm'
import { describeProtocol } from './protocol'
import type { ShownScheme } from './results'
import type { SchemeChoice } from './study'

/** Allocations imported under a name. `scheme` is the id that their trials are stored under. */
export interface ImportedScheme {
  name: string
  scheme: string
  /** The protocol that they declared, where it is not the system's own. */
  protocol?: Rules
}

/** All that is known of a scheme without running it. */
export function schemeFor(system: System, { name, scheme, algorithm }: SchemeChoice): Omit<Scheme, 'solve'> {
  if (!algorithm) return schemeOf(system, scheme)
  const { file, number, version, protocol } = algorithm
  const loaded = version === null ? 'not loaded yet' : `version ${number} (${version.slice(0, 8)})`
  return {
    id: scheme,
    label: name,
    summary: `Your code: ${fileNameOf(file)}, ${loaded}; ${describeProtocol(protocol)}.`,
    version: 1,
    rules: protocol,
    options: algorithmOptions(algorithm)
  }
}

export function shownScheme(system: System, choice: SchemeChoice | ImportedScheme, outdated = false): ShownScheme {
  const { name } = choice
  if (!('options' in choice)) {
    const rules = choice.protocol ?? system.rules
    const summary = `Imported allocations, scored by the same audit; ${describeProtocol(rules)}.`
    return { name, label: name, scheme: null, summary, rules, outdated }
  }
  const { id, label, summary, rules } = schemeFor(system, choice)
  return { name, label: name === id ? label : name, scheme: id, summary, rules, outdated }
}

/** The choice with the options that a sweep point sets. */
export function choiceAt<Choice extends SchemeChoice>({ options }: { options: Settings }, choice: Choice): Choice {
  const swept = Object.entries(options).filter(([key]) => typeof choice.options[key] === 'number')
  return swept.length === 0 ? choice : { ...choice, options: { ...choice.options, ...Object.fromEntries(swept) } }
}
