import { atan2, cos, log, sin } from '../numerics/elementary'
import type { Random } from '../numerics/random'
import type { TapProfile } from './tap-profile'

/** cos and sin of each tap's phase on each subcarrier, [tap][k]. */
type Steering = [cosines: Float64Array[], sines: Float64Array[]]

let lastSteering: { key: string; tables: Steering } | undefined

/** A sweep over geometry makes a generator for every draw, so the last tables are kept. */
function steering(turns: number[], length: number): Steering {
  const key = `${length}:${turns.join()}`
  if (lastSteering?.key !== key) {
    const table = (wave: (angle: number) => number): Float64Array[] =>
      turns.map((turn) => Float64Array.from({ length }, (_, k) => wave(-2 * Math.PI * turn * k)))
    lastSteering = { key, tables: [table(cos), table(sin)] }
  }
  return lastSteering.tables
}

/** One link's fading, of unit mean power: H_k = Σ_i h_i·exp(−2πj·k·turns_i). It is reused from link to link. */
export class Fading {
  private readonly steering: Steering
  private readonly earliestTap: number
  /** The scattered part of each tap, as real and imaginary parts in turn. */
  private readonly taps: number[] = []
  private readonly real: Float64Array
  private readonly imaginary: Float64Array

  constructor(
    private readonly profile: TapProfile,
    carriers: number
  ) {
    this.steering = steering(profile.turns, carriers)
    this.earliestTap = profile.turns.indexOf(Math.min(...profile.turns))
    this.real = new Float64Array(carriers)
    this.imaginary = new Float64Array(carriers)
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
    const { real, imaginary, taps } = this
    const lineOfSight = Math.sqrt(ricianFactor / (ricianFactor + 1))
    real.fill(0)
    imaginary.fill(0)
    for (let tap = 0; 2 * tap < taps.length; tap++) {
      const isDirect = tap === this.earliestTap && lineOfSight > 0
      const a = taps[2 * tap] + (isDirect ? lineOfSight * cos(lineOfSightPhase) : 0)
      const b = taps[2 * tap + 1] + (isDirect ? lineOfSight * sin(lineOfSightPhase) : 0)
      const cosines = this.steering[0][tap]
      const sines = this.steering[1][tap]
      for (let k = 0; k < real.length; k++) {
        real[k] += a * cosines[k] - b * sines[k]
        imaginary[k] += a * sines[k] + b * cosines[k]
      }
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
