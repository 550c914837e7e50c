import { algorithmName, readDeclaration, type Declaration } from '../../src-shared/study/algorithm'
import { algorithmSourceSchema, versionOf, type AlgorithmSource } from '../../src-shared/study/algorithm-source'
import { isRecord } from '../../src-shared/systems/problem-json'
import { systemOf } from '../../src-shared/systems/registry'
import type { Connection } from './connection'
import { damaged } from './faults'

export interface StoredVersion extends Declaration {
  version: string
  system: string
  /** The main file's name, less its ending, and a number where two files share it. Versions of one name are numbered together. */
  name: string
  number: number
  /** ISO 8601. */
  added: string
}

/** A condition on `series`: its results are from any version of code that a study runs on that scenario. */
export const IS_EARLIER_VERSION = `(scenario, scheme) IN (
  SELECT scenario, 'algorithm:' || earlier.version FROM study_keys
  JOIN algorithm_versions AS used ON study_keys.scheme = 'algorithm:' || used.version
  JOIN algorithm_versions AS earlier ON earlier.name = used.name)`

type VersionRow = Omit<StoredVersion, keyof Declaration> & { declaration: string }

/** Every version of the user's code that the project has loaded. Storing or reading one never runs it. */
export class AlgorithmStore {
  constructor(private readonly connection: Connection) {}

  /** Oldest first. */
  list(): StoredVersion[] {
    const sql = 'SELECT version, system, name, number, added, declaration FROM algorithm_versions ORDER BY name, number'
    return this.connection.all<VersionRow>(sql).map(({ declaration, ...row }) => {
      const { defaults, protocol } = this.connection.parse(declaration, isRecord)
      return { ...row, ...readDeclaration(systemOf(row.system), defaults, protocol, ['defaults', 'protocol']) }
    })
  }

  find(system: string, version: string | null): StoredVersion | undefined {
    return this.list().find((stored) => stored.system === system && stored.version === version)
  }

  /** Checked against its digest, so a file cannot pass other code off under a version that the user has allowed. */
  source(version: string): AlgorithmSource | undefined {
    const json = this.connection.value<string>('SELECT source FROM algorithm_versions WHERE version = ?', version)
    if (json === undefined) return undefined
    const { data } = algorithmSourceSchema.safeParse(this.connection.parse(json, isRecord))
    if (data && versionOf(data) === version) return data
    throw damaged(this.connection.path, 'the stored source of an algorithm is not that of its version')
  }

  /** A version that is already there stays as it is. */
  add(
    system: string,
    source: AlgorithmSource,
    { defaults, protocol }: Declaration,
    name = algorithmName(source.main),
    added = new Date().toISOString()
  ): StoredVersion {
    const version = versionOf(source)
    const known = this.find(system, version)
    if (known) return known
    const last = 'SELECT coalesce(max(number), 0) FROM algorithm_versions WHERE name = ?'
    const number = Number(this.connection.value(last, name)) + 1
    const json = [{ defaults, protocol }, source].map((part) => JSON.stringify(part))
    this.connection.run(
      'INSERT INTO algorithm_versions VALUES (?, ?, ?, ?, ?, ?, ?)',
      version,
      system,
      name,
      number,
      added,
      ...json
    )
    return { version, system, name, number, added, defaults, protocol }
  }

  /** All of another project's versions, or those that `wanted` picks. */
  copyFrom(other: AlgorithmStore, wanted: (stored: StoredVersion) => boolean = () => true): void {
    for (const stored of other.list().filter(wanted)) {
      const source = other.source(stored.version)
      if (source) this.add(stored.system, source, stored, stored.name, stored.added)
    }
  }
}
