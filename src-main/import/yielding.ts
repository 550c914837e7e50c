import { setImmediate } from 'node:timers/promises'

const LONGEST_STRETCH_MS = 30

/** Gives a function to await in a long loop, which now and then lets the process answer its window. */
export function yielder(): () => Promise<void> {
  let rested = performance.now()
  return async () => {
    if (performance.now() - rested < LONGEST_STRETCH_MS) return
    await setImmediate()
    rested = performance.now()
  }
}
