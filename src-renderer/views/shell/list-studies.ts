import type { StudyEntry, StudyOrder } from '../../../src-shared/api/state'
import { systemOf } from '../../../src-shared/systems/registry'

const collator = new Intl.Collator('en', { numeric: true })

const folded = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()

/** The date that goes with an order. */
export function dateFor({ dates }: StudyEntry, order: StudyOrder): string | null {
  return order === 'run' ? dates.lastRun : order === 'added' ? dates.created : dates.edited
}

/** The studies whose name, notes or system hold every word of the search. Dates sort newest first. */
export function listStudies(studies: readonly StudyEntry[], search: string, order: StudyOrder): StudyEntry[] {
  const words = folded(search).match(/\S+/g) ?? []
  const found = studies.filter(({ study: { name, notes, system } }) => {
    const text = words.length === 0 ? '' : folded(`${name} ${notes} ${systemOf(system).label}`)
    return words.every((word) => text.includes(word))
  })
  if (order === 'added') return found
  if (order === 'name') return found.sort((a, b) => collator.compare(a.study.name, b.study.name))
  const timeOf = (entry: StudyEntry): number => Date.parse(dateFor(entry, order) ?? '') || 0
  return found.sort((a, b) => timeOf(b) - timeOf(a))
}
