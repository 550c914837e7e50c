import { isRecord } from '../../src-shared/systems/problem-json'

/** `next`, with each part that equals its part of `previous` replaced by that part, so that only real changes wake watchers. */
export function keepUnchanged<T>(previous: unknown, next: T): T {
  if (previous === next) return next
  if (Array.isArray(previous) && Array.isArray(next)) {
    const items = next.map((item: unknown, index) => keepUnchanged(previous[index], item))
    return (
      items.length === previous.length && items.every((item, index) => item === previous[index]) ? previous : items
    ) as T
  }
  if (isRecord(previous) && isRecord(next)) {
    const entries = Object.entries(next).map(([key, value]) => [key, keepUnchanged(previous[key], value)] as const)
    const isSame =
      entries.length === Object.keys(previous).length &&
      entries.every(([key, value]) => key in previous && value === previous[key])
    return (isSame ? previous : Object.fromEntries(entries)) as T
  }
  return next
}
