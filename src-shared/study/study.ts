import type { Settings } from '../parameters'
import type { Units } from '../units'
import type { Algorithm } from './algorithm'
import type { FigureSettingsByKind } from './figure-settings'

/**
 * One swept number. `parameter` is a scenario key (`powerDbw`), an entry of a list (`weights.0`), or a
 * field of a place (`relays.0.x`); `*` in place of the index sets it in every entry.
 * `options.KEY` sets an option in every scheme that has it.
 */
export type Axis = { parameter: string; label?: string } & (
  { values: number[] } | { from: number; to: number; step: number }
)

export interface SchemeChoice {
  /** Unique in its study. It differs from `scheme` when one scheme runs twice with other options. */
  name: string
  scheme: string
  options: Settings
  /** Set where the scheme is the user's own code. */
  algorithm?: Algorithm
}

/** Adds realizations, up to `most`, until every 95% interval of the objective is within ±`percent` of its mean. */
export interface Precision {
  percent: number
  most: number
}

/** A checked study with every default filled in. */
export interface Study {
  name: string
  notes: string
  system: string
  /** The preset that it began as, whose claims it carries. */
  preset: string | null
  scenario: Settings
  /** None, one or two; the main axis is first. */
  sweep: Axis[]
  schemes: SchemeChoice[]
  realizations: number
  seed: number
  precision: Precision | null
  /** The id of imported channels in the project, which then stand in for generated ones. */
  channels: string | null
  figures: FigureSettingsByKind
  /** They change what is shown, and no stored key. */
  units: Units
}

/** A study as a file or a preset may give it: whatever is left out takes its default. */
export type StudyFile = Partial<Omit<Study, 'schemes'>> & {
  system: string
  schemes?: (string | (Partial<SchemeChoice> & { scheme: string }))[]
}

/** Where the user was in a study: its tab, the draw under inspection. Each screen owns its keys. */
export type ViewState = Record<string, string | number | boolean | null | string[] | number[]>
