import { log } from '../numerics/elementary'

/** The units in which systems store rates. A symbol carries ln(1 + SNR) over this many nats. */
export const NATS_PER_UNIT = {
  'nats per two slots': 1,
  'bits per two slots': Math.LN2,
  // These two are averages over both slots.
  'bit/s/Hz': log(4),
  'bits per OFDM symbol': log(4)
}

export type RateUnit = keyof typeof NATS_PER_UNIT

/** A stored rate in bit/s/Hz: per hertz of the whole band, averaged over both slots. */
export function spectralEfficiency({ rateUnit }: { rateUnit: RateUnit }, rate: number, carriers: number): number {
  return (rate * (NATS_PER_UNIT[rateUnit] / Math.LN2)) / (2 * carriers)
}
