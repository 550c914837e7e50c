const SHORTEST_WINDOW_MS = 700

/** Foretells the time left from the later part of a run, since its start is slowed by loading and compiling. */
export class TimeLeft {
  private from?: { at: number; saved: number }
  private next?: { at: number; saved: number }
  private started = 0

  secondsLeft(saved: number, total: number, now = performance.now()): number | null {
    if (saved === 0) return null
    const mark = { at: now, saved }
    if (!this.from || !this.next) {
      this.from = this.next = mark
      this.started = now
    } else if (saved > this.next.saved && now - this.next.at > Math.max(SHORTEST_WINDOW_MS, (now - this.started) / 2)) {
      this.from = this.next
      this.next = mark
    }
    if (now - this.from.at < SHORTEST_WINDOW_MS || saved === this.from.saved) return null
    return ((total - saved) * (now - this.from.at)) / (saved - this.from.saved) / 1000
  }
}
