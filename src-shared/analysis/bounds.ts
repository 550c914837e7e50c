// The one rule by which a scheme is measured against a bound that another scheme proved.
import type { ShownScheme } from '../study/results'
import type { Rules, System } from '../systems/system'

/** Whether every allocation that `narrow` allows is allowed by `wide`. */
export function isWithin(narrow: Rules, wide: Rules): boolean {
  return (
    (!wide.only || wide.only === narrow.only) &&
    (!wide.idleSecondSlot || Boolean(narrow.idleSecondSlot) || narrow.only === 'relay') &&
    (!wide.singleRelay || Boolean(narrow.singleRelay) || narrow.only === 'direct') &&
    (!narrow.pairing || Boolean(wide.pairing))
  )
}

export const boundsItsProtocol = (system: System, { scheme }: ShownScheme): boolean =>
  system.schemes.some(({ id, boundsProtocol }) => id === scheme && boundsProtocol)

/** The other schemes whose bounds limit every allocation of the borrower's protocol. */
export function lendersFor(system: System, schemes: readonly ShownScheme[], borrower: ShownScheme): ShownScheme[] {
  return schemes.filter(
    (lender) =>
      lender.name !== borrower.name && boundsItsProtocol(system, lender) && isWithin(borrower.rules, lender.rules)
  )
}

const tightest = ({ metrics }: System, bounds: readonly number[]): number =>
  metrics[0].better === 'lower' ? Math.max(...bounds) : Math.min(...bounds)

/**
 * The bound that a trial is measured against: its own or, lacking one, the tightest that is lent.
 * NaN stands for none. `lender` indexes `lent`, and is −1 where nothing is borrowed.
 */
export function boundFor(system: System, own: number, lent: readonly number[]): { bound: number; lender: number } {
  const known = lent.filter((bound) => !Number.isNaN(bound))
  if (!Number.isNaN(own) || known.length === 0) return { bound: own, lender: -1 }
  const bound = tightest(system, known)
  return { bound, lender: lent.indexOf(bound) }
}
