import { estimateImported, type Channels } from '../channels/estimate'
import type { Gains } from '../channels/gains'
import { ChannelGenerator } from '../channels/generator'
import { metresPerUnit } from '../channels/propagation'
import { numberOf } from '../parameters'
import type { Problem } from '../systems/problem'
import { linksOf } from '../systems/problem-json'
import type { System } from '../systems/system'
import type { SweepPoint } from './plan'

/** A sweep over geometry comes back to each point's generator for every draw. */
const MOST_GENERATORS = 64

/** Makes a study's problems. It keeps the last draw, so ask in the order of `pointsByChannel`. */
export class ProblemSource {
  private readonly generators = new Map<string, ChannelGenerator>()
  private last?: { channelKey: string; realization: number; channels: Channels }

  /** `origin` is a seed, or a reader of imported channels. */
  constructor(
    private readonly system: System,
    private readonly origin: number | ((realization: number) => Gains)
  ) {}

  problem(point: SweepPoint, realization: number): Problem {
    const { channelKey } = point
    if (this.last?.channelKey !== channelKey || this.last.realization !== realization) {
      this.last = { channelKey, realization, channels: this.draw(point, realization) }
    }
    return { data: point.data, ...this.last.channels, ...point.conditions }
  }

  private draw({ channelKey, scenario }: SweepPoint, realization: number): Channels {
    const { system, origin } = this
    const correlation = numberOf(scenario, 'csiCorrelation')
    if (typeof origin !== 'number') return estimateImported(origin(realization), correlation, realization)
    const generator =
      this.generators.get(channelKey) ??
      new ChannelGenerator(scenario, linksOf(system), origin, metresPerUnit(system.parameters))
    if (this.generators.size < MOST_GENERATORS) this.generators.set(channelKey, generator)
    return generator.drawWithEstimate(realization, correlation)
  }
}

/** Indices of the points, with those that share their gains next to each other. */
export function pointsByChannel(points: readonly SweepPoint[]): number[] {
  const groups = new Map<string, number[]>()
  points.forEach(({ channelKey }, index) => {
    const group = groups.get(channelKey) ?? []
    groups.set(channelKey, group)
    group.push(index)
  })
  return [...groups.values()].flat()
}
