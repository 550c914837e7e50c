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
    /** The sweep point of a figure that shows only one. */
    at: z.array(z.number()).max(2),
    /** With two axes: a heat map of this scheme, in place of a family of curves. */
    heat: text,
    /** The value below which (above which, for a cost) a draw is in outage. */
    threshold: z.number(),
    /** Ids of the other studies in an overlay. */
    studies: z.array(text).max(20)
  })
  .partial()

export const figureSettingsByKindSchema = z.partialRecord(z.enum(FIGURE_KINDS), figureSettingsSchema)

export type FigureSettings = z.infer<typeof figureSettingsSchema>
export type FigureSettingsByKind = z.infer<typeof figureSettingsByKindSchema>
