import { cos, hypot, log, pow, sin } from '../numerics/elementary'
import { Random } from '../numerics/random'
import { numberOf, type Settings } from '../parameters'
import { fromDb, toWatts } from '../units'
import { emptyGains, linkGains, LINKS, type Gains, type Link } from './gains'
import { drawPositions, LINK_ROLES, sizeOf, STREAMS } from './geometry'
import { tapProfile } from './tap-profile'

function noiseWatts(scenario: Settings): number {
  return 'noiseDbm' in scenario
    ? toWatts(numberOf(scenario, 'noiseDbm'), 'dBm')
    : toWatts(numberOf(scenario, 'noiseDbw'), 'dBW')
}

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

/**
 * Draws gains |H_k|²/noise, with H_k = Σ_i h_i·exp(−2πj·k·turns_i) and E|H_k|² = (d/d₀)^−exponent × shadowing.
 * A link's random numbers depend only on the seed, the realization and the link's two ends.
 */
export class ChannelGenerator {
  private readonly tapDeviations: number[]
  private readonly lineOfSight: number
  private readonly firstTap: number
  private readonly cosines: Float64Array[]
  private readonly sines: Float64Array[]
  private readonly real: Float64Array
  private readonly imaginary: Float64Array

  constructor(
    private readonly scenario: Settings,
    private readonly links: readonly Link[],
    private readonly seed: number
  ) {
    const { powers, turns } = tapProfile(scenario)
    const factor = numberOf(scenario, 'ricianFactor')
    const length = numberOf(scenario, 'carriers')
    this.tapDeviations = powers.map((power) => Math.sqrt(power / (factor + 1)))
    this.lineOfSight = Math.sqrt(factor / (factor + 1))
    this.firstTap = turns.indexOf(Math.min(...turns))
    const [cosines, sines] = steering(turns, length)
    this.cosines = cosines
    this.sines = sines
    this.real = new Float64Array(length)
    this.imaginary = new Float64Array(length)
  }

  draw(realization: number): Gains {
    const { scenario, seed } = this
    const gains = emptyGains(sizeOf(scenario))
    const positions = drawPositions(scenario, seed, realization)
    const noise = noiseWatts(scenario)
    for (const link of this.links) {
      const [senders, receivers] = LINK_ROLES[link].map((role) => positions[role])
      senders.forEach(([fromX, fromY], from) =>
        receivers.forEach(([toX, toY], to) => {
          const key = [seed, realization, LINKS.indexOf(link), from, to]
          const largeScale = new Random(STREAMS.largeScale, ...key)
          const shadowing = fromDb(numberOf(scenario, 'shadowingDb') * largeScale.normal())
          const distance = hypot(toX - fromX, toY - fromY) / numberOf(scenario, 'referenceDistance')
          const mean = (pow(distance, -numberOf(scenario, 'exponent')) * shadowing) / noise
          this.fade(new Random(STREAMS.fading, ...key), 2 * Math.PI * largeScale.uniform())
          this.writePower(mean, linkGains(gains, link, from, to))
        })
      )
    }
    return gains
  }

  /** One frequency response of unit mean power. The line of sight arrives with the earliest tap. */
  private fade(random: Random, lineOfSightPhase: number): void {
    const { real, imaginary } = this
    real.fill(0)
    imaginary.fill(0)
    for (let tap = 0; tap < this.tapDeviations.length; tap++) {
      const magnitude = this.tapDeviations[tap] * Math.sqrt(-log(random.uniform()))
      const phase = 2 * Math.PI * random.uniform()
      const direct = tap === this.firstTap ? this.lineOfSight : 0
      const a = magnitude * cos(phase) + direct * cos(lineOfSightPhase)
      const b = magnitude * sin(phase) + direct * sin(lineOfSightPhase)
      const cosines = this.cosines[tap]
      const sines = this.sines[tap]
      for (let k = 0; k < real.length; k++) {
        real[k] += a * cosines[k] - b * sines[k]
        imaginary[k] += a * sines[k] + b * cosines[k]
      }
    }
  }

  private writePower(mean: number, target: Float64Array): void {
    const { real, imaginary } = this
    for (let k = 0; k < target.length; k++) target[k] = mean * (real[k] * real[k] + imaginary[k] * imaginary[k])
  }
}
