// RelayLab's own problems, read back as channels.
import { createHash } from 'node:crypto'
import { gainCount, linkEnds, type Gains, type Link } from '../../../src-shared/channels/gains'
import { UserError } from '../../../src-shared/errors'
import type { NamedArray } from '../../../src-shared/import/arrays'
import { within } from '../../../src-shared/import/faults'
import { pickKeys } from '../../../src-shared/import/keys'
import { checkCount } from '../../../src-shared/import/limits'
import { LINK_ENDS } from '../../../src-shared/import/mapping'
import { describeNetwork } from '../../../src-shared/import/network-size'
import { readProblemRecord } from '../../../src-shared/import/problem-record'
import { LIMITS } from '../../../src-shared/limits'
import { isRecord, linksOf } from '../../../src-shared/systems/problem-json'
import type { FileRecord } from '../records'
import { yielder } from '../yielding'

/** One set of channels in a file. */
export interface ChannelPart {
  label: string
  arrays: NamedArray[]
}

interface Series {
  sweep: string
  links: readonly Link[]
  /** Digests of the gains, by realization. */
  draws: Map<number, string>
}

/** One part for each distinct series of draws: sweep points that differ only in power share theirs. */
export async function readProblemChannels(
  records: AsyncIterable<FileRecord> | Iterable<FileRecord>
): Promise<ChannelPart[]> {
  const byDigest = new Map<string, Gains>()
  const byPoint = new Map<string, Series>()
  const yieldIfDue = yielder()
  let numbers = 0
  for await (const { place, record } of records) {
    within(place, () => {
      const { system, problem } = readProblemRecord(record)
      const { gains } = problem
      const links = linksOf(system)
      const { id, sweep } = pickKeys(record, ['id', 'sweep'])
      const [, key = '', realization] = (typeof id === 'string' && /^([\da-f]{20})-(\d+)$/.exec(id)) || []
      // Problems from elsewhere have no such id, and each is one more draw of its size.
      const size = [links.length, gains.sources, gains.relays, gains.destinations, gains.carriers].join()
      const series = byPoint.get(key + size) ?? { sweep: describeSweep(sweep), links, draws: new Map<number, string>() }
      if (byPoint.set(key + size, series).size > LIMITS.sweepPoints)
        throw new UserError('the file holds more sweep points than a study can')

      const digest = links
        .reduce((hash, link) => hash.update(gains[link]), createHash('sha256').update(size))
        .digest('base64')
      if (!byDigest.has(digest)) {
        checkCount((numbers += gainCount(gains)), 'numbers')
        byDigest.set(digest, gains)
      }
      const index = realization === undefined ? series.draws.size : Number(realization)
      if ((series.draws.get(index) ?? digest) !== digest)
        throw new UserError('an earlier problem has the same id and other gains')
      checkCount(series.draws.set(index, digest).size, 'draws')
    })
    await yieldIfDue()
  }

  numbers = 0
  return distinct([...byPoint.values()]).map(({ sweep, links, draws }) => {
    const all = [...draws].sort(([a], [b]) => a - b).flatMap(([, digest]) => byDigest.get(digest) ?? [])
    checkCount((numbers += all.length * gainCount(all[0])), 'numbers')
    const network = describeNetwork({ size: all[0], draws: all.length })
    return { label: sweep ? `${sweep}: ${network}` : network, arrays: links.map((link) => stack(all, link)) }
  })
}

/** Drops a series whose draws another one also has, as in a file that stops in the middle of a realization. */
function distinct(all: Series[]): Series[] {
  const kept: Series[] = []
  for (const series of all.toSorted((a, b) => b.draws.size - a.draws.size)) {
    const draws = [...series.draws]
    if (!kept.some((other) => draws.every(([index, digest]) => other.draws.get(index) === digest))) kept.push(series)
  }
  return kept
}

function describeSweep(sweep: unknown): string {
  const values = isRecord(sweep) ? Object.entries(sweep).filter(([, value]) => typeof value === 'number') : []
  return values
    .map(([parameter, value]) => `${parameter} = ${String(value)}`)
    .join(', ')
    .slice(0, 200)
}

function stack(draws: Gains[], link: Link): NamedArray {
  const [first] = draws
  const real = new Float64Array(draws.length * first[link].length)
  draws.forEach((gains, index) => real.set(gains[link], index * first[link].length))
  return {
    name: link,
    shape: [draws.length, ...linkEnds(first, link), first.carriers],
    roles: ['draw', ...LINK_ENDS[link], 'subcarrier'],
    values: 'gain',
    columnMajor: false,
    real,
    imaginary: null
  }
}
