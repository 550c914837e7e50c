import { formatNumber, withUnit } from '../../../../src-shared/format'
import { presetStudy, PRESETS } from '../../../../src-shared/papers/presets'
import { UNSET, type Parameter } from '../../../../src-shared/parameters'
import { studyFileText } from '../../../../src-shared/study/read-study'
import { systemOf, SYSTEMS } from '../../../../src-shared/systems/registry'
import type { System } from '../../../../src-shared/systems/system'
import { columns, print, type AddCommands } from '../environment'

export const addPresets: AddCommands = (program) => {
  program
    .command('presets')
    .description('list the presets, or print one as an editable study file')
    .argument('[name]')
    .action((name?: string) =>
      print(
        name
          ? studyFileText(presetStudy(name))
          : columns(PRESETS.map(({ system, preset }) => [preset.id, system.id, preset.summary]))
      )
    )

  program
    .command('systems')
    .description('list the systems, or print one’s parameters, schemes, metrics and misprints')
    .argument('[name]')
    .action((name?: string) =>
      print(name ? describe(systemOf(name)) : columns(SYSTEMS.map(({ id, label }) => [id, label])))
    )
}

function describe({ label, paper, model, parameters, schemes, metrics }: System): string {
  const schemeRows = schemes.flatMap(({ id, summary, options = [] }) => [
    [id, summary],
    ...options.map((option) => ['', `option ${option.key} = ${shownDefault(option)}: ${option.help}`])
  ])
  return [
    `${label}\n${paper.authors}, "${paper.title}", ${paper.year}\n`,
    `Scenario († marks a default that is ours)\n${columns(parameters.map((parameter) => [parameter.key, shownDefault(parameter), parameter.help]))}`,
    `Schemes\n${columns(schemeRows)}`,
    `Metrics\n${columns(metrics.map(({ key, unit, label, per }) => [key, unit, per ? `${label}, for each ${per}` : label]))}`,
    ...(model.misprints.length > 0 ? [`Misprints in the paper\n${columns(model.misprints.map((text) => [text]))}`] : [])
  ].join('\n')
}

function shownDefault(parameter: Parameter): string {
  if (parameter.neutral === UNSET) return 'not set'
  const mark = parameter.ours ? ' †' : ''
  if (parameter.kind === 'number') return withUnit(formatNumber(parameter.default), parameter.unit) + mark
  if (parameter.kind === 'places') return `[${parameter.default.length} placed]${mark}`
  return (parameter.kind === 'list' ? JSON.stringify(parameter.default) : parameter.default) + mark
}
