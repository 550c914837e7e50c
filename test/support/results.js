import { planStudy } from '../../src-shared/study/plan'
import { readStudy } from '../../src-shared/study/read-study'
import { shownScheme } from '../../src-shared/study/schemes'
import { summarise, trialValue } from '../../src-shared/study/summary'

/**
 * Results held in memory. `outcome(scheme, at, realization)` gives an objective, some fields of a trial, a status
 * with no objective, or undefined for a trial that is not stored. Labels are the schemes' names.
 * `reads` counts the calls that would read trials from a project.
 */
export function resultsOf(file, outcome, { outside = [], id = 'study' } = {}) {
  const plan = planStudy(readStudy(file), [])
  const { system, study, points } = plan
  const choices = [...study.schemes, ...outside.map((name) => ({ name }))]
  const schemes = choices.map((choice) => ({ ...shownScheme(system, choice), label: choice.name }))
  const stored = (point, scheme) =>
    Array.from({ length: study.realizations }, (_, realization) => {
      const given = outcome(scheme, points[point].at, realization)
      if (given === undefined) return []
      const fields = { number: { objective: given }, string: { status: given, note: 'made up' }, object: given }[
        typeof given
      ]
      return { realization, status: 'feasible', objective: null, bound: null, seconds: 0.002, metrics: {}, ...fields }
    }).flat()
  const series = new Map(schemes.map(({ name }) => [name, points.map((_, point) => stored(point, name))]))
  const summaries = new Map([...series].map(([name, all]) => [name, all.map((trials) => summarise(system, trials))]))
  const results = {
    id,
    plan,
    schemes,
    reads: 0,
    summary: (point, scheme) => summaries.get(scheme)[point],
    trials(point, scheme, from = 0, to = Infinity) {
      results.reads++
      return series.get(scheme)[point].filter(({ realization }) => realization >= from && realization < to)
    },
    traces: (point, scheme, realization) =>
      series.get(scheme)[point].find((trial) => trial.realization === realization)?.traces ?? [],
    values(point, scheme, name) {
      const values = new Float64Array(study.realizations).fill(NaN)
      for (const trial of results.trials(point, scheme)) values[trial.realization] = trialValue(system, trial, name)
      return values
    }
  }
  return results
}

/** A downlink study of the proposed scheme and the reference, over these powers. */
export const overPowers = (values, realizations, changes = {}) => ({
  system: 'downlink',
  sweep: values ? [{ parameter: 'powerDbw', values }] : [],
  schemes: ['proposed', 'reference'],
  realizations,
  ...changes
})

/** The first scheme against the second, by the objective. */
export const pairOf = (results) => ({
  results,
  scheme: results.schemes[0],
  baseline: results.schemes[1],
  metric: results.plan.system.metrics[0]
})
