declare const performance: { now(): number }

/**
 * Keeps what one scheme worked out from a draw's gains, for the sweep points that follow on the same gains. It changes
 * no result. Nor does it shorten a trial's `seconds`: each is charged for the work as if it had done it.
 */
export class SharedWork {
  private last?: { inputs: readonly unknown[]; value: unknown; seconds: number }
  private unchargedSeconds = 0

  /** `work` must depend on `inputs` alone, and nothing may change what it returns. */
  reuse<T>(inputs: readonly unknown[], work: () => T): T {
    const { last } = this
    if (last?.inputs.length === inputs.length && inputs.every((input, at) => input === last.inputs[at])) {
      this.unchargedSeconds += last.seconds
      return last.value as T
    }
    const started = performance.now()
    const value = work()
    this.last = { inputs, value, seconds: (performance.now() - started) / 1000 }
    return value
  }

  /** The seconds that reuse has saved since the last call. */
  takeSavedSeconds(): number {
    const seconds = this.unchargedSeconds
    this.unchargedSeconds = 0
    return seconds
  }
}
