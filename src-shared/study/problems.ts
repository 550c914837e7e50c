import type { Gains } from '../channels/gains'
import { ChannelGenerator } from '../channels/generator'
import type { Problem } from '../systems/problem'
import { linksOf } from '../systems/problem-json'
import type { System } from '../systems/system'
import type { SweepPoint } from './plan'

/** Makes a study's problems. It keeps the last draw, so ask in the order of `pointsByChannel`. */
export class ProblemSource {
  private generator?: { channelKey: string; instance: ChannelGenerator }
  private last?: { channelKey: string; realization: number; gains: Gains }

  /** `origin` is a seed, or a reader of imported channels. */
  constructor(
    private readonly system: System,
    private readonly origin: number | ((realization: number) => Gains)
  ) {}

  problem(point: SweepPoint, realization: number): Problem {
    const { channelKey } = point
    if (this.last?.channelKey !== channelKey || this.last.realization !== realization) {
      this.last = { channelKey, realization, gains: this.draw(point, realization) }
    }
    return { data: point.data, gains: this.last.gains }
  }

  private draw({ channelKey, scenario }: SweepPoint, realization: number): Gains {
    if (typeof this.origin !== 'number') return this.origin(realization)
    if (this.generator?.channelKey !== channelKey) {
      this.generator = { channelKey, instance: new ChannelGenerator(scenario, linksOf(this.system), this.origin) }
    }
    return this.generator.instance.draw(realization)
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
