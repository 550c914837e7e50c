import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { UserError } from '../../../../src-shared/errors'
import { plural } from '../../../../src-shared/format'
import { LIMITS } from '../../../../src-shared/limits'
import { checkClaims, claimRows } from '../../../../src-shared/papers/check-claims'
import { presetStudy, PRESETS } from '../../../../src-shared/papers/presets'
import { withProject } from '../../../project/project'
import { adoptStudy, overridden } from '../chosen-studies'
import { interruption, print, wholeNumber, type AddCommands, type Environment } from '../environment'
import { finishStudy } from '../finish-study'

interface ClaimsOptions {
  project?: string
  realizations?: number
  workers?: number
}

export const addClaims: AddCommands = (program, environment) => {
  program
    .command('claims')
    .description('run the presets and test the papers’ claims; prints a Markdown table')
    .argument('[presets...]', 'only these')
    .option('--project <file>', 'keep the results there, and solve only what it lacks')
    .option('--realizations <n>', 'at most this many for each preset', wholeNumber(1, LIMITS.realizations))
    .option('--workers <n>', 'solver processes (default: one a core)', wholeNumber(1, LIMITS.workers))
    .action(async (presets: string[], options: ClaimsOptions) => {
      if (options.project) return testClaims(options.project, presets, options, environment)
      const folder = mkdtempSync(join(tmpdir(), 'relaylab-'))
      await testClaims(join(folder, 'claims.relaylab'), presets, options, environment).finally(() =>
        rmSync(folder, { recursive: true })
      )
    })
}

/** A claim that does not reproduce is a finding, not an error; only failed trials are. */
async function testClaims(
  path: string,
  chosen: string[],
  options: ClaimsOptions,
  environment: Environment
): Promise<void> {
  const withClaims = PRESETS.filter(({ preset }) => preset.claims?.length).map(({ preset }) => preset.id)
  const studies = (chosen.length > 0 ? chosen : withClaims).map(presetStudy)
  const row = (...cells: string[]): Promise<void> =>
    print(`| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`)
  await withProject(path, 'create', async (project) => {
    const signal = interruption()
    let failed = 0
    await row('Preset', 'Claim', 'Verdict', 'Measured (95% interval)')
    await row('---', '---', '---', '---')
    for (const preset of studies) {
      const study = overridden(preset, {
        realizations: Math.min(preset.realizations, options.realizations ?? Infinity)
      })
      const id = adoptStudy(project, { study, isPreset: true })
      failed += await finishStudy(project, id, { workers: options.workers }, environment, signal)
      for (const cells of claimRows(checkClaims(project.results(id)).claims)) await row(`\`${study.preset}\``, ...cells)
    }
    if (failed > 0) throw new UserError(`${plural(failed, 'trial')} failed, and the verdicts leave them out.`)
  })
}
