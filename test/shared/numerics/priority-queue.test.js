import { expect, it } from 'vitest'
import { PriorityQueue } from '../../../src-shared/numerics/priority-queue'
import { Random } from '../../../src-shared/numerics/random'

it('gives the highest priority first and the newest among equals, as a stable sort does', () => {
  const random = new Random(1)
  const queue = new PriorityQueue()
  const sorted = []
  for (let item = 0; item < 1500; item++) {
    if (random.below(3) < (item < 600 ? 2 : 1)) {
      const priority = [-Infinity, 0, 1, 2, Infinity][random.below(5)]
      queue.push(item, priority)
      sorted.splice(sorted.findLastIndex((other) => other.priority <= priority) + 1, 0, { item, priority })
    } else {
      expect(queue.pop()?.item).toBe(sorted.pop()?.item)
    }
    expect(queue.peek()?.item).toBe(sorted.at(-1)?.item)
  }
})
