import Database from 'better-sqlite3'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { relaylabOk } from './program'

/** A quick downlink study: 3 powers × 2 schemes for each realization. */
export const SMALL_STUDY = {
  name: 'small',
  system: 'downlink',
  scenario: { carriers: 16 },
  sweep: [{ parameter: 'powerDbw', values: [10, 20, 30] }],
  schemes: ['proposed', 'reference'],
  realizations: 70
}

export function writeStudy(folder, file, changes = {}) {
  writeFileSync(join(folder, file), JSON.stringify({ ...SMALL_STUDY, ...changes }))
  return file
}

export function exported(folder, project, format = 'samples') {
  relaylabOk(folder, ['export', project, '--format', format, '--out', 'exported.csv'])
  return readFileSync(join(folder, 'exported.csv'), 'utf8')
}

/** Rows of a query, read as any other program would. */
export function query(path, sql) {
  const database = new Database(path, { fileMustExist: true })
  try {
    const statement = database.prepare(sql)
    return statement.reader ? statement.all() : statement.run()
  } finally {
    database.close()
  }
}

/** Every stored value but the times. Comparing these is much quicker than exporting many trials. */
export const storedValues = (path) =>
  JSON.stringify(
    query(
      path,
      `SELECT scenario, scheme, realization, status, objective, bound, series.metrics AS names, trials.metrics
        FROM trials JOIN series ON series = id ORDER BY scenario, scheme, realization`
    )
  )

export function storedTrials(path) {
  if (!existsSync(path) || query(path, 'SELECT 1 FROM sqlite_schema').length === 0) return 0
  return query(path, 'SELECT count(*) AS count FROM trials')[0].count
}
