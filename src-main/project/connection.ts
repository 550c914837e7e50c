import Database from 'better-sqlite3'
import { statSync } from 'node:fs'
import { UserError } from '../../src-shared/errors'
import { damaged, projectError, ProjectBusy } from './faults'
import { backUp, isWritable, locate } from './location'
import { hasWriter, lockForWriting } from './lock'
import { MIGRATIONS } from './migrations'
import { APPLICATION_ID } from './signature'

/** `create` also opens an existing project. `edit` falls back on reading where the file cannot be written. */
export type OpenMode = 'read' | 'edit' | 'create'

/** Larger files open without a full check; damage is then reported when a query meets it. */
const CHECKED_BYTES = 32 * 2 ** 20
/** Up to this size, a project that another program is writing is read from a copy in memory. */
const SNAPSHOT_BYTES = 256 * 2 ** 20
/** How long to wait for another program's query or commit. */
const WAIT_MS = { patient: 5000, hurried: 20 }
const WRITTEN_TABLE = /^\s*(?:(?:INSERT|REPLACE)(?: OR \w+)? INTO|UPDATE(?: OR \w+)?|DELETE FROM)\s+(\w+)/i

interface Prepared {
  statement: Database.Statement
  /** The table that it writes: null for a query, and empty where the SQL does not begin by naming one. */
  table: string | null
}

/** An open project file: checked, migrated and, for a writer, locked. */
export class Connection {
  readonly path: string
  readonly readOnly: boolean
  private database: Database.Database
  private readonly statements = new Map<string, Prepared>()
  private unlock?: () => void
  private readonly rollbackListeners: (() => void)[] = []
  private readonly commitListeners: ((tables: string[]) => void)[] = []
  private readonly uncommittedTables = new Set<string>()

  constructor(path: string, mode: OpenMode, migrations: readonly string[] = MIGRATIONS) {
    this.path = locate(path, mode === 'create')
    const writable = isWritable(this.path)
    if (mode === 'create' && !writable)
      throw new UserError(`Cannot write ${path}: the file or its folder is read-only.`)
    this.readOnly = mode === 'read' || !writable
    // Even a reader opens for writing where it may, to roll back what a killed program left half done.
    try {
      this.database = new Database(this.path, { readonly: !writable, timeout: WAIT_MS.patient })
    } catch (error) {
      throw projectError(error, this.path)
    }
    try {
      this.guard(() => this.prepareFile(mode, migrations))
    } catch (error) {
      this.close()
      throw error
    }
  }

