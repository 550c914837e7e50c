import { fromWatts, toWatts, type PowerUnit } from '../units'

const POWER_UNITS: readonly PowerUnit[] = ['dBW', 'dBm', 'W', 'mW']
const QUANTITY = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s*(.*)$/i

export type Reading = { value: number } | { fault: string }

/**
 * Reads a typed number into `unit`. It takes a decimal comma and the field's own unit;
 * a field in dBW or dBm takes any power unit.
 */
export function readQuantity(text: string, unit: string): Reading {
  const typed = text.trim().replaceAll('−', '-')
  const [, digits, typedUnit] = QUANTITY.exec(typed) ?? []
  if (digits === undefined)
    return { fault: typed === '' ? 'needs a number' : `"${typed.slice(0, 40)}" is not a number` }
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    return {
      fault: `"${digits}" can be read two ways; write ${digits.replace(',', '')} or ${digits.replace(',', '.')}`
    }
  }
  const value = Number(digits.replace(',', '.'))
  if (typedUnit === '' || typedUnit.toLowerCase() === unit.toLowerCase()) return { value }

  const to = POWER_UNITS.find((candidate) => candidate === unit)
  if (!to) return { fault: `"${typed.slice(0, 40)}" is not a number${unit ? ` in ${unit}` : ''}` }
  // MW would be megawatts.
  const from = POWER_UNITS.find(
    (candidate) => candidate.toLowerCase() === typedUnit.toLowerCase() && typedUnit !== 'MW'
  )
  if (!from) return { fault: `"${typedUnit.slice(0, 20)}" is not a power unit; use ${POWER_UNITS.join(', ')}` }
  const watts = toWatts(value, from)
  return watts > 0 ? { value: tidy(fromWatts(watts, to)) } : { fault: `a power in ${from} must be above 0` }
}

/** Drops rounding noise, so that 0.1 + 0.2 and a typed 0.3 are one sweep point. */
export function tidy(value: number): number {
  return Math.abs(value) < 1e-300 ? 0 : Number(value.toPrecision(13))
}
