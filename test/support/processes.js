import { readdirSync, readFileSync } from 'node:fs'

// These read /proc, so the tests that use them run on Linux only.

function statOf(pid) {
  try {
    const [state, parent] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ')
    return { state, parent: Number(parent) }
  } catch {
    return null
  }
}

export const isAlive = (pid) => (statOf(pid)?.state ?? 'Z') !== 'Z'

export function childrenOf(pid) {
  return readdirSync('/proc')
    .map(Number)
    .filter((other) => other > 0 && statOf(other)?.parent === pid && isAlive(other))
}
