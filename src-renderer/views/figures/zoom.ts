import { valueAt, type Scale } from '../../../src-shared/figures/draw/scale'
import { roundOutwards, tidyStep } from '../../../src-shared/figures/draw/ticks'

/** The values between two fractions of an axis, rounded so that they are easy to edit. */
export function rangeBetween(scale: Scale, from: number, to: number): { min: number; max: number } {
  const [least, most] = [Math.min(from, to), Math.max(from, to)].map((fraction) => valueAt(scale, fraction))
  const [min, max] = scale.isLog
    ? [least, most].map((value) => Number(value.toPrecision(3)))
    : roundOutwards(least, most, tidyStep(most - least, 40, false))
  return { min, max }
}
