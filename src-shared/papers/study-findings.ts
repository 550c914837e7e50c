import { findings } from '../analysis/findings'
import type { StudyResults } from '../study/results'
import { findPreset } from './presets'

/** The findings, then what the study's preset says of them. */
export function studyFindings(results: StudyResults): string[] {
  const found = findings(results)
  const note = findPreset(results.plan.study.preset ?? undefined)?.preset.note
  return note && found.length > 0 ? [...found, note] : found
}
