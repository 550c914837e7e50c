/** The indices by rising key, and equal keys by index. A merge sort: `sort` spends its time calling the comparison. */
export function risingOrder(keys: ArrayLike<number>): number[] {
  const count = keys.length
  let order: number[] = []
  for (let index = 0; index < count; index++) order.push(index)
  let merged = order.slice()
  for (let width = 1; width < count; width *= 2) {
    for (let at = 0; at < count;) {
      const middle = Math.min(at + width, count)
      const end = Math.min(middle + width, count)
      for (let left = at, right = middle; at < end; at++) {
        const isRightNext = left === middle || (right < end && keys[order[right]] < keys[order[left]])
        merged[at] = order[isRightNext ? right++ : left++]
      }
    }
    const spare = order
    order = merged
    merged = spare
  }
  return order
}
