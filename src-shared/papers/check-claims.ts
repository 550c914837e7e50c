import { countUnscored, describeUnfinished, summaryOver } from '../analysis/coverage'
import { differingSettings } from '../analysis/setting-list'
import { atValues } from '../analysis/sweep-lines'
import { presetReference } from '../figures/saved/references'
import type { OtherStudy } from '../figures/study-figure'
import { plural } from '../format'
import { sum } from '../numerics/statistics'
import { findPoint, planStudy, type Plan } from '../study/plan'
import type { StudyResults } from '../study/results'
import { shownScheme } from '../study/schemes'
import type { Study } from '../study/study'
import { MissingEvidence, type Claim, type Evidence, type Finding, type Reading, type Test } from './claim'
import { presetStudy, findPreset } from './presets'

export const AFTER_THE_FACT = 'Another reading, chosen after the fact'

export interface CheckedTest extends Finding {
  statement: string
}

export interface CheckedReading extends CheckedTest {
  /** The preset that must be added or finished before this reading has a verdict. */
  waitsFor?: string
}

export interface CheckedClaim extends CheckedTest {
  figures: readonly number[]
  /** Chosen after the fact. */
  readings: CheckedReading[]
}

export interface CheckedClaims {
  claims: CheckedClaim[]
  /** The settings that differ from the preset, for which the claims were made. */
  changes: string[]
  /** Says so where trials are missing. */
  unfinished: string | null
  /** Says so where trials have no result, which no verdict counts. */
  leftOut: string | null
}

/** The claims of the preset that a study began as. */
export function claimsOf({ preset, system }: Study): readonly Claim[] {
  const found = findPreset(preset ?? undefined)
  return found?.system.id === system ? (found.preset.claims ?? []) : []
}

/** `otherStudy` finds the studies that other readings test. */
export function checkClaims(results: StudyResults, otherStudy: OtherStudy = () => undefined): CheckedClaims {
  const { study } = results.plan
  const claims = claimsOf(study)
  const unfinished = describeUnfinished(results)
  const leftOut = describeLeftOut(results)
  if (study.preset === null || claims.length === 0) return { claims: [], changes: [], unfinished, leftOut }
  const preset = presetPlan(study.preset)
  const evidence = evidenceOf(results, preset)

  function checkedReading(reading: Reading): CheckedReading {
    if (reading.preset === undefined) return checked(reading, evidence)
    const other = otherStudy(presetReference(reading.preset))
    if (!other || describeUnfinished(other)) {
      const step = other
        ? `finish the run of “${other.plan.study.name}”`
        : `add the preset ${reading.preset} to the project, and run it`
      const measured = `it is tested on another study: ${step}`
      return { statement: reading.statement, verdict: 'undecided', measured, waitsFor: reading.preset }
    }
    const plan = presetPlan(reading.preset)
    const test = checked(reading, evidenceOf(other, plan))
    return {
      ...test,
      measured: [test.measured, ...changesFrom(plan, other), describeLeftOut(other)].filter(Boolean).join('; ')
    }
  }

  return {
    claims: claims.map((claim) => ({
      ...checked(claim, evidence),
      figures: claim.figures ?? [],
      readings: (claim.readings ?? []).map(checkedReading)
    })),
    changes: changesFrom(preset, results),
    unfinished,
    leftOut
  }
}

function describeLeftOut(results: StudyResults): string | null {
  const count = sum(results.plan.study.schemes.map(({ name }) => countUnscored(summaryOver(results, name))))
  return count > 0 ? `The verdicts leave out ${plural(count, 'trial')} with no result.` : null
}

/** Each claim and then its other readings, as the cells claim, verdict and measured. */
export const claimRows = (claims: readonly CheckedClaim[]): string[][] =>
  claims.flatMap(({ statement, verdict, measured, readings }) => [
    [statement, verdict, measured],
    ...readings.map((other) => [
      `${AFTER_THE_FACT}: ${other.statement}`,
      `(${other.waitsFor ? 'not run' : other.verdict})`,
      other.measured
    ])
  ])

const presetPlan = (id: string): Plan => planStudy(presetStudy(id), [])

const changesFrom = (preset: Plan, { plan }: StudyResults): string[] =>
  differingSettings([plan, preset]).map(
    ({ label, values: [own, original] }) => `${label}: ${own ?? 'none'} (preset: ${original ?? 'none'})`
  )

function checked(test: Test, evidence: Evidence): CheckedTest {
  const { statement } = test
  try {
    return { statement, ...test.check(evidence) }
  } catch (error) {
    if (error instanceof MissingEvidence) return { statement, verdict: 'undecided', measured: error.message }
    throw error
  }
}

function evidenceOf(results: StudyResults, preset: Plan): Evidence {
  const { plan } = results
  const sweptBy = ({ axes }: Plan): string => axes.map(({ path }) => path).join()

  function label(name: string): string {
    const choice = preset.study.schemes.find((each) => each.name === name)
    return choice ? shownScheme(preset.system, choice).label : name
  }

  /** A claim names a scheme as the preset does. The study may have renamed it, or reused the name for another. */
  function nameOf(wanted: string): string {
    const id = preset.study.schemes.find(({ name }) => name === wanted)?.scheme ?? wanted
    const candidates = plan.study.schemes.filter(({ scheme }) => scheme === id)
    const found = candidates.find(({ name }) => name === wanted) ?? (id === wanted ? candidates.at(0) : undefined)
    if (!found) throw new MissingEvidence(`the study does not run the scheme ${label(wanted)}`)
    return found.name
  }

  function requireSameAxes(): void {
    if (sweptBy(plan) !== sweptBy(preset)) throw new MissingEvidence('the study does not sweep what the preset sweeps')
  }

  return {
    label,
    where: (at) => atValues(plan, at),
    get points() {
      requireSameAxes()
      return plan.points.map(({ at }) => at)
    },
    values(scheme, at, metric = 'objective') {
      requireSameAxes()
      const point = findPoint(plan, at)
      if (point < 0) throw new MissingEvidence(`the study has no sweep point${atValues(plan, at)}`)
      const values = results.values(point, nameOf(scheme), metric)
      if (values.every(Number.isNaN)) throw new MissingEvidence(`no results for ${label(scheme)}${atValues(plan, at)}`)
      return values
    }
  }
}
