import Database from 'better-sqlite3'
import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { samplesCsv } from '../../../src-main/export/data/csv'
import { mergeProject } from '../../../src-main/project/merge'
import { withProject } from '../../../src-main/project/project'
import { isNames } from '../../../src-main/project/trial-rows'
import { SYSTEMS } from '../../../src-shared/systems/registry'
import { scratchFolder } from '../../support/program'
import { addGappyStudy } from '../../support/stored-study'

const folder = scratchFolder()
const SOUND = join(folder, 'sound.relaylab')
let made = 0

beforeAll(() => withProject(SOUND, 'create', (project) => addGappyStudy(project, 'study', { realizations: 64 })))

function readAll(sql) {
  const path = join(folder, `${++made}.relaylab`)
  copyFileSync(SOUND, path)
  new Database(path).exec(sql).close()
  return withProject(path, 'read', (project) => {
    const results = project.results(project.chooseStudy(undefined).id)
    const read = { ...results.progress(), samples: [...samplesCsv(results)].join('') }
    return withProject(`${path}-merged`, 'create', (target) => ({ ...read, ...mergeProject(target, project) }))
  })
}

describe('a project that another program has changed', () => {
  it('is read where the change is harmless', async () => {
    expect(await readAll('CREATE TABLE mine (x)')).toMatchObject({ done: 9, failed: 1, added: 9 })
  })

  it.each([
    "UPDATE trials SET objective = '=1+1' WHERE status = 0",
    'UPDATE trials SET objective = 5 WHERE status = 5',
    'UPDATE trials SET status = 99',
    "UPDATE trials SET metrics = '7'",
    `UPDATE trials SET metrics = '["x"]'`,
    'UPDATE trials SET realization = 1e15 WHERE realization = 2',
    `UPDATE series SET metrics = json_set(metrics, '$[0]', '=1+1')`,
    "UPDATE series SET metrics = 'null'",
    "INSERT INTO summaries SELECT id, 0, '{}' FROM series",
    "INSERT INTO channel_sets VALUES ('x', '{}')",
    "UPDATE studies SET view = '3'"
  ])('is called damaged after %s', (sql) => expect(readAll(sql)).rejects.toThrow(/^[^(]+ is damaged \([^(]+$/))

  it('takes the metric names of every system as sound', () => {
    expect(isNames(SYSTEMS.flatMap(({ metrics }) => metrics.map(({ key }) => key)))).toBe(true)
  })
})
