/** Sizes past which RelayLab refuses at once. A system may set a lower limit on subcarriers. */
export const LIMITS = {
  carriers: 16_384,
  sources: 32,
  relays: 64,
  destinations: 1024,
  /** Gains in one draw, over all links and subcarriers. */
  gains: 20_000_000,
  taps: 256,
  sweepPoints: 2500,
  schemes: 32,
  realizations: 10_000_000,
  trials: 50_000_000,
  workers: 256,
  studyFileBytes: 4 * 1024 * 1024
} as const

export function formatCount(count: number): string {
  return count.toLocaleString('en-US')
}
