import { claimRows } from '../../../../src-shared/papers/check-claims'
import { presetStudy, PRESETS } from '../../../../src-shared/papers/presets'
import { print, remark, type AddCommands } from '../environment'
import { withPresetOptions, withPresetRuns, type PresetOptions } from '../run-presets'

const row = (...cells: string[]): Promise<void> =>
  print(`| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`)

export const addClaims: AddCommands = (program, environment) => {
  withPresetOptions(program.command('claims'))
    .description('run the presets and test the papers’ claims; prints a Markdown table')
    .argument('[presets...]', 'only these')
    .action((chosen: string[], options: PresetOptions) => {
      const withClaims = PRESETS.filter(({ preset }) => preset.claims?.length).map(({ preset }) => preset.id)
      const presets = chosen.length > 0 ? chosen.flatMap((name) => presetStudy(name).preset ?? []) : withClaims
      return withPresetRuns(options, environment, async (runs) => {
        await row('Preset', 'Claim', 'Verdict', 'Measured (95% interval)')
        await row('---', '---', '---', '---')
        for (const preset of presets) {
          const { claims } = await runs.test(preset)
          if (claims.length === 0) remark(`No claim is tested on ${preset}.`)
          for (const cells of claimRows(claims)) await row(`\`${preset}\``, ...cells)
        }
      })
    })
}
