// The assignment's passes over one row, four entries at a time. They run up to three entries past `count`.
// pmin(a, b) and pmax(a, b) give a unless b beats it, so a NaN stays in the first place and is ignored in the second.
import { Doubles, Integers } from './arrays'

/** Raises each dual to its entry less `subtrahend`. */
export function raiseToDifference(duals: Doubles, entries: Doubles, subtrahend: f64, count: i32): void {
  const less = f64x2.splat(subtrahend)
  for (let at = 0; at < count; at += 2) duals.setTwo(at, f64x2.pmax(duals.two(at), f64x2.sub(entries.two(at), less)))
}

/** Writes each entry less its dual into `profits`, and gives the largest. */
export function largestProfit(entries: Doubles, duals: Doubles, count: i32, profits: Doubles): f64 {
  let even = f64x2.splat(-Infinity)
  let odd = even
  for (let at = 0; at < count; at += 4) {
    const first = f64x2.sub(entries.two(at), duals.two(at))
    const second = f64x2.sub(entries.two(at + 2), duals.two(at + 2))
    profits.setTwo(at, first)
    profits.setTwo(at + 2, second)
    even = f64x2.pmax(even, first)
    odd = f64x2.pmax(odd, second)
  }
  const most = f64x2.pmax(even, odd)
  return f64x2.extract_lane(f64x2.pmax(most, i64x2.shuffle(most, most, 1, 0)), 0)
}

/** Lowers each distance to offset + dual − entry, notes `from` where that shortened it, and gives the least. */
export function shortenDistances(
  distances: Doubles,
  reachedFrom: Integers,
  from: i32,
  offset: f64,
  duals: Doubles,
  entries: Doubles,
  count: i32
): f64 {
  const offsets = f64x2.splat(offset)
  const froms = i32x4.splat(from)
  let even = f64x2.splat(Infinity)
  let odd = even
  for (let at = 0; at < count; at += 4) {
    const firstOld = distances.two(at)
    const secondOld = distances.two(at + 2)
    const first = f64x2.pmin(firstOld, f64x2.sub(f64x2.add(offsets, duals.two(at)), entries.two(at)))
    const second = f64x2.pmin(secondOld, f64x2.sub(f64x2.add(offsets, duals.two(at + 2)), entries.two(at + 2)))
    distances.setTwo(at, first)
    distances.setTwo(at + 2, second)
    const isShorter = i32x4.shuffle(f64x2.lt(first, firstOld), f64x2.lt(second, secondOld), 0, 2, 4, 6)
    reachedFrom.setFour(at, v128.bitselect(froms, reachedFrom.four(at), isShorter))
    even = f64x2.pmin(even, first)
    odd = f64x2.pmin(odd, second)
  }
  const least = f64x2.pmin(even, odd)
  return f64x2.extract_lane(f64x2.pmin(least, i64x2.shuffle(least, least, 1, 0)), 0)
}

/** The first index from `start` on that holds this value, or −1. */
export function nextEqual(values: Doubles, value: f64, start: i32, count: i32): i32 {
  const wanted = f64x2.splat(value)
  for (let at = start; at < count; at += 4) {
    const first = f64x2.eq(values.two(at), wanted)
    const second = f64x2.eq(values.two(at + 2), wanted)
    const found = i32x4.bitmask(i32x4.shuffle(first, second, 0, 2, 4, 6))
    if (found) return at + ctz(found) < count ? at + ctz(found) : -1
  }
  return -1
}
