import { readdirSync, readFileSync } from 'node:fs'

// These read /proc, so the tests that use them run on Linux only.

function statOf(pid) {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ')
    return { state: fields[0], parent: Number(fields[1]), userTicks: Number(fields[11]) }
  } catch {
    return null
  }
}

export const isAlive = (pid) => (statOf(pid)?.state ?? 'Z') !== 'Z'

/** How long a process has computed, which a busy machine does not change. A tick is 10 ms. */
export const processorSeconds = (pid) => (statOf(pid)?.userTicks ?? 0) / 100

export function childrenOf(pid) {
  return readdirSync('/proc')
    .map(Number)
    .filter((other) => other > 0 && statOf(other)?.parent === pid && isAlive(other))
}
