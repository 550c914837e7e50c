import { randomUUID } from 'node:crypto'
import { FieldError, messageOf, UserError } from '../../src-shared/errors'
import { refitFigures } from '../../src-shared/figures/refit'
import { copyName, freeName } from '../../src-shared/names'
import { canonical, optionsKey } from '../../src-shared/study/identity'
import { planStudy, type Plan } from '../../src-shared/study/plan'
import { readProtocol } from '../../src-shared/study/protocol'
import { readStudy } from '../../src-shared/study/read-study'
import { choiceAt, type ImportedScheme } from '../../src-shared/study/schemes'
import type { Study, ViewState } from '../../src-shared/study/study'
import { isRecord } from '../../src-shared/systems/problem-json'
import type { ChannelStore } from './channel-store'
import type { Connection } from './connection'
import { damaged } from './faults'

/** What stands for the options of imported results, where they are stored. */
export const importedOptions = ({ protocol }: ImportedScheme): string => canonical({ protocol })

export interface StoredStudy {
  id: string
  plan: Plan
  view: ViewState
  imported: ImportedScheme[]
}

/** A project's studies. Only one that can be planned is ever saved. */
export class StudyStore {
  private readonly loaded = new Map<string, StoredStudy>()
  private readonly isTaken = (name: string): boolean => this.named(name) !== undefined

  constructor(
    private readonly connection: Connection,
    private readonly channels: ChannelStore
  ) {
    connection.onRollback(() => this.loaded.clear())
  }

  list(): StoredStudy[] {
    return this.connection
      .tuples<[string]>('SELECT id FROM studies WHERE NOT deleted ORDER BY position')
      .map(([id]) => this.get(id))
  }

  get(id: string): StoredStudy {
    const stored = this.loaded.get(id) ?? this.load(id)
    this.loaded.set(id, stored)
    return stored
  }

  has(id: string): boolean {
    return this.connection.value('SELECT 1 FROM studies WHERE id = ? AND NOT deleted', id) !== undefined
  }

  /** ISO 8601; null where format 1 kept none. */
  dates(id: string): { created: string | null; edited: string | null } {
    return this.connection.all<ReturnType<StudyStore['dates']>>(
      'SELECT created, edited FROM studies WHERE id = ?',
      id
    )[0]
  }

  named(name: string): StoredStudy | undefined {
    return this.list().find(({ plan }) => plan.study.name === name.normalize())
  }

  /** Adds it under a name that no other study has. */
  add(study: Study): StoredStudy {
    const id = randomUUID()
    const plan = planStudy({ ...study, name: freeName(study.name, this.isTaken) }, this.channels.list())
    return this.connection.transaction(() => {
      const last = "SELECT ?, coalesce(max(position) + 1, 0), '', ? FROM studies"
      this.connection.run(
        `INSERT INTO studies (id, position, definition, created) ${last}`,
        id,
        new Date().toISOString()
      )
      return this.write(id, plan)
    })
  }

  update(id: string, changes: Partial<Study>): StoredStudy {
    const { plan, imported } = this.get(id)
    const study = readStudy({ ...plan.study, ...changes })
    if (!changes.figures) study.figures = refitFigures(plan.study, study)
    if (study.system !== plan.study.system)
      throw new FieldError('system', `"${plan.study.name}" is a ${plan.study.system} study; give this one another name`)
    if ((this.named(study.name)?.id ?? id) !== id)
      throw new FieldError('name', `another study is called "${study.name}"`)
    const taken = study.schemes.findIndex(({ name }) => imported.some((scheme) => scheme.name === name))
    if (taken >= 0)
      throw new FieldError(`schemes.${taken}`, `imported results already have the name "${study.schemes[taken].name}"`)
    const changed = planStudy(study, this.channels.list())
    return this.connection.transaction(() => this.write(id, changed))
  }

  /** The copy shares the original's results until its settings change. */
  duplicate(id: string): StoredStudy {
    const { plan, imported, view } = this.get(id)
    return this.connection.transaction(() => {
      const copy = this.add({ ...plan.study, name: copyName(plan.study.name, this.isTaken) })
      for (const scheme of imported) this.setImported(copy.id, scheme)
      this.setView(copy.id, view)
      return this.get(copy.id)
    })
  }

  /** Hides the study until `restore`, or until the project is compacted. */
  remove(id: string): void {
    this.connection.run('UPDATE studies SET deleted = 1 WHERE id = ?', this.get(id).id)
    this.loaded.delete(id)
  }

