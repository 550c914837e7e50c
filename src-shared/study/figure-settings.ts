import { z } from 'zod'

export const FIGURE_KINDS = [
  'metric',
  'gain',
  'power-saved',
  'cdf',
  'outage',
  'users',
  'gap',
  'time',
  'status',
  'overlay'
] as const
export type FigureKind = (typeof FIGURE_KINDS)[number]

/** How a gain is stated: as a ratio of means, as their difference, or as the share of draws won. */
export const GAIN_MEASURES = ['relative', 'difference', 'won'] as const
export type GainMeasure = (typeof GAIN_MEASURES)[number]

/** A family has one marker for each value of the second axis. */
export const MOST_FAMILY_VALUES = 7
export const MOST_OVERLAID = 20

/** The settings that change how a figure looks, and none of its numbers. */
export const APPEARANCE_KEYS = ['title', 'x', 'y', 'hidden', 'names', 'bands'] as const

const text = z.string().max(500)
const axisSettings = z
  .strictObject({ label: text, scale: z.enum(['linear', 'log']), min: z.number(), max: z.number() })
  .partial()

/** What a user has chosen for one figure. Whatever is absent follows the study and its results. */
export const figureSettingsSchema = z
  .strictObject({
    title: text,
    x: axisSettings,
    y: axisSettings,
    /** Ids of curves left out, so that a new scheme appears by itself. */
    hidden: z.array(text).max(500),
    /** Legend entries, by curve id. */
    names: z.record(text, text),
    bands: z.boolean(),
    metric: text,
    baseline: text,
    measure: z.enum(GAIN_MEASURES),
    /** The sweep point of a figure that shows only one. */
    at: z.array(z.number()).max(2),
    /** With two axes: a heat map of this scheme, in place of a family of curves. */
    heat: text,
    /** With two axes: the values of the second that get a curve. */
    family: z.array(z.number()).max(MOST_FAMILY_VALUES),
    /** The value below which (above which, for a cost) a draw is in outage. */
    threshold: z.number(),
    /** Ids of the other studies in an overlay. */
    studies: z.array(text).max(MOST_OVERLAID)
  })
  .partial()

export const figureSettingsByKindSchema = z.partialRecord(z.enum(FIGURE_KINDS), figureSettingsSchema)

export type FigureSettings = z.infer<typeof figureSettingsSchema>
export type FigureSettingsByKind = z.infer<typeof figureSettingsByKindSchema>

/** Undefined clears a setting. What was typed for one quantity is dropped when the figure turns to another. */
export function changeSettings(kind: FigureKind, saved: FigureSettings, changes: FigureSettings): FigureSettings {
  const turns = (key: keyof FigureSettings, fallback?: string): boolean =>
    key in changes && String(changes[key] ?? fallback) !== String(saved[key] ?? fallback)
  const stale: FigureSettings = {}
  if (turns('metric', 'objective')) stale.threshold = undefined
  if (turns('metric', 'objective') || turns('measure', 'relative') || turns('baseline') || turns('heat')) {
    stale.title = stale[kind === 'cdf' ? 'x' : 'y'] = undefined
  }
  if (turns('at') || turns('threshold')) stale.title = undefined
  return Object.fromEntries(
    Object.entries({ ...saved, ...stale, ...changes }).filter(([, value]) => value !== undefined)
  )
}
