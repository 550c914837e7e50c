interface Entry<T> {
  item: T
  priority: number
  arrival: number
}

const precedes = <T>(a: Entry<T>, b: Entry<T>): boolean =>
  a.priority > b.priority || (a.priority === b.priority && a.arrival > b.arrival)

/** A binary heap. The highest priority leaves first, and among equals the newest. Stored results depend on that order. */
export class PriorityQueue<T> {
  private readonly heap: Entry<T>[] = []
  private arrivals = 0

  peek(): Entry<T> | undefined {
    return this.heap.at(0)
  }

  push(item: T, priority: number): void {
    const { heap } = this
    const entry = { item, priority, arrival: this.arrivals++ }
    let place = heap.length
    while (place > 0 && precedes(entry, heap[(place - 1) >> 1])) {
      heap[place] = heap[(place - 1) >> 1]
      place = (place - 1) >> 1
    }
    heap[place] = entry
  }

  pop(): Entry<T> | undefined {
    const { heap } = this
    const last = heap.pop()
    if (!last || heap.length === 0) return last
    const first = heap[0]
    let place = 0
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++
      if (!precedes(heap[child], last)) break
      heap[place] = heap[child]
      place = child
    }
    heap[place] = last
    return first
  }
}