  restore(id: string): void {
    this.connection.transaction(() => {
      const json = this.connection.value<string>('SELECT definition FROM studies WHERE id = ? AND deleted', id)
      if (json === undefined) throw new UserError('That study is no longer among the deleted ones.')
      const name = freeName(readStudy(this.connection.parse(json, isRecord)).name, this.isTaken)
      this.connection.run(
        "UPDATE studies SET deleted = 0, definition = json_set(definition, '$.name', ?) WHERE id = ?",
        name,
        id
      )
    })
  }

  setView(id: string, changes: ViewState): void {
    const stored = this.get(id)
    const view = { ...stored.view, ...changes }
    if (!this.connection.readOnly)
      this.connection.run('UPDATE studies SET view = ? WHERE id = ?', JSON.stringify(view), id)
    this.loaded.set(id, { ...stored, view })
  }

  /** Shows imported results in the study, in place of any that had the name. */
  setImported(id: string, imported: ImportedScheme): void {
    const { name, scheme } = imported
    if (this.get(id).plan.study.schemes.some((choice) => choice.name === name)) {
      throw new FieldError('name', `the study already has a scheme called "${name}"; choose another name`)
    }
    const sql = `INSERT INTO study_schemes VALUES (?, ?, ?, ?, 1)
      ON CONFLICT DO UPDATE SET scheme = excluded.scheme, options = excluded.options`
    this.connection.run(sql, id, name, scheme, importedOptions(imported))
    this.reloadImported(id)
  }

  removeImported(id: string, name: string): void {
    this.connection.run('DELETE FROM study_schemes WHERE study = ? AND name = ? AND outside', id, name)
    this.reloadImported(id)
  }

  private load(id: string): StoredStudy {
    const { connection } = this
    const [row] = connection.tuples<[string, string]>(
      'SELECT definition, view FROM studies WHERE id = ? AND NOT deleted',
      id
    )
    if (!row) throw new UserError('That study is not in this project.')
    const channelSets = this.channels.list()
    const view = connection.parse(row[1], isRecord) as ViewState
    try {
      const plan = planStudy(readStudy(JSON.parse(row[0])), channelSets)
      return { id, plan, view, imported: this.readImported(id, plan) }
    } catch (error) {
      throw damaged(connection.path, `a study cannot be read: ${messageOf(error)}`)
    }
  }

  private reloadImported(id: string): void {
    const stored = this.get(id)
    this.loaded.set(id, { ...stored, imported: this.readImported(id, stored.plan) })
  }

  private readImported(id: string, { system }: Plan): ImportedScheme[] {
    const sql = 'SELECT name, scheme, options FROM study_schemes WHERE study = ? AND outside ORDER BY rowid'
    return this.connection.tuples<[string, string, string]>(sql, id).map(([name, scheme, options]) => {
      const { protocol } = this.connection.parse(options, isRecord)
      return { name, scheme, ...(protocol !== undefined && { protocol: readProtocol(system, protocol, 'protocol') }) }
    })
  }

  /** The points and schemes are spelled out for the SQL views. */
  private write(id: string, plan: Plan): StoredStudy {
    const { connection } = this
    connection.run(
      'UPDATE studies SET definition = ?, edited = ? WHERE id = ?',
      JSON.stringify(plan.study),
      new Date().toISOString(),
      id
    )
    connection.run('DELETE FROM study_points WHERE study = ?', id)
    plan.points.forEach(({ at, key }, point) => {
      connection.run('INSERT INTO study_points VALUES (?, ?, ?, ?, ?)', id, point, at[0] ?? null, at[1] ?? null, key)
    })
    connection.run('DELETE FROM study_schemes WHERE study = ? AND NOT outside', id)
    connection.run('DELETE FROM study_options WHERE study = ?', id)
    for (const choice of plan.study.schemes) {
      const options = optionsKey(plan.system, choice)
      connection.run('INSERT INTO study_schemes VALUES (?, ?, ?, ?, 0)', id, choice.name, choice.scheme, options)
      plan.points.forEach((at, point) => {
        const swept = choiceAt(at, choice)
        if (swept === choice) return
        connection.run(
          'INSERT INTO study_options VALUES (?, ?, ?, ?)',
          id,
          point,
          choice.name,
          optionsKey(plan.system, swept)
        )
      })
    }
    const stored = { view: {}, imported: [], ...this.loaded.get(id), id, plan }
    this.loaded.set(id, stored)
    return stored
  }
}
