import { storedMetrics } from '../../../src-shared/analysis/metrics'
import { mapEstimate, type Estimate } from '../../../src-shared/numerics/statistics'
import { studyFileText } from '../../../src-shared/study/read-study'
import type { StudyResults } from '../../../src-shared/study/results'
import type { Study } from '../../../src-shared/study/study'
import { estimateIn, trialValues, type Trial } from '../../../src-shared/study/summary'
import { STATUSES } from '../../../src-shared/systems/problem'
import { VERSION } from '../../version'
import { matArrayStart, matFile, type MatValue } from '../mat-writer'
import type { Output } from '../output'
import { exportedAxes, exportedUnit, exporterAt } from './exported-units'
import { trialBlocks } from './series'

/** Doubles that fit in one variable of a MAT file, which holds under 2 GiB. */
const MOST_VALUES = 2 ** 28 - 1024

/** No variable is named like a MATLAB function, such as `mean`, which loading it would hide. */
export function studyMat(results: StudyResults, study: Study): Output {
  const { plan, schemes } = results
  const { points } = plan
  const axes = exportedAxes(plan)
  const exporters = points.map((_, point) => exporterAt(plan, point))
  const metrics = storedMetrics(results)
  const places = new Map(metrics.map(({ key }, place) => [key, place]))
  const series = schemes.flatMap(({ name }) => points.map((_, point) => ({ point, name })))

  const byMetric = (read: (estimate: Estimate | null) => number | null | undefined): MatValue => ({
    shape: [points.length, schemes.length, metrics.length],
    data: metrics.flatMap(({ key }) =>
      series.map(({ point, name }) => {
        const stored = estimateIn(results.summary(point, name), key)
        return read(stored && mapEstimate(stored, (value) => exporters[point](key, value))) ?? NaN
      })
    )
  })
  const samplesFit = metrics.length * study.realizations * series.length <= MOST_VALUES

  const summary = matFile({
    studyName: study.name,
    studyFile: studyFileText(study),
    relaylabVersion: VERSION,
    parameters: { cells: axes.map(({ name }) => name) },
    sweep: { shape: [points.length, axes.length], data: axes.flatMap(({ values }) => values) },
    schemes: { cells: schemes.map(({ name }) => name) },
    metrics: { cells: metrics.map(({ key }) => key) },
    units: { cells: metrics.map(({ key }) => exportedUnit(plan, key)) },
    n: byMetric((estimate) => estimate?.n ?? 0),
    means: byMetric((estimate) => estimate?.mean),
    ci95Low: byMetric((estimate) => estimate?.low),
    ci95High: byMetric((estimate) => estimate?.high),
    statuses: { cells: STATUSES },
    atLimit: {
      shape: [points.length, schemes.length],
      data: series.map(({ point, name }) => results.summary(point, name).counts.limit ?? 0)
    }
  })

  /** An array of [leading ×] realizations × points × schemes. `fill` writes a trial's entries; a missing trial has NaN. */
  function* byTrial(
    variable: string,
    leading: number[],
    fill: (entries: Float64Array, trial: Trial, point: number) => void
  ): Generator<Uint8Array> {
    const [width = 1] = leading
    yield matArrayStart(variable, [...leading, study.realizations, points.length, schemes.length])
    for (const { point, name } of series) {
      for (const { from, length, trials } of trialBlocks(results, point, name)) {
        const piece = new Float64Array(length * width).fill(NaN)
        for (const trial of trials) fill(piece.subarray((trial.realization - from) * width), trial, point)
        yield new Uint8Array(piece.buffer)
      }
    }
  }

  function* pieces(): Generator<Uint8Array> {
    yield summary
    yield* byTrial('status', [], (entries, { status }) => (entries[0] = STATUSES.indexOf(status) + 1))
    yield* byTrial(
      'objective',
      [],
      (entries, { objective }, point) => (entries[0] = exporters[point]('objective', objective ?? NaN))
    )
    if (!samplesFit) return
    yield* byTrial('samples', [metrics.length], (entries, trial, point) => {
      for (const [name, value] of trialValues(trial)) {
        const place = places.get(name)
        if (place !== undefined) entries[place] = exporters[point](name, value)
      }
    })
  }
  const tooLarge = 'The variable "samples" is left out: it would pass 2 GiB. The samples format has no limit.'
  return { content: pieces(), warnings: samplesFit ? [] : [tooLarge] }
}
