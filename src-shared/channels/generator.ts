import { hypot } from '../numerics/elementary'
import { Random } from '../numerics/random'
import type { Settings } from '../parameters'
import { fromDb } from '../units'
import { noiseWatts } from './band'
import type { Channels } from './estimate'
import { Fading } from './fading'
import { emptyGains, isWantedLink, linkGains, LINKS, type Gains, type Link } from './gains'
import { drawPositions, LINK_ROLES, sizeOf, STREAMS } from './geometry'
import { propagationOf } from './propagation'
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
  constructor(
    private readonly scenario: Settings,
    private readonly links: readonly Link[],
    private readonly seed: number,
    private readonly metresPerUnit = 1
  ) {}

  /** The true gains. */
  draw(realization: number): Gains {
    return this.drawWithEstimate(realization, 1).gains
  }

  /** Only the scattered part of a link is mistaken, so an estimate keeps its path loss, shadowing and line of sight. */
  drawWithEstimate(realization: number, correlation: number): Channels {
    const size = sizeOf(this.scenario)
    const profile = tapProfile(this.scenario)
    const gains = emptyGains(size)
    const actual = new Fading(profile, size.carriers)
    const estimate = correlation < 1 && {
      fading: new Fading(profile, size.carriers),
      gains: emptyGains(size),
      phaseErrors: new Float64Array(gains.rd.length)
    }
    for (const { link, from, to, key, meanGain, ricianFactor, lineOfSightPhase } of this.drawLargeScale(realization)) {
      actual.drawScattered(new Random(STREAMS.fading, ...key), ricianFactor)
      actual.transform(ricianFactor, lineOfSightPhase)
      actual.writeGains(meanGain, linkGains(gains, link, from, to))
      if (!estimate) continue
      const { fading, phaseErrors } = estimate
      fading.drawScattered(new Random(STREAMS.estimate, ...key), ricianFactor)
      fading.correlateWith(actual, correlation)
      fading.transform(ricianFactor, lineOfSightPhase)
      fading.writeGains(meanGain, linkGains(estimate.gains, link, from, to))
      if (link === 'rd') actual.writePhasesAgainst(fading, linkGains({ ...gains, rd: phaseErrors }, link, from, to))
    }
    return estimate ? { gains: estimate.gains, truth: { gains, phaseErrors: estimate.phaseErrors } } : { gains }
  }

  drawLargeScale(realization: number, { withinCells = false } = {}): LargeScale[] {
    const { scenario, seed } = this
    const positions = drawPositions(scenario, seed, realization)
    const size = sizeOf(scenario)
    const noise = noiseWatts(scenario)
    const drawn: LargeScale[] = []
    for (const link of this.links) {
      const { pathGain, shadowingDb, ricianFactor } = propagationOf(scenario, link, this.metresPerUnit)
      const [senders, receivers] = LINK_ROLES[link].map((role) => positions[role])
      senders.forEach(([fromX, fromY], from) =>
        receivers.forEach(([toX, toY], to) => {
          if (withinCells && !isWantedLink(size, link, from, to)) return
          const key = [seed, realization, LINKS.indexOf(link), from, to]
          const random = new Random(STREAMS.largeScale, ...key)
          const shadowing = fromDb(shadowingDb * random.normal())
          const chance = (): number => new Random(STREAMS.lineOfSight, ...key).uniform()
          const meanGain = (pathGain(hypot(toX - fromX, toY - fromY), chance) * shadowing) / noise
          drawn.push({ link, from, to, key, meanGain, ricianFactor, lineOfSightPhase: 2 * Math.PI * random.uniform() })
        })
      )
    }
    return drawn
  }
}
