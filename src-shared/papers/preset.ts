import type { StudyFile } from '../study/study'
import type { Claim } from './claim'

export interface Preset {
  id: string
  /** One line for the gallery: what the experiment shows. */
  summary: string
  study: Omit<StudyFile, 'system'>
  claims?: readonly Claim[]
}
