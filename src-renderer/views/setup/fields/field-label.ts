import { shownScheme } from '../../../../src-shared/study/schemes'
import type { Study } from '../../../../src-shared/study/study'
import { sweepables } from '../../../../src-shared/study/sweep'
import { systemOf } from '../../../../src-shared/systems/registry'

const LABELS: Partial<Record<string, string>> = {
  scenario: 'Network',
  sweep: 'Sweep',
  schemes: 'Schemes',
  channels: 'Channels',
  realizations: 'Realizations',
  seed: 'Seed',
  precision: 'Precision target'
}

/** What the form calls a field such as `scenario.relays.0.x`. */
export function fieldLabel(study: Study, field: string): string {
  const system = systemOf(study.system)
  const [head, ...rest] = field.split('.')
  if (rest.length > 0 && head === 'scenario') {
    const number = sweepables(system.parameters, study.scenario, false).find(({ path }) => path === rest.join('.'))
    return (number ?? system.parameters.find(({ key }) => key === rest[0]))?.label ?? field
  }
  if (rest.length > 0 && head === 'sweep') return `Sweep axis ${Number(rest[0]) + 1}`
  const choice = rest.length > 0 && head === 'schemes' ? study.schemes.at(Number(rest[0])) : undefined
  if (choice) return shownScheme(system, choice).label
  return LABELS[head] ?? field
}
