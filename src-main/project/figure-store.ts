import { randomUUID } from 'node:crypto'
import { FieldError, UserError } from '../../src-shared/errors'
import { recipeSchema, type Recipe, type SavedFigure } from '../../src-shared/figures/saved/recipe'
import { presetReference, withSources } from '../../src-shared/figures/saved/references'
import { freeName } from '../../src-shared/names'
import { findPreset } from '../../src-shared/papers/presets'
import { FIGURE_KINDS } from '../../src-shared/study/figure-settings'
import { readName } from '../../src-shared/study/read-study'
import { isRecord } from '../../src-shared/systems/problem-json'
import type { Connection } from './connection'
import { damaged } from './faults'
import type { StoredStudy } from './study-store'

/** A name becomes a file's name, and some file systems ignore case. */
const folded = (name: string): string => name.normalize().toLowerCase()

/** `relaylab export --figure` takes a name or a kind, so no name may be a kind. */
const isKind = (name: string): boolean => FIGURE_KINDS.some((kind) => kind === name)

/** A project's saved figures. No two have one name. */
export class FigureStore {
  constructor(private readonly connection: Connection) {}

  list(): SavedFigure[] {
    const { connection } = this
    return connection
      .tuples<[string, string]>('SELECT id, recipe FROM saved_figures ORDER BY position')
      .map(([id, json]) => {
        const { data } = recipeSchema.safeParse(connection.parse(json, isRecord))
        if (!data) throw damaged(connection.path, 'a saved figure cannot be read')
        return { ...data, id }
      })
  }

  get(id: string): SavedFigure {
    const figure = this.list().find((saved) => saved.id === id)
    if (!figure) throw new UserError('That figure is not in this project.')
    return figure
  }

  named(name: string): SavedFigure | undefined {
    return this.list().find((saved) => folded(saved.name) === folded(name))
  }

  /** Under a new id, and a name that is free. */
  add(recipe: Recipe): SavedFigure {
    return this.put({ ...recipe, id: randomUUID() })
  }

  /** Refuses a name that is taken. */
  update(figure: SavedFigure): SavedFigure {
    const name = readName(figure.name, 'name')
    if (isKind(name)) throw new FieldError('name', `"${name}" names a kind of chart; choose another name`)
    if (this.isTaken(name, this.get(figure.id).id)) throw new FieldError('name', `another figure is called "${name}"`)
    return this.put(figure)
  }

  /** Adds it, or replaces the one with its id where that stands. A name that is taken gets a number. */
  put({ id, ...recipe }: SavedFigure): SavedFigure {
    const name = freeName(readName(recipe.name, 'name'), (tried) => this.isTaken(tried, id))
    const checked = recipeSchema.parse({ ...recipe, name })
    this.connection.run(
      `INSERT INTO saved_figures SELECT ?, coalesce(max(position) + 1, 0), ? FROM saved_figures WHERE true
        ON CONFLICT DO UPDATE SET recipe = excluded.recipe`,
      id,
      JSON.stringify(checked)
    )
    return { ...checked, id }
  }

  remove(id: string): void {
    this.connection.run('DELETE FROM saved_figures WHERE id = ?', id)
  }

  /** Adds the figures that a study's preset declares, but none whose name the project has. */
  addOfPreset({ id, plan }: StoredStudy): void {
    const preset = findPreset(plan.study.preset ?? undefined)?.preset
    if (!preset?.savedFigures) return
    for (const recipe of preset.savedFigures.filter(({ name }) => !this.named(name))) {
      this.add(withSources(recipe, (study) => (study === presetReference(preset.id) ? id : study)))
    }
  }

  private isTaken(name: string, ownId: string): boolean {
    return isKind(name) || (this.named(name)?.id ?? ownId) !== ownId
  }
}