  all<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.execute(sql, (statement) => statement.raw(false).all(...parameters) as Row[])
  }

  /** Rows as arrays, which is quicker for many. */
  tuples<Row extends unknown[]>(sql: string, ...parameters: unknown[]): Row[] {
    return this.execute(sql, (statement) => statement.raw(true).all(...parameters) as Row[])
  }

  /** The first column of the first row. */
  value<Value>(sql: string, ...parameters: unknown[]): Value | undefined {
    return this.tuples<[Value]>(sql, ...parameters)[0]?.[0]
  }

  run(sql: string, ...parameters: unknown[]): Database.RunResult {
    return this.execute(sql, (statement) => statement.run(...parameters))
  }

  /** All or nothing. */
  transaction<T>(work: () => T): T {
    if (this.database.inTransaction) return work()
    try {
      return this.guard(() => this.database.transaction(work).immediate())
    } catch (error) {
      this.announceRollback()
      throw error
    } finally {
      this.announceCommit()
    }
  }

  /** A transaction whose work may wait. Any other write meanwhile would join it, so the connection must be its own. */
  async longTransaction<T>(work: () => Promise<T>): Promise<T> {
    this.guard(() => this.database.exec('BEGIN IMMEDIATE'))
    try {
      const result = await work()
      this.guard(() => this.database.exec('COMMIT'))
      return result
    } catch (error) {
      // After some faults, such as a full disk, SQLite has rolled back already.
      if (this.database.inTransaction) this.guard(() => this.database.exec('ROLLBACK'))
      this.announceRollback()
      throw error
    } finally {
      this.announceCommit()
    }
  }

  /** A transaction that gives up, with false, where another program is reading the file. */
  tryTransaction(work: () => void): boolean {
    this.guard(() => this.database.pragma(`busy_timeout = ${WAIT_MS.hurried}`))
    try {
      this.transaction(work)
      return true
    } catch (error) {
      if (error instanceof ProjectBusy) return false
      throw error
    } finally {
      this.database.pragma(`busy_timeout = ${WAIT_MS.patient}`)
    }
  }

  /** For caches, which must forget what a failed transaction told them. */
  onRollback(listener: () => void): void {
    this.rollbackListeners.push(listener)
  }

  /** Tells of every committed write, whichever store made it. Stores may not have updated their caches yet. */
  onCommit(listener: (tables: string[]) => void): void {
    this.commitListeners.push(listener)
  }

  /** Writes a whole copy into an empty or missing file. */
  async copyTo(path: string): Promise<void> {
    try {
      await this.guard(() => this.database.backup(path))
    } catch (error) {
      throw projectError(error, `The copy of ${this.path}`)
    }
  }

  close(): void {
    this.database.close()
    this.unlock?.()
    this.unlock = undefined
  }

  /** JSON that RelayLab wrote; anything else means damage. */
  parse<T>(json: string, isSound: (value: unknown) => value is T): T {
    try {
      const value: unknown = JSON.parse(json)
      if (isSound(value)) return value
    } catch {
      // Reported below.
    }
    throw damaged(this.path, 'a stored value is unreadable')
  }

  private execute<T>(sql: string, work: (statement: Database.Statement) => T): T {
    return this.guard(() => {
      const { statement, table } = this.statements.get(sql) ?? this.prepare(sql)
      const result = work(statement)
      if (table !== null) {
        this.uncommittedTables.add(table)
        if (!this.database.inTransaction) this.announceCommit()
      }
      return result
    })
  }

  private prepare(sql: string): Prepared {
    const statement = this.database.prepare(sql)
    const prepared = { statement, table: statement.readonly ? null : (WRITTEN_TABLE.exec(sql)?.[1] ?? '') }
    this.statements.set(sql, prepared)
    return prepared
  }

  private announceRollback(): void {
    this.uncommittedTables.clear()
    for (const listener of this.rollbackListeners) listener()
  }

  private announceCommit(): void {
    const tables = [...this.uncommittedTables]
    this.uncommittedTables.clear()
    if (tables.length > 0) for (const listener of this.commitListeners) listener(tables)
  }

  private guard<T>(work: () => T): T {
    if (!this.database.open) throw new UserError(`${this.path} was closed before this could finish.`)
    try {
      return work()
    } catch (error) {
      throw projectError(error, this.path)
    }
  }

  private prepareFile(mode: OpenMode, migrations: readonly string[]): void {
    const { database } = this
    database.pragma('trusted_schema = OFF')
    let format = this.checkedFormat(mode, migrations.length)
    // Reading an older format leaves the file as it is: a copy in memory is migrated, unless the file is too large.
    const migratesCopy = this.readOnly && format < migrations.length && (this.isSmall() || !isWritable(this.path))
    if (!this.readOnly || (format < migrations.length && !migratesCopy)) {
      this.unlock = lockForWriting(this.path)
      format = this.checkedFormat(mode, migrations.length)
    }
    // The default rollback journal, not WAL: the file is whole when copied, and safe on a network folder.
    database.pragma('synchronous = FULL')
    database.pragma('foreign_keys = ON')
    if (format > 0) this.checkContents(migrations.slice(0, format))
    if (migratesCopy) this.takeSnapshot()
    else if (format > 0 && format < migrations.length) backUp(this.path, format)
    if (format < migrations.length) this.migrate(format, migrations)
    if (!this.readOnly) return
    if (!this.unlock && !migratesCopy && hasWriter(this.path) && this.isSmall()) this.takeSnapshot()
    this.database.pragma('query_only = ON')
  }

  private isSmall(): boolean {
    return statSync(this.path).size <= SNAPSHOT_BYTES
  }

  /** So that all parts of an export show one moment of a run, without holding the run up. */
  private takeSnapshot(): void {
    const { database } = this
    // An open read makes a busy file wait or fail with its proper error; `serialize` would say "out of memory".
    const bytes = database.transaction(() => (this.value('SELECT count(*) FROM state'), database.serialize()))()
    this.database = new Database(bytes)
    this.database.pragma('trusted_schema = OFF')
    this.statements.clear()
    database.close()
  }

  private checkedFormat(mode: OpenMode, newest: number): number {
    const [application, format] = ['application_id', 'user_version'].map((name) => Number(this.value(`PRAGMA ${name}`)))
    if (mode === 'create' && this.value('PRAGMA page_count') === 0) return 0
    if (application !== APPLICATION_ID || format < 1) throw new UserError(`${this.path} is not a RelayLab project.`)
    if (format <= newest) return format
    throw new UserError(
      `${this.path} was saved by a newer RelayLab (format ${format}; this one reads up to ${newest}). Update RelayLab. The file is unchanged.`
    )
  }

  /** A stranger's file could hide work in a trigger, or in a view that poses as a table. */
  private checkContents(applied: readonly string[]): void {
    const listing = "SELECT type || ' ' || name FROM sqlite_schema WHERE type IN ('table', 'trigger')"
    const model = new Database(':memory:').exec(applied.join(';'))
    const expected = model.prepare(listing).pluck().all() as string[]
    model.close()
    const found = this.tuples<[string]>(listing).flat()
    const missing = expected.find((item) => !found.includes(item))
    if (missing) throw damaged(this.path, `the ${missing} is missing`)
    const trigger = found.find((item) => item.startsWith('trigger') && !expected.includes(item))
    if (trigger)
      throw new UserError(`${this.path} holds the ${trigger}, which RelayLab did not write and will not run.`)
    if (statSync(this.path).size <= CHECKED_BYTES && this.value('PRAGMA quick_check(1)') !== 'ok') {
      throw damaged(this.path, 'it fails SQLite’s check')
    }
  }

  private migrate(format: number, migrations: readonly string[]): void {
    this.transaction(() => {
      for (const migration of migrations.slice(format)) this.database.exec(migration)
      this.database.pragma(`application_id = ${APPLICATION_ID}`)
      this.database.pragma(`user_version = ${migrations.length}`)
    })
  }
}
