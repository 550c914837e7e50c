import type { StudyResults } from '../../../src-shared/study/results'
import type { Trial } from '../../../src-shared/study/summary'

const BLOCK = 1024

/** Every sweep point, the main axis running fastest, and within it every scheme. */
export function allSeries({ plan, schemes }: StudyResults): { point: number; scheme: string }[] {
  return plan.points.flatMap((_, point) => schemes.map(({ name }) => ({ point, scheme: name })))
}

/** A scheme's stored trials at a point, a few at a time. A block covers `length` realizations, starting at `from`. */
export function* trialBlocks(
  results: StudyResults,
  point: number,
  scheme: string
): Generator<{ from: number; length: number; trials: Trial[] }> {
  const { realizations } = results.plan.study
  for (let from = 0; from < realizations; from += BLOCK) {
    yield {
      from,
      length: Math.min(BLOCK, realizations - from),
      trials: results.trials(point, scheme, from, from + BLOCK)
    }
  }
}
