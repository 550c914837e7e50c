import { messageOf } from '../../src-shared/errors'
import { fileNameOf, type Algorithm } from '../../src-shared/study/algorithm'
import { versionOf } from '../../src-shared/study/algorithm-source'
import type { CodeState, ShownScheme } from '../../src-shared/study/results'
import type { Study } from '../../src-shared/study/study'
import { howToAllow } from './launch'
import { stampOf, takeSnapshot } from './snapshot'
import { isAllowed } from './user-settings'

/** Polling works where file events do not: on network folders, and with editors that replace the file. */
const LOOK_EVERY_MS = 700
/** Files that could not be read, and have not changed, are tried again this rarely: they may be very large. */
const RETRY_AFTER_MS = 30_000

interface Seen {
  /** The version on disk, or why there is none. */
  found: string | CodeState
  paths: string[]
  stamp: string
  /** Until this time it holds, unless the stamp changes. */
  until: number
}

/** Tells how the files of a project's algorithms stand. It never touches a file that the user has not allowed. */
export class AlgorithmWatch {
  private readonly seen = new Map<string, Seen>()
  private timer?: NodeJS.Timeout

  constructor(private readonly changed: () => void) {}

  /** The schemes, with the state of the user's code where it needs saying. Those files are watched from now on. */
  mark({ schemes }: Study, shown: ShownScheme[]): ShownScheme[] {
    return shown.map((scheme) => {
      const algorithm = schemes.find(({ name }) => name === scheme.name)?.algorithm
      return algorithm && !algorithm.pinned ? { ...scheme, code: this.stateOf(algorithm) } : scheme
    })
  }

  stop(): void {
    clearInterval(this.timer)
    this.timer = undefined
    this.seen.clear()
  }

  private stateOf({ file, version }: Algorithm): CodeState | undefined {
    this.timer ??= setInterval(() => this.lookAtAll(), LOOK_EVERY_MS).unref()
    const { found } = this.look(file)
    if (typeof found !== 'string') return found
    if (found === version) return undefined
    const message = `${fileNameOf(file)} has changed. Run solves it again, and keeps the results of the earlier version.`
    return { state: 'changed', message: version === null ? undefined : message }
  }

  private lookAtAll(): void {
    for (const [file, { found }] of this.seen) {
      if (JSON.stringify(this.look(file).found) !== JSON.stringify(found)) this.changed()
    }
  }

  private look(file: string): Seen {
    const last = this.seen.get(file)
    const isCurrent = last && Date.now() < last.until && last.stamp === stampOf(last.paths)
    const seen = isCurrent ? last : read(file, last?.paths ?? [])
    this.seen.set(file, seen)
    return seen
  }
}

function read(file: string, known: string[]): Seen {
  if (!isAllowed(file))
    return { found: { state: 'not allowed', message: howToAllow(file) }, paths: [], stamp: '', until: 0 }
  // Stamped before reading, so a save in between is seen next time. A new list of files makes it read once more.
  const stamp = stampOf(known)
  const reached = new Set<string>()
  try {
    const found = versionOf(takeSnapshot(file, reached))
    return { found, paths: [...reached], stamp, until: Infinity }
  } catch (error) {
    const found: CodeState = { state: 'unreadable', message: messageOf(error) }
    return { found, paths: [...reached], stamp, until: Date.now() + RETRY_AFTER_MS }
  }
}
