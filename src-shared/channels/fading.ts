import { atan2, cos, log, sin } from '../numerics/elementary'
import type { Random } from '../numerics/random'
import type { TapProfile } from './tap-profile'

let lastSteering: { key: string; table: Float64Array } | undefined

/**
 * cos and sin of each tap's phase on each subcarrier, as [pair of subcarriers][tap][subcarrier][cos, sin].
 * The points of a sweep over geometry share it, so the last table is kept.
 */
function steeringTable(turns: number[], carriers: number): Float64Array {
  const key = `${carriers}:${turns.join()}`
  if (lastSteering?.key !== key) {
    const table = new Float64Array(2 * carriers * turns.length)
    for (let k = 0; k < carriers; k++) {
      turns.forEach((turn, tap) => {
        const entry = 4 * ((k >> 1) * turns.length + tap) + 2 * (k & 1)
        table[entry] = cos(-2 * Math.PI * turn * k)
        table[entry + 1] = sin(-2 * Math.PI * turn * k)
      })
    }
    lastSteering = { key, table }
  }
  return lastSteering.table
}

/** One link's fading, of unit mean power: H_k = Σ_i h_i·exp(−2πj·k·turns_i). It is reused from link to link. */
export class Fading {
  private readonly steering: Float64Array
  private readonly earliestTap: number
  /** The scattered part of each tap, as real and imaginary parts in turn. */
  private readonly taps: number[] = []
  /** The same with the line of sight. */
  private readonly arriving: Float64Array
  /** With one spare entry where the number of subcarriers is odd. */
  private readonly real: Float64Array
  private readonly imaginary: Float64Array

  constructor(
    private readonly profile: TapProfile,
    carriers: number
  ) {
    const length = carriers + (carriers % 2)
    this.steering = steeringTable(profile.turns, length)
    this.arriving = new Float64Array(2 * profile.turns.length)
    this.earliestTap = profile.turns.indexOf(Math.min(...profile.turns))
    this.real = new Float64Array(length)
    this.imaginary = new Float64Array(length)
  }

  drawScattered(random: Random, ricianFactor: number): void {
    const { powers } = this.profile
    for (let tap = 0; tap < powers.length; tap++) {
      const magnitude = Math.sqrt(powers[tap] / (ricianFactor + 1)) * Math.sqrt(-log(random.uniform()))
      const phase = 2 * Math.PI * random.uniform()
      this.taps[2 * tap] = magnitude * cos(phase)
      this.taps[2 * tap + 1] = magnitude * sin(phase)
    }
  }

  /** Turns this scattered part, w, into ρ·h + √(1 − ρ²)·w. */
  correlateWith({ taps }: Fading, correlation: number): void {
    const rest = Math.sqrt(1 - correlation * correlation)
    for (let at = 0; at < taps.length; at++) this.taps[at] = correlation * taps[at] + rest * this.taps[at]
  }

  /** Sums the taps on each subcarrier. The line of sight arrives with the earliest. */
  transform(ricianFactor: number, lineOfSightPhase: number): void {
    const { real, imaginary, taps, arriving, steering } = this
    const lineOfSight = Math.sqrt(ricianFactor / (ricianFactor + 1))
    for (let at = 0; at < taps.length; at++) arriving[at] = taps[at]
    if (lineOfSight > 0) {
      arriving[2 * this.earliestTap] += lineOfSight * cos(lineOfSightPhase)
      arriving[2 * this.earliestTap + 1] += lineOfSight * sin(lineOfSightPhase)
    }
    // Two subcarriers at a time share the reading of each tap.
    for (let k = 0, entry = 0; k < real.length; k += 2) {
      let realFirst = 0
      let imaginaryFirst = 0
      let realSecond = 0
      let imaginarySecond = 0
      for (let at = 0; at < arriving.length; at += 2, entry += 4) {
        const a = arriving[at]
        const b = arriving[at + 1]
        realFirst += a * steering[entry] - b * steering[entry + 1]
        imaginaryFirst += a * steering[entry + 1] + b * steering[entry]
        realSecond += a * steering[entry + 2] - b * steering[entry + 3]
        imaginarySecond += a * steering[entry + 3] + b * steering[entry + 2]
      }
      real[k] = realFirst
      imaginary[k] = imaginaryFirst
      real[k + 1] = realSecond
      imaginary[k + 1] = imaginarySecond
    }
  }

  /** mean·|H_k|². */
  writeGains(mean: number, target: Float64Array): void {
    const { real, imaginary } = this
    for (let k = 0; k < target.length; k++) target[k] = mean * (real[k] * real[k] + imaginary[k] * imaginary[k])
  }

  /** ∠H_k less the other's, in radians. */
  writePhasesAgainst({ real: c, imaginary: d }: Fading, target: Float64Array): void {
    const { real: a, imaginary: b } = this
    for (let k = 0; k < target.length; k++) target[k] = atan2(b[k] * c[k] - a[k] * d[k], a[k] * c[k] + b[k] * d[k])
  }
}
