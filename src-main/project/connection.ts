import Database from 'better-sqlite3'
import { accessSync, constants, copyFileSync, existsSync, realpathSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { UserError } from '../../src-shared/errors'
import { fileError } from '../files'
import { damaged, projectError } from './faults'
import { lockForWriting } from './lock'
import { APPLICATION_ID, MIGRATIONS } from './migrations'

/** `create` also opens an existing project. `edit` falls back on reading where the file cannot be written. */
export type OpenMode = 'read' | 'edit' | 'create'

/** Larger files open without a full check; damage is then reported when a query meets it. */
const CHECKED_BYTES = 32 * 2 ** 20

/** An open project file: checked, migrated and, for a writer, locked. */
export class Connection {
  readonly path: string
  readonly readOnly: boolean
  private readonly database: Database.Database
  private readonly statements = new Map<string, Database.Statement>()
  private unlock?: () => void
  private readonly rollbackListeners: (() => void)[] = []

  constructor(path: string, mode: OpenMode, migrations: readonly string[] = MIGRATIONS) {
    this.path = locate(path, mode)
    const writable = [dirname(this.path), this.path].every((part) => !existsSync(part) || canWrite(part))
    if (mode === 'create' && !writable)
      throw new UserError(`Cannot write ${path}: the file or its folder is read-only.`)
    this.readOnly = mode === 'read' || !writable
    // Even a reader opens for writing where it may, to roll back what a killed program left half done.
    this.database = this.guard(() => new Database(this.path, { readonly: !writable, timeout: 5000 }))
    try {
      this.guard(() => this.prepareFile(mode, migrations))
    } catch (error) {
      this.close()
      throw error
    }
  }

  all<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.guard(
      () =>
        this.statement(sql)
          .raw(false)
          .all(...parameters) as Row[]
    )
  }

  /** Rows as arrays, which is quicker for many. */
  tuples<Row extends unknown[]>(sql: string, ...parameters: unknown[]): Row[] {
    return this.guard(
      () =>
        this.statement(sql)
          .raw(true)
          .all(...parameters) as Row[]
    )
  }

  /** The first column of the first row. */
  value<Value>(sql: string, ...parameters: unknown[]): Value | undefined {
    return this.tuples<[Value]>(sql, ...parameters)[0]?.[0]
  }

  run(sql: string, ...parameters: unknown[]): Database.RunResult {
    return this.guard(() => this.statement(sql).run(...parameters))
  }

  /** All or nothing. */
  transaction<T>(work: () => T): T {
    if (this.database.inTransaction) return work()
    try {
      return this.guard(() => this.database.transaction(work).immediate())
    } catch (error) {
      for (const listener of this.rollbackListeners) listener()
      throw error
    }
  }

  /** For caches, which must forget what a failed transaction told them. */
  onRollback(listener: () => void): void {
    this.rollbackListeners.push(listener)
  }

  /** Writes a whole copy into an empty or missing file. */
  async copyTo(path: string): Promise<void> {
    try {
      await this.database.backup(path)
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
  parse<T>(json: string): T {
    try {
      return JSON.parse(json) as T
    } catch {
      throw damaged(this.path, 'a stored value is unreadable')
    }
  }

  private statement(sql: string): Database.Statement {
    let statement = this.statements.get(sql)
    if (!statement) this.statements.set(sql, (statement = this.database.prepare(sql)))
    return statement
  }

  private guard<T>(work: () => T): T {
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
    if (!this.readOnly || format < migrations.length) {
      this.unlock = lockForWriting(this.path)
      format = this.checkedFormat(mode, migrations.length)
    }
    // The default rollback journal, not WAL: the file is whole when copied, and safe on a network folder.
    database.pragma('synchronous = FULL')
    database.pragma('foreign_keys = ON')
    if (format > 0) this.checkContents(migrations.slice(0, format))
    if (format < migrations.length) this.migrate(format, migrations)
    if (this.readOnly) database.pragma('query_only = ON')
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
    if (format > 0) backUp(this.path, format)
    this.transaction(() => {
      for (const migration of migrations.slice(format)) this.database.exec(migration)
      this.database.pragma(`application_id = ${APPLICATION_ID}`)
      this.database.pragma(`user_version = ${migrations.length}`)
    })
  }
}

function locate(path: string, mode: OpenMode): string {
  try {
    if (mode === 'create' && !existsSync(path)) {
      realpathSync(dirname(path))
      return resolve(path)
    }
    if (!statSync(path).isFile()) throw new UserError(`${path} is not a RelayLab project: it is not a plain file.`)
    return realpathSync(path)
  } catch (error) {
    throw fileError(error, mode === 'create' ? 'write' : 'read', path)
  }
}

function canWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK)
    return true
  } catch {
    return false
  }
}

function backUp(path: string, format: number): void {
  let backup = `${path}.format-${format}.backup`
  for (let copy = 2; existsSync(backup); copy++) backup = `${path}.format-${format}.backup-${copy}`
  try {
    copyFileSync(path, backup, constants.COPYFILE_EXCL)
  } catch (error) {
    throw fileError(error, 'write', backup)
  }
}
