import { describeUnfinished } from '../analysis/coverage'
import { differingSettings } from '../analysis/setting-list'
import { atValues } from '../analysis/sweep-lines'
import { findPoint, planStudy, type Plan } from '../study/plan'
import type { StudyResults } from '../study/results'
import type { Study } from '../study/study'
import { MissingEvidence, type Claim, type Evidence, type Finding } from './claim'
import { presetStudy, findPreset } from './presets'

export interface CheckedClaim extends Finding {
  statement: string
}

export interface CheckedClaims {
  claims: CheckedClaim[]
  /** The settings that differ from the preset, for which the claims were made. */
  changes: string[]
  /** Says so where trials are missing. */
  unfinished: string | null
}

/** The claims of the preset that a study began as. */
export function claimsOf({ preset, system }: Study): readonly Claim[] {
  const found = findPreset(preset ?? undefined)
  return found?.system.id === system ? (found.preset.claims ?? []) : []
}

export function checkClaims(results: StudyResults): CheckedClaims {
  const { study } = results.plan
  const claims = claimsOf(study)
  const unfinished = describeUnfinished(results)
  if (study.preset === null || claims.length === 0) return { claims: [], changes: [], unfinished }
  const preset = planStudy(presetStudy(study.preset), [])
  const evidence = evidenceOf(results, preset)
  return {
    claims: claims.map((claim) => ({ statement: claim.statement, ...findingOn(claim, evidence) })),
    changes: differingSettings([results.plan, preset]).map(
      ({ label, values: [own, original] }) => `${label}: ${own ?? 'none'} (preset: ${original ?? 'none'})`
    ),
    unfinished
  }
}

function findingOn(claim: Claim, evidence: Evidence): Finding {
  try {
    return claim.check(evidence)
  } catch (error) {
    if (error instanceof MissingEvidence) return { verdict: 'undecided', measured: error.message }
    throw error
  }
}

function evidenceOf(results: StudyResults, preset: Plan): Evidence {
  const { plan } = results
  const sweptBy = ({ axes }: Plan): string => axes.map(({ path }) => path).join()

  /** A claim names a scheme as the preset does. The study may have renamed it, or reused the name for another. */
  function nameOf(wanted: string): string {
    const id = preset.study.schemes.find(({ name }) => name === wanted)?.scheme ?? wanted
    const candidates = plan.study.schemes.filter(({ scheme }) => scheme === id)
    const found = candidates.find(({ name }) => name === wanted) ?? (id === wanted ? candidates.at(0) : undefined)
    if (!found) throw new MissingEvidence(`the study does not run the scheme ${wanted}`)
    return found.name
  }

  function requireSameAxes(): void {
    if (sweptBy(plan) !== sweptBy(preset)) throw new MissingEvidence('the study does not sweep what the preset sweeps')
  }

  return {
    get points() {
      requireSameAxes()
      return plan.points.map(({ at }) => at)
    },
    values(scheme, at, metric = 'objective') {
      requireSameAxes()
      const point = findPoint(plan, at)
      if (point < 0) throw new MissingEvidence(`the study has no sweep point${atValues(plan, at)}`)
      const values = results.values(point, nameOf(scheme), metric)
      if (values.every(Number.isNaN)) throw new MissingEvidence(`no results for ${scheme}${atValues(plan, at)}`)
      return values
    }
  }
}
