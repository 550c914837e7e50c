import type { Plan } from '../../src-shared/study/plan'
import { pointsByChannel } from '../../src-shared/study/problems'
import type { Launches } from '../algorithms/launch'
import { seriesKey } from '../project/stored-results'
import type { TrialStore } from '../project/trial-store'
import { FailingStart } from './failing-start'
import type { TrialRef } from './protocol'

/** One of `count` equal parts of a study; `index` runs from 0. */
export interface Shard {
  index: number
  count: number
}

/** For each point and scheme, in the plan's order: a flag for each realization, 1 where nothing is to be done. */
export type DoneFlags = Uint8Array[][]

export function storedFlags(store: TrialStore, plan: Plan): DoneFlags {
  const { schemes, realizations } = plan.study
  const seen = new Set<string>()
  return plan.points.map((_, point) =>
    schemes.map((choice) => {
      const key = seriesKey(plan, point, choice)
      // Two names for one scheme with the same options share their trials.
      const identity = JSON.stringify(key)
      if (seen.has(identity)) return new Uint8Array(realizations).fill(1)
      seen.add(identity)
      const series = store.find(key)
      return series ? store.stored(series, realizations) : new Uint8Array(realizations)
    })
  )
}

/** As `storedFlags`, with nothing to be done for code that may not run, or that fails from its start. */
export function flagsToRun(store: TrialStore, plan: Plan, launches: Launches): DoneFlags {
  const flags = storedFlags(store, plan)
  plan.study.schemes.forEach((choice, scheme) => {
    if (!choice.algorithm || (choice.scheme in launches && !FailingStart.of(store, plan, choice).cause)) return
    for (const byScheme of flags) byScheme[scheme].fill(1)
  })
  return flags
}

/** Whole realizations share their draws; with too few to go round, points are dealt out as well. */
function shardOf(realization: number, realizations: number, point: number, count: number): number {
  return (realizations >= 4 * count ? realization : realization + point * realizations) % count
}

/** Marks what belongs to other shards as done. Which shard a trial is in depends on the study alone. */
export function keepShard(flags: DoneFlags, { index, count }: Shard): DoneFlags {
  return flags.map((byScheme, point) =>
    byScheme.map((done) =>
      done.map((flag, realization) => (shardOf(realization, done.length, point, count) === index ? flag : 1))
    )
  )
}

export function countMissingByShard(flags: DoneFlags, count: number): number[] {
  const missing = new Array<number>(count).fill(0)
  flags.forEach((byScheme, point) => {
    for (const done of byScheme) {
      for (let realization = 0; realization < done.length; realization++) {
        missing[shardOf(realization, done.length, point, count)] += 1 - done[realization]
      }
    }
  })
  return missing
}

export const countMissing = (flags: DoneFlags): number => countMissingByShard(flags, 1)[0]

/** Realization by realization, so that all sweep points advance together and each draw is made once. */
export function* missingTrials(plan: Plan, flags: DoneFlags): Generator<TrialRef> {
  const points = pointsByChannel(plan.points)
  for (let realization = 0; realization < plan.study.realizations; realization++) {
    for (const point of points) {
      for (let scheme = 0; scheme < flags[point].length; scheme++) {
        if (!flags[point][scheme][realization]) yield [realization, point, scheme]
      }
    }
  }
}
