// MATLAB drops an axis of length 1, so one source's gains come as a matrix, and one link's as a vector.
import { linkEnds, type Size } from '../channels/gains'
import { linksOf } from '../systems/problem-json'
import type { System } from '../systems/system'
import { product } from './arrays'
import { shapeOf } from './keys'

const isRegular = (value: unknown, [length, ...rest]: number[]): boolean =>
  length === undefined
    ? !Array.isArray(value)
    : Array.isArray(value) && value.length === length && value.every((entry) => isRegular(entry, rest))

const longAxes = (shape: number[]): string => shape.filter((length) => length !== 1).join()

/** The one network whose gains have these shapes once their single axes are gone. Several subcarriers come before one. */
export function sizeBehind(
  system: System,
  json: Record<string, unknown>,
  gains: Record<string, unknown>
): Size | undefined {
  const listed = (per: keyof Size): number | undefined => {
    const list = json[system.dataKeys.find((entry) => entry.per === per)?.key ?? '']
    return Array.isArray(list) ? list.length : undefined
  }
  const [sr, rd] = [gains.sr, gains.rd].map(shapeOf)
  const sources = listed('sources') ?? 1
  return [sr.findLast((length) => length > 1) ?? 1, 1]
    .map((carriers) => {
      const relays = product(sr) / (sources * carriers)
      return { sources, relays, destinations: product(rd) / (relays * carriers), carriers }
    })
    .find(
      (size) =>
        Object.values(size).every((count) => Number.isInteger(count) && count > 0) &&
        (['relays', 'destinations'] as const).every((per) => (listed(per) ?? size[per]) === size[per]) &&
        system.refuseSize(size) === null &&
        linksOf(system).every((link) => {
          const shape = shapeOf(gains[link])
          return (
            gains[link] !== undefined &&
            isRegular(gains[link], shape) &&
            longAxes(shape) === longAxes([...linkEnds(size, link), size.carriers])
          )
        })
    )
}

/** One link's values, nested as [sender][receiver][subcarrier]. */
export function withAllAxes(values: unknown, size: Size, link: 'sd' | 'sr' | 'rd'): unknown {
  const flat = [values].flat(8)
  const [senders, receivers] = linkEnds(size, link)
  if (flat.length !== senders * receivers * size.carriers) return values
  return Array.from({ length: senders }, (_, from) =>
    Array.from({ length: receivers }, (_, to) => {
      const start = (from * receivers + to) * size.carriers
      return flat.slice(start, start + size.carriers)
    })
  )
}
