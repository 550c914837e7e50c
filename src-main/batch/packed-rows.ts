// An allocation as one array, since passing its rows between processes as objects costs more than solving for them.
import type { SubcarrierAllocation } from '../../src-shared/systems/problem'

/** Mode, both destinations, both subcarriers and the source's two powers. The relays' powers follow. */
const FIXED = 7

export function packRows(rows: readonly SubcarrierAllocation[], relays: number): Float64Array {
  const packed = new Float64Array(rows.length * (FIXED + relays))
  rows.forEach((row, index) => {
    const at = index * (FIXED + relays)
    packed[at] = Number(row.mode === 'relay')
    packed[at + 1] = row.destination
    packed[at + 2] = row.destination2 ?? -1
    packed[at + 3] = row.first
    packed[at + 4] = row.second
    packed[at + 5] = row.source1
    packed[at + 6] = row.source2
    for (let relay = 0; relay < relays; relay++) packed[at + FIXED + relay] = row.relays[relay]
  })
  return packed
}

export function unpackRows(packed: Float64Array, relays: number): SubcarrierAllocation[] {
  const rows: SubcarrierAllocation[] = []
  for (let at = 0; at < packed.length; at += FIXED + relays) {
    const row: SubcarrierAllocation = {
      mode: packed[at] ? 'relay' : 'direct',
      destination: packed[at + 1],
      first: packed[at + 3],
      second: packed[at + 4],
      source1: packed[at + 5],
      source2: packed[at + 6],
      relays: []
    }
    for (let relay = 0; relay < relays; relay++) row.relays.push(packed[at + FIXED + relay])
    if (packed[at + 2] >= 0) row.destination2 = packed[at + 2]
    rows.push(row)
  }
  return rows
}
