import type { Link } from '../channels/gains'
import type { ArraySummary } from './arrays'
import type { Mapping, Question } from './mapping'
import type { Dimensions } from './network-size'

/** What a mapping makes of the chosen files. */
export interface ChannelPreview {
  arrays: ArraySummary[]
  /** The sweep points to choose from, where exported problems have other channels at each. */
  points: string[]
  /** The user's mapping, with all that is certain filled in. */
  mapping: Mapping
  questions: Question[]
  /** Why the mapping gives no channels, where it has no open question. */
  fault: string | null
  notes: string[]
  /** The values are taps, so the settings for converting them apply. */
  hasTaps: boolean
  channels: (Dimensions & { links: LinkPreview[]; wattsEach: number }) | null
}

export interface LinkPreview {
  link: Link
  /** Over all nodes, subcarriers and draws, in dB over 1/W; null where every gain is 0. */
  meanDb: number | null
  /** The same with `wattsEach` on each subcarrier: the study's budget spread evenly, or else 1 W. */
  meanSnrDb: number | null
  /** The first draw's gains between the first sender and receiver, in dB; null for a gain of 0. */
  firstDb: (number | null)[]
}
