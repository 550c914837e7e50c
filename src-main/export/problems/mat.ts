import type { TrueChannel } from '../../../src-shared/channels/estimate'
import { linkEnds, type Gains, type Link } from '../../../src-shared/channels/gains'
import type { Value } from '../../../src-shared/parameters'
import type { Plan } from '../../../src-shared/study/plan'
import { CONDITIONS } from '../../../src-shared/systems/conditions'
import { linksOf } from '../../../src-shared/systems/problem-json'
import type { MatValue } from '../mat-writer'
import type { Label } from '../../batch/protocol'
import { conditionsUsed, variableName, type SolvedProblem } from './solved'

/** Every entry of a struct array has the same fields, so what only some points have is given a neutral value at the rest. */
export function structMaker(plan: Plan): (solved: SolvedProblem) => Record<string, MatValue> {
  const { system } = plan
  const { conditions, hasTruth } = conditionsUsed(plan)
  const hasSweptOptions = plan.points.some(({ options }) => Object.keys(options).length > 0)
  const toLinks = (gains: Gains): MatValue => ({
    fields: Object.fromEntries(linksOf(system).map((link) => [link, toArray(gains, link)]))
  })
  const toTruth = ({ gains, phaseErrors }: TrueChannel): MatValue => ({
    fields: { gains: toLinks(gains), ...(phaseErrors && { phaseErrors: toArray({ ...gains, rd: phaseErrors }, 'rd') }) }
  })
  return ({ id, realization, sweep, scheme, options, problem, solution }) => {
    const { gains, truth } = problem
    return {
      id,
      realization,
      sweep: { fields: toFields(sweep) },
      system: system.id,
      scheme,
      ...toFields(problem.data),
      ...Object.fromEntries(conditions.map((key) => [key, problem[key] ?? CONDITIONS[key].neutral])),
      ...((options || hasSweptOptions) && { options: { fields: toFields(options ?? {}) } }),
      gains: toLinks(gains),
      ...(hasTruth && { truth: truth ? toTruth(truth) : { data: [] } }),
      ...(solution && solutionFields(solution))
    }
  }
}

/** The allocation is a struct of columns, as `import-results` reads it. */
function solutionFields({ status, objective, bound, allocation }: Label): Record<string, MatValue> {
  const column = (of: (row: Label['allocation'][number]) => number): number[] => allocation.map(of)
  const relays = (allocation.at(0)?.relays ?? []).flatMap((_, relay) => column((row) => row.relays[relay]))
  const keys = ['destination', 'first', 'second', 'source1', 'source2'] as const
  const fields = {
    mode: { data: column(({ mode }) => Number(mode === 'relay')) },
    ...Object.fromEntries(keys.map((key) => [key, { data: column((row) => row[key]) }])),
    destination2: { data: column((row) => row.destination2 ?? row.destination) },
    relays: { data: relays, shape: [allocation.length, relays.length / (allocation.length || 1)] }
  }
  return {
    status,
    objective: objective ?? NaN,
    bound: bound ?? NaN,
    allocation: allocation.length > 0 ? { fields } : { data: [] }
  }
}

function toFields(values: Readonly<Record<string, Value | readonly number[]>>): Record<string, MatValue> {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [
      variableName(key),
      typeof value === 'object' ? { data: value.map(Number), shape: [1, value.length] } : value
    ])
  )
}

/** sender × receiver × subcarrier, with the sender running fastest. */
function toArray(gains: Gains, link: Link): MatValue {
  const { carriers } = gains
  const [senders, receivers] = linkEnds(gains, link)
  const data = new Float64Array(gains[link].length)
  for (let from = 0, at = 0; from < senders; from++) {
    for (let to = 0; to < receivers; to++) {
      for (let k = 0; k < carriers; k++) data[from + senders * (to + receivers * k)] = gains[link][at++]
    }
  }
  return { data, shape: [senders, receivers, carriers] }
}
