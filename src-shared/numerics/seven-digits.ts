/** 10⁰ … 10²², the powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`))

/** `Number(value.toPrecision(7))` to the bit, mostly without the slow detour through text. */
export function sevenDigits(value: number): number {
  if (value === 0) return 0
  for (const scale of POWERS_OF_TEN) {
    const scaled = value * scale
    if (scaled < 1e6) continue
    const digits = Math.round(scaled)
    // The product is off by less than 10⁻⁹, which matters only near a tie. The division rounds as parsing does.
    if (scaled < 1e7 && Math.abs(scaled - digits) < 0.499) return digits / scale
    break
  }
  return Number(value.toPrecision(7))
}
