import { FieldError } from '../errors'
import { plural } from '../format'
import { formatCount } from '../limits'
import { defaultSettings, type Settings } from '../parameters'
import { planStudy, type ChannelSet, type Plan } from '../study/plan'
import { schemeFor } from '../study/schemes'
import type { Study } from '../study/study'
import { studySweepables } from '../study/sweep'

export interface Fit {
  changes: Partial<Study>
  /** Each change that the user did not ask for, in a sentence. */
  notes: string[]
}

/** What must change for a study to run on imported channels. Throws where it cannot. */
export function fitStudy(plan: Plan, set: ChannelSet): Fit {
  const { study, system } = plan
  const notes: string[] = []
  const scenario = fitScenario(plan, set, notes)

  const schemes = study.schemes.filter((choice) => {
    const { name, options } = choice
    const refusal = schemeFor(system, choice).refuse?.(set.size, options)
    if (refusal) notes.push(`The scheme “${name}” is removed: ${refusal}.`)
    return !refusal
  })
  if (schemes.length === 0)
    throw new FieldError('schemes', `none of the study’s can run on these channels. ${notes.at(-1)}`)

  const paths = studySweepables(system, { scenario, channels: set.id, schemes }).map(({ path }) => path)
  for (const { path, label } of plan.axes) {
    if (!paths.includes(path)) notes.push(`The sweep over “${label}” is removed: it does not apply to these channels.`)
  }
  const sweep = study.sweep.filter(({ parameter }) => paths.includes(parameter))

  const realizations = Math.min(study.realizations, set.draws)
  if (realizations < study.realizations) {
    notes.push(
      `Realizations go from ${formatCount(study.realizations)} to ${formatCount(realizations)}, one for each draw.`
    )
  } else if (realizations < set.draws) {
    notes.push(
      `The study uses the first ${formatCount(realizations)} of ${plural(set.draws, 'draw')}; raise its realizations for more.`
    )
  }

  const changes = { channels: set.id, scenario, sweep, schemes, realizations }
  planStudy({ ...study, ...changes }, [set])
  return { changes, notes }
}

/** A list with one entry for each node returns to its default where the number of nodes has changed. */
function fitScenario({ study, system }: Plan, { size }: ChannelSet, notes: string[]): Settings {
  const lists = system.parameters.filter(({ kind, group }) => kind === 'list' && group === 'problem')
  let scenario = { ...study.scenario, ...defaultSettings(lists) }
  for (const { key, label } of lists) {
    const restored = { ...scenario, [key]: study.scenario[key] }
    try {
      system.dataOf(restored, size)
      scenario = restored
    } catch (error) {
      if (!(error instanceof FieldError)) throw error
      notes.push(`“${label}” returns to its default: the list does not fit the number of nodes in these channels.`)
    }
  }
  return scenario
}
