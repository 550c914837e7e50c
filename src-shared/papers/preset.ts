import type { Recipe } from '../figures/saved/recipe'
import type { FigureKind } from '../study/figure-settings'
import type { StudyFile } from '../study/study'
import type { Claim } from './claim'

export interface Preset {
  id: string
  /** One line for the gallery: what the experiment shows. */
  summary: string
  study: Omit<StudyFile, 'system'>
  /** What a reader of its findings must know. */
  note?: string
  /** The dashboard's first view, where that is not the means. */
  opensWith?: FigureKind
  /** It only serves a published figure or the tests of claims, so the gallery folds it away. */
  isForClaims?: boolean
  claims?: readonly Claim[]
  /** They join the project with the study. `presetReference` names this preset's study, or another's. */
  savedFigures?: readonly Recipe[]
}
