import { createHash } from 'node:crypto'
import { emptyGains, gainCount, LINKS, type Gains } from '../../src-shared/channels/gains'
import { canonical } from '../../src-shared/study/identity'
import type { ChannelSet } from '../../src-shared/study/plan'
import { isRecord } from '../../src-shared/systems/problem-json'
import type { Connection } from './connection'
import { damaged } from './faults'

/** Imported channels, copied into the project so that it stays whole when their file is gone. */
export class ChannelStore {
  constructor(private readonly connection: Connection) {}

  list(): ChannelSet[] {
    const rows = this.connection.tuples<[string]>('SELECT description FROM channel_sets ORDER BY rowid')
    return rows.map(([description]) => this.connection.parse(description, isChannelSet))
  }

  /** Stores draws of one size, at least one. The same gains get the same id, and are stored once. */
  add(name: string, draws: readonly Gains[], hasDirectLink: boolean): ChannelSet {
    const { sources, relays, destinations, carriers } = draws[0]
    const size = { sources, relays, destinations, carriers }
    const hash = createHash('sha256').update(canonical([size, hasDirectLink]))
    for (const gains of draws) hash.update(toBytes(gains))
    const set = { id: hash.digest('hex').slice(0, 20), name, size, draws: draws.length, hasDirectLink }
    return this.store(set, (realization) => draws[realization])
  }

  /** Takes over a set from another project. */
  store(set: ChannelSet, draw: (realization: number) => Gains): ChannelSet {
    const known = this.list().find(({ id }) => id === set.id)
    if (known) return known
    this.connection.transaction(() => {
      this.connection.run('INSERT INTO channel_sets VALUES (?, ?)', set.id, JSON.stringify(set))
      for (let realization = 0; realization < set.draws; realization++) {
        this.connection.run(
          'INSERT INTO channel_draws VALUES (?, ?, ?)',
          set.id,
          realization,
          toBytes(draw(realization))
        )
      }
    })
    return set
  }

  draw(set: ChannelSet, realization: number): Gains {
    const sql = 'SELECT gains FROM channel_draws WHERE channels = ? AND realization = ?'
    const bytes = this.connection.value<Buffer>(sql, set.id, realization)
    if (bytes?.length !== 8 * gainCount(set.size)) {
      throw damaged(this.connection.path, `draw ${realization} of the channels "${set.name}" is missing`)
    }
    const gains = emptyGains(set.size)
    let offset = 0
    for (const link of LINKS) offset += bytes.copy(new Uint8Array(gains[link].buffer), 0, offset)
    return gains
  }
}

function isChannelSet(value: unknown): value is ChannelSet {
  if (!isRecord(value) || !isRecord(value.size)) return false
  const { sources, relays, destinations, carriers } = value.size
  return (
    typeof value.id === 'string' &&
    typeof value.name === 'string' &&
    [value.draws, sources, relays, destinations, carriers].every(
      (count) => Number.isInteger(count) && Number(count) >= 0
    )
  )
}

/** sd, sr and rd in turn, as little-endian doubles. */
function toBytes(gains: Gains): Buffer {
  return Buffer.concat(
    LINKS.map((link) => new Uint8Array(gains[link].buffer, gains[link].byteOffset, gains[link].byteLength))
  )
}
