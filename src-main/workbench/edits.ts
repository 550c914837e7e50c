// What the user did to a project, found by comparing it before and after.
import { describeChanges } from '../../src-shared/analysis/study-changes'
import type { SavedFigure } from '../../src-shared/figures/saved/recipe'
import { canonical } from '../../src-shared/study/identity'
import { workKey } from '../../src-shared/study/plan'
import type { Project } from '../project/project'
import type { StoredStudy } from '../project/study-store'

/** All that can be edited. */
export interface Snapshot {
  studies: StoredStudy[]
  figures: SavedFigure[]
}

/** One thing before and after; undefined where it is not in the project. */
interface Change<Item> {
  id: string
  before?: Item
  after?: Item
  /** Its place in its list. */
  index: number
}

type StudyEdit = Change<StoredStudy> & { kind: 'study' }
type FigureEdit = Change<SavedFigure> & { kind: 'figure' }
export type Edit = StudyEdit | FigureEdit

const LONGEST_DETAIL = 90

export const snapshotOf = ({ studies, figures }: Project): Snapshot => ({
  studies: studies.list(),
  figures: figures.list()
})

export function editsBetween(before: Snapshot, after: Snapshot): Edit[] {
  return [
    ...changesOf(before.studies, after.studies).map((change): Edit => ({ ...change, kind: 'study' })),
    ...changesOf(before.figures, after.figures).map((change): Edit => ({ ...change, kind: 'figure' }))
  ].filter((edit) => !edit.before || !edit.after || changedParts(edit).length > 0)
}

function changesOf<Item extends { id: string }>(before: Item[], after: Item[]): Change<Item>[] {
  const [from, to] = [before, after].map((items) => new Map(items.map((item, index) => [item.id, { item, index }])))
  return [...new Map([...to, ...from])].map(([id, { index }]) => {
    return { id, index, before: from.get(id)?.item, after: to.get(id)?.item }
  })
}

export const inverse = <E extends Edit>(edit: E): E => ({ ...edit, before: edit.after, after: edit.before })

/** The fields that differ. A study's imported schemes count as its field `imported`. */
export function changedParts({ before, after }: Edit): string[] {
  if (!before || !after) return []
  const [from, to] = [before, after].map<Record<string, unknown>>((item) =>
    'plan' in item ? { ...item.plan.study, imported: item.imported } : item
  )
  const differs = (key: string): boolean => from[key] !== to[key] && canonical([from[key]]) !== canonical([to[key]])
  return Object.keys({ ...from, ...to }).filter(differs)
}

/** A run of the study cannot go on through such an edit. */
export const changesWork = ({ kind, before, after }: Edit): boolean =>
  kind === 'study' && (!before || !after || workKey(before.plan) !== workKey(after.plan))

export function applyEdit(project: Project, edit: Edit): void {
  if (edit.kind === 'study') applyStudyEdit(project, edit)
  else applyFigureEdit(project, edit)
}

function applyStudyEdit({ studies }: Project, edit: StudyEdit): void {
  const { id, before, after } = edit
  if (!after) return studies.remove(id)
  if (!before) return studies.restore(id)
  const parts = changedParts(edit)
  // Naming the charts' settings keeps them from being refitted.
  const fields = Object.entries(after.plan.study).filter(([key]) => key === 'figures' || parts.includes(key))
  // All are set again, since their order picks their colours.
  if (parts.includes('imported')) for (const { name } of before.imported) studies.removeImported(id, name)
  studies.update(id, Object.fromEntries(fields))
  if (parts.includes('imported')) for (const scheme of after.imported) studies.setImported(id, scheme)
}

function applyFigureEdit({ figures }: Project, { id, before, after, index }: FigureEdit): void {
  if (!after) return figures.remove(id)
  const following = before ? [] : figures.list().slice(index)
  for (const figure of following) figures.remove(figure.id)
  for (const figure of [after, ...following]) figures.put(figure)
}

/** Words that follow "Undo" or "Undid". */
export function describeEdit(edit: Edit): string {
  const [from, to] = [edit.before, edit.after].map(
    (item) => item && `“${'plan' in item ? item.plan.study.name : item.name}”`
  )
  const noun = edit.kind === 'figure' ? 'the figure ' : ''
  if (!edit.after) return `deleting ${noun}${from}`
  if (!edit.before) return `adding ${noun}${to}`
  const parts = changedParts(edit).join()
  if (parts === 'name') return `renaming ${noun}${from} to ${to}`
  if (edit.kind === 'figure') return `editing ${noun}${to}`
  if (parts === 'notes') return `editing the notes of ${to}`
  if (parts.includes('units')) return `changing the units of ${to}`
  if (parts === 'figures') return `editing a chart of ${to}`

  const onlyIn = ({ imported }: StoredStudy, other: StoredStudy): string | undefined =>
    imported.find(({ scheme }) => !other.imported.some((known) => known.scheme === scheme))?.name
  const [added, removed] = [onlyIn(edit.after, edit.before), onlyIn(edit.before, edit.after)]
  if (added) return `importing “${added}” into ${to}`
  if (removed) return `removing “${removed}” from ${to}`
  const detail = describeChanges(edit.before.plan, edit.after.plan).join('; ')
  return `editing ${to}${detail && ` (${detail.slice(0, LONGEST_DETAIL)}${detail.length > LONGEST_DETAIL ? '…' : ''})`}`
}
