import { plural } from '../format'
import { describeMended } from '../import/imported-result'
import { describePoint } from '../study/plan'
import type { StudyResults } from '../study/results'
import { MENDED_METRIC, type Trial } from '../study/summary'
import { allPoints, summaryOver } from './coverage'
import { eachTrial } from './distribution'

/** What the user must know of their own allocations: the first that failed or broke a constraint, and what was mended. */
export function ownCodeNotes(results: StudyResults): string[] {
  const { system, axes, points } = results.plan
  const own = results.schemes.filter(({ scheme }) => !system.schemes.some(({ id }) => id === scheme))
  return own.flatMap(({ name, label }) => {
    const { counts, moments } = summaryOver(results, name)
    const notes = (['failed', 'invalid'] as const).flatMap((status) => {
      const point = allPoints(results).find((index) => results.summary(index, name).counts[status])
      const first = point === undefined ? undefined : firstWith(status, eachTrial(results, point, name))
      if (point === undefined || !first) return []
      const place = [describePoint(axes, points[point].at), `draw ${first.realization + 1}`].filter(Boolean).join(', ')
      return `${label}: ${plural(counts[status] ?? 0, `${status} trial`)}. At ${place}: ${first.note ?? 'no cause was stored'}`
    })
    if (!(MENDED_METRIC in moments)) return notes
    const changes = allPoints(results).map((point) => results.values(point, name, MENDED_METRIC))
    const largest = Math.max(
      ...changes.map((values) => values.reduce((most, change) => (change > most ? change : most), 0))
    )
    return [...notes, `${label}: ${describeMended(moments[MENDED_METRIC].n, largest)}`]
  })
}

function firstWith(status: Trial['status'], trials: Iterable<Trial>): Trial | undefined {
  for (const trial of trials) if (trial.status === status) return trial
  return undefined
}
