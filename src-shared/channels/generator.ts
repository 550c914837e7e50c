import { hypot } from '../numerics/elementary'
import { Random } from '../numerics/random'
import type { Settings } from '../parameters'
import { fromDb } from '../units'
import { noiseWatts } from './band'
import type { Channels } from './estimate'
import { Fading } from './fading'
import { emptyGains, isWantedLink, linkGains, LINKS, type Gains, type Link, type Size } from './gains'
import { drawPositions, LINK_ROLES, sizeOf, STREAMS } from './geometry'
import { propagationOf, type Propagation } from './propagation'
import { tapProfile } from './tap-profile'

/** What is the same on all subcarriers of one link in one realization. */
interface LargeScale {
  link: Link
  from: number
  to: number
  /** What follows a stream's purpose in its key. */
  key: number[]
  /** E|H_k|²/noise: path gain times shadowing, in 1/W. */
  meanGain: number
  ricianFactor: number
  lineOfSightPhase: number
}

/** Draws gains |H_k|²/noise. A link's random numbers depend only on the seed, the realization and its two ends. */
export class ChannelGenerator {
  private readonly size: Size
  private readonly propagations: Propagation[]
  private readonly actual: Fading
  private readonly estimated: Fading

  constructor(
    private readonly scenario: Settings,
    private readonly links: readonly Link[],
    private readonly seed: number,
    metresPerUnit = 1
  ) {
    const profile = tapProfile(scenario)
    this.size = sizeOf(scenario)
    this.propagations = links.map((link) => propagationOf(scenario, link, metresPerUnit))
    this.actual = new Fading(profile, this.size.carriers)
    this.estimated = new Fading(profile, this.size.carriers)
  }

  /** The true gains. */
  draw(realization: number): Gains {
    return this.drawWithEstimate(realization, 1).gains
  }

  /** Only the scattered part of a link is mistaken, so an estimate keeps its path loss, shadowing and line of sight. */
  drawWithEstimate(realization: number, correlation: number): Channels {
    const { actual, estimated } = this
    const gains = emptyGains(this.size)
    const estimate = correlation < 1 && {
      gains: emptyGains(gains),
      phaseErrors: new Float64Array(gains.rd.length)
    }
    for (const { link, from, to, key, meanGain, ricianFactor, lineOfSightPhase } of this.drawLargeScale(realization)) {
      actual.drawScattered(new Random(STREAMS.fading, ...key), ricianFactor)
      actual.transform(ricianFactor, lineOfSightPhase)
      actual.writeGains(meanGain, linkGains(gains, link, from, to))
      if (!estimate) continue
      estimated.drawScattered(new Random(STREAMS.estimate, ...key), ricianFactor)
      estimated.correlateWith(actual, correlation)
      estimated.transform(ricianFactor, lineOfSightPhase)
      estimated.writeGains(meanGain, linkGains(estimate.gains, link, from, to))
      if (link === 'rd')
        actual.writePhasesAgainst(estimated, linkGains({ ...gains, rd: estimate.phaseErrors }, link, from, to))
    }
    return estimate ? { gains: estimate.gains, truth: { gains, phaseErrors: estimate.phaseErrors } } : { gains }
  }

  drawLargeScale(realization: number, { withinCells = false } = {}): LargeScale[] {
    const { scenario, seed, size } = this
    const positions = drawPositions(scenario, seed, realization)
    const noise = noiseWatts(scenario)
    const drawn: LargeScale[] = []
    for (const [kind, link] of this.links.entries()) {
      const { pathGain, shadowingDb, ricianFactor } = this.propagations[kind]
      const [senders, receivers] = LINK_ROLES[link].map((role) => positions[role])
      senders.forEach(([fromX, fromY], from) =>
        receivers.forEach(([toX, toY], to) => {
          if (withinCells && !isWantedLink(size, link, from, to)) return
          const key = [seed, realization, LINKS.indexOf(link), from, to]
          const random = shadowingDb > 0 || ricianFactor > 0 ? new Random(STREAMS.largeScale, ...key) : null
          const shadowing = random ? fromDb(shadowingDb * random.normal()) : 1
          const lineOfSightPhase = random ? 2 * Math.PI * random.uniform() : 0
          const chance = (): number => new Random(STREAMS.lineOfSight, ...key).uniform()
          const meanGain = (pathGain(hypot(toX - fromX, toY - fromY), chance) * shadowing) / noise
          drawn.push({ link, from, to, key, meanGain, ricianFactor, lineOfSightPhase })
        })
      )
    }
    return drawn
  }
}
