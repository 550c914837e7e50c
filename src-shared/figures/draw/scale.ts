import type { FigureAxis } from '../figure'
import { clamp } from './canvas'
import { linearTicks, logTicks, roundOutwards, roundOutwardsLog, tidyStep, type Tick } from './ticks'

export type Range = [min: number, max: number]

export interface Scale {
  min: number
  max: number
  isLog: boolean
  ticks: Tick[]
}

/** Values are held within this many axis lengths of the axis, since TeX overflows on a far-off point. */
const REACH = 20
/** A smaller relative spread is rounding noise, and is drawn as a constant. */
const NOISE = 1e-9

export const isLogAxis = ({ scale, categories }: FigureAxis): boolean => scale === 'log' && !categories

/** To and from the space in which an axis is linear. */
export const warp = (isLog: boolean, value: number): number => (isLog ? Math.log10(Math.max(0, value)) : value)
export const unwarp = (isLog: boolean, value: number): number => (isLog ? 10 ** value : value)

/** Longer at each end by a share of its length. An empty range or a single value stays as it is. */
export function widened(range: Range, share: number, isLog: boolean): Range {
  const [min, max] = range.map((end) => warp(isLog, end))
  return max > min ? [unwarp(isLog, min - share * (max - min)), unwarp(isLog, max + share * (max - min))] : range
}

/** 0 at the start of the axis and 1 at its end. */
export function fractionOf({ min, max, isLog }: Scale, value: number): number {
  const start = warp(isLog, min)
  return clamp((warp(isLog, value) - start) / (warp(isLog, max) - start), -REACH, REACH)
}

export function valueAt({ min, max, isLog }: Scale, fraction: number): number {
  return unwarp(isLog, warp(isLog, min) * (1 - fraction) + warp(isLog, max) * fraction)
}

/** The limits that the user set, less those that the axis cannot have. */
export function limitsOf(axis: FigureAxis): { min?: number; max?: number } {
  const [min, max] = [axis.min, axis.max].map((limit) =>
    typeof limit === 'number' && Number.isFinite(warp(isLogAxis(axis), limit)) ? limit : undefined
  )
  return min !== undefined && max !== undefined && isFlat([min, max]) ? {} : { min, max }
}

const isFlat = ([min, max]: Range): boolean => !(max - min > NOISE * Math.max(-min, max, 1e-280))

/** Ends on ticks, or between them where reaching the next would leave much of the axis empty. */
function snugEnds(min: number, max: number, step: number): Range {
  const span = max - min
  const coarse = roundOutwards(min, max, step)
  const fine = roundOutwards(Math.max(coarse[0], min - span / 50), Math.min(coarse[1], max + span / 50), step / 5)
  return [min - coarse[0] > span / 6 ? fine[0] : coarse[0], coarse[1] - max > span / 6 ? fine[1] : coarse[1]]
}

/** An axis over the data's `extent`, with at most `count` parts. `isRounded` widens it to round ends. */
export function scaleFor(axis: FigureAxis, extent: Range, count: number, isRounded: boolean): Scale {
  const limits = limitsOf(axis)
  const isLog = isLogAxis(axis)
  const isInteger = axis.integer ?? false
  if (axis.categories) {
    const whole: Range = [-0.5, Math.max(1, axis.categories.length) - 0.5]
    const limited: Range = [limits.min ?? whole[0], limits.max ?? whole[1]]
    const [min, max] = isFlat(limited) ? whole : limited
    const ticks = axis.categories.map((label, value) => ({ value, label }))
    return { min, max, isLog, ticks: ticks.filter(({ value }) => value >= min && value <= max) }
  }

  let [min, max]: Range = [limits.min ?? extent[0], limits.max ?? extent[1]]
  if (isFlat([min, max])) {
    const centre = limits.min ?? limits.max ?? (Number.isFinite(min) ? min : isLog ? 1 : 0)
    const half = Math.max(Math.abs(centre) / 10, isInteger || Math.abs(centre) < 1e-270 ? 1 : 0)
    min = limits.min ?? (isLog ? centre / 2 : centre - half)
    max = limits.max ?? (isLog ? centre * 2 : centre + half)
  }
  const step = tidyStep(max - min, count, isInteger)
  if (isRounded) {
    const ends = isLog && max / min > 2 ? roundOutwardsLog(min, max) : snugEnds(min, max, step)
    min = limits.min ?? (isLog && ends[0] <= 0 ? min : ends[0])
    max = limits.max ?? ends[1]
  }

  return {
    min,
    max,
    isLog,
    ticks: isLog ? logTicks(min, max, count, isInteger) : linearTicks(min, max, step, isInteger)
  }
}
