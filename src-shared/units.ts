import { log10, pow } from './numerics/elementary'

export type PowerUnit = 'dBW' | 'dBm' | 'W' | 'mW'

export const RATE_CHOICES = ['bit/s/Hz', 'Mbit/s'] as const
/** `SNR` is the transmit SNR, P/(K·noise), in dB. */
export const POWER_CHOICES = ['dBW', 'dBm', 'W', 'SNR'] as const

/** How rates and powers are shown. Where a choice is absent, they keep the system's own units. */
export interface Units {
  rate?: (typeof RATE_CHOICES)[number]
  power?: (typeof POWER_CHOICES)[number]
}

export const fromDb = (db: number): number => pow(10, db / 10)
export const toDb = (ratio: number): number => 10 * log10(ratio)

export function toWatts(value: number, unit: PowerUnit): number {
  if (unit === 'W') return value
  if (unit === 'mW') return value / 1000
  return fromDb(unit === 'dBm' ? value - 30 : value)
}

export function fromWatts(watts: number, unit: PowerUnit): number {
  if (unit === 'W') return watts
  if (unit === 'mW') return watts * 1000
  return toDb(watts) + (unit === 'dBm' ? 30 : 0)
}
