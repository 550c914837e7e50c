import type { ShownScheme } from '../study/results'
import { excludesZero, isTie, quickGain, sharedMeans, type Pair } from './comparison'
import { senseOf } from './metrics'
import type { SweepLine } from './sweep-lines'

export interface Crossing {
  /** On the main axis, by linear interpolation of the difference of the means. */
  x: number
  /** The sweep points on either side. */
  between: [number, number]
  aheadBelow: ShownScheme
  aheadAbove: ShownScheme
  /** Each side's largest lead has an interval that excludes zero. */
  isClear: boolean
}

interface Lead {
  point: number
  difference: number
  relative: number
}

/** Where the better of two schemes changes along the main axis. Points at which they tie belong to neither side. */
export function crossings(pair: Pair, line: SweepLine): Crossing[] {
  const { points, system } = pair.results.plan
  const stretches: Lead[][] = []
  for (const point of line.points) {
    const means = sharedMeans(pair, point)
    if (!means || isTie(system, ...means)) continue
    const difference = senseOf(pair.metric) * (means[0] - means[1])
    const lead = { point, difference, relative: Math.abs(difference) / Math.max(...means.map(Math.abs)) }
    const current = stretches.at(-1)
    if (current && current[0].difference > 0 === difference > 0) current.push(lead)
    else stretches.push([lead])
  }
  if (stretches.length < 2) return []

  const isClear = stretches.map((leads) => {
    const gain = quickGain(pair, leads.reduce((most, lead) => (lead.relative > most.relative ? lead : most)).point)
    return gain !== null && excludesZero(gain)
  })
  return stretches.slice(1).map(([after], index) => {
    const before = stretches[index][stretches[index].length - 1]
    const [from, to] = [before, after].map(({ point }) => points[point].at[0])
    const [aheadBelow, aheadAbove] = after.difference < 0 ? [pair.scheme, pair.baseline] : [pair.baseline, pair.scheme]
    return {
      x: from + ((to - from) * before.difference) / (before.difference - after.difference),
      between: [before.point, after.point],
      aheadBelow,
      aheadAbove,
      isClear: isClear[index] && isClear[index + 1]
    }
  })
}
