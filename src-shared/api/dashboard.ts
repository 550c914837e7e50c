import { z } from 'zod'
import type { StudyView } from '../figures/study/view'
import type { CheckedClaims } from '../papers/check-claims'
import { FIGURE_KINDS, figureSettingsSchema, unitsSchema } from '../study/figure-settings'
import { id, takes } from './define'

export const dashboardMethods = {
  /** The settings come with the call, since a read-only project cannot save them. */
  getStudyView: takes({ id, kind: z.enum(FIGURE_KINDS), settings: figureSettingsSchema }).gives<StudyView>(),
  getFindings: takes({ id, units: unitsSchema.optional() }).gives<string[]>(),
  getClaims: takes({ id }).gives<CheckedClaims>()
}
