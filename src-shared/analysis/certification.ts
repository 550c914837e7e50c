import type { ShownScheme } from '../study/results'
import type { Scheme, System } from '../systems/system'
import { isWithin } from './bounds'

/** The built-in scheme that proves the tightest bound on a scheme's protocol, unless that is the scheme itself. */
export function certifierOf(system: System, { scheme, rules }: ShownScheme): Scheme | undefined {
  const fitting = system.schemes.filter((other) => other.boundsProtocol && isWithin(rules, other.rules))
  const isNarrower = (a: Scheme, b: Scheme): boolean => isWithin(a.rules, b.rules) && !isWithin(b.rules, a.rules)
  const tightest = fitting.find((candidate) => !fitting.some((other) => isNarrower(other, candidate)))
  return tightest?.id === scheme ? undefined : tightest
}
