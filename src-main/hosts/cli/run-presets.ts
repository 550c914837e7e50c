import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Command } from 'commander'
import { UserError } from '../../../src-shared/errors'
import { presetReference } from '../../../src-shared/figures/saved/references'
import { plural } from '../../../src-shared/format'
import { LIMITS } from '../../../src-shared/limits'
import { checkClaims, claimsOf, type CheckedClaims } from '../../../src-shared/papers/check-claims'
import { presetStudy } from '../../../src-shared/papers/presets'
import { withProject, type Project } from '../../project/project'
import { adoptStudy, overridden } from './chosen-studies'
import { interruption, wholeNumber, type Environment } from './environment'
import { finishStudy } from './finish-study'

export interface PresetOptions {
  project?: string
  realizations?: number
  workers?: number
  retryFailed?: boolean
}

/** Each preset runs once, when it is first needed. */
export interface PresetRuns {
  project: Project
  /** Aborts when the user interrupts the command. */
  signal: AbortSignal
  /** Gives the id of the preset's finished study. */
  run(preset: string): Promise<string>
  /** Runs the presets of the other readings too. */
  test(preset: string): Promise<CheckedClaims>
}

export const withPresetOptions = (command: Command): Command =>
  command
    .option('--project <file>', 'keep the results there, and solve only what it lacks')
    .option('--realizations <n>', 'at most this many for each preset', wholeNumber(1, LIMITS.realizations))
    .option('--workers <n>', 'solver processes (default: one a core)', wholeNumber(1, LIMITS.workers))
    .option('--retry-failed', 'solve the project’s failed trials again')

/** A claim that does not reproduce is a finding, not an error; only failed trials are, once `use` is done. */
export async function withPresetRuns(
  options: PresetOptions,
  environment: Environment,
  use: (runs: PresetRuns) => Promise<void>
): Promise<void> {
  if (!options.project) {
    const folder = mkdtempSync(join(tmpdir(), 'relaylab-'))
    const project = join(folder, 'papers.relaylab')
    return withPresetRuns({ ...options, project }, environment, use).finally(() => rmSync(folder, { recursive: true }))
  }
  await withProject(options.project, 'create', async (project) => {
    const signal = interruption()
    const ids = new Map<string, string>()
    const failures: string[] = []

    async function run(preset: string): Promise<string> {
      const finished = ids.get(presetReference(preset))
      if (finished) return finished
      const whole = presetStudy(preset)
      const study = overridden(whole, { realizations: Math.min(whole.realizations, options.realizations ?? Infinity) })
      const id = adoptStudy(project, { study, isPreset: true })
      const { workers, retryFailed } = options
      const failed = await finishStudy(project, id, { workers, retryFailed }, environment, signal)
      if (failed > 0) failures.push(`${plural(failed, 'trial')} of ${preset}`)
      ids.set(presetReference(preset), id)
      return id
    }

    async function test(preset: string): Promise<CheckedClaims> {
      const id = await run(preset)
      const readings = claimsOf(presetStudy(preset)).flatMap((claim) => claim.readings ?? [])
      for (const reading of readings) await run(reading.preset ?? preset)
      return checkClaims(project.results(id), (other) => project.findResults(ids.get(other) ?? other))
    }

    await use({ project, signal, run, test })
    if (failures.length > 0) {
      throw new UserError(
        `${failures.join(', ')} failed. The verdicts leave them out; --retry-failed tries them again.`
      )
    }
  })
}
