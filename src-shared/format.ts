import type { Estimate } from './numerics/statistics'

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'

export function superscript(exponent: number): string {
  return String(exponent)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])
}

/** A number for people: 43.36, −0.5, 2.253×10⁻⁶, 10⁻³. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value > 0 ? '∞' : '−∞'
  const size = Math.abs(value)
  const sign = value < 0 ? '−' : ''
  if (size >= 10 ** digits && size < 1e6) return sign + size.toFixed(0)
  if (size === 0 || (size > 1e-3 && size < 1e6)) return sign + Number(size.toPrecision(digits))
  const [mantissa, exponent] = size
    .toExponential(digits - 1)
    .split('e')
    .map(Number)
  return `${sign}${mantissa === 1 ? '' : `${mantissa}×`}10${superscript(exponent)}`
}

export function withUnit(text: string, unit: string): string {
  return unit === '' || unit === '%' ? text + unit : `${text} ${unit}`
}

/** "32.7% (31.9 to 33.4)". */
export function formatEstimate({ mean, low, high }: Estimate, unit = '', digits = 3): string {
  const interval =
    low === null || high === null ? 'one draw' : `${formatNumber(low, digits)} to ${formatNumber(high, digits)}`
  return `${withUnit(formatNumber(mean, digits), unit)} (${interval})`
}

/** "Total power (dBW)". */
export function labelWithUnit({ label, unit }: { label: string; unit: string }): string {
  return unit ? `${label} (${unit})` : label
}

export function formatDuration(seconds: number): string {
  if (seconds < 1) return 'under 1 s'
  const whole = Math.round(seconds)
  if (whole < 90) return `${whole} s`
  const minutes = Math.round(seconds / 60)
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`
}
