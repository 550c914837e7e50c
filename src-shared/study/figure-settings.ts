import { z } from 'zod'
import { labelSchema } from '../label'
import { POWER_CHOICES, RATE_CHOICES } from '../units'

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
  'overlay',
  'draws',
  'convergence',
  'bounds'
] as const
export type FigureKind = (typeof FIGURE_KINDS)[number]

/** They show a chosen sweep point, and not the sweep. */
export const AT_ONE_POINT: readonly FigureKind[] = ['cdf', 'users', 'draws', 'convergence']

/** How a gain is stated: as a ratio of means, as their difference, or as the share of draws won. */
export const GAIN_MEASURES = ['relative', 'difference', 'won'] as const
export type GainMeasure = (typeof GAIN_MEASURES)[number]

/** A family has one marker for each value of the second axis. */
export const MOST_FAMILY_VALUES = 7
export const MOST_OVERLAID = 20
/** The points of one plot each have a dash. */
export const MOST_FURTHER_POINTS = 4
export const MOST_SET_ASIDE = 100
export const PERCENTILES = { min: 0.01, max: 99.99 }
export const DRAWS_SHOWN = { min: 1, max: 2000, integer: true }

/** The settings that change how a figure looks, and none of its numbers. */
export const APPEARANCE_KEYS = ['title', 'x', 'y', 'hidden', 'names', 'bands'] as const

const text = z.string().max(500)
const axisSettings = z
  .strictObject({ label: labelSchema, scale: z.enum(['linear', 'log']), min: z.number(), max: z.number() })
  .partial()

const at = z.array(z.number()).max(2)
const typed = { title: labelSchema, x: axisSettings, y: axisSettings, threshold: z.number() }

export const unitsSchema = z.strictObject({ rate: z.enum(RATE_CHOICES), power: z.enum(POWER_CHOICES) }).partial()

/** What a user has chosen for one figure. Whatever is absent follows the study and its results. */
export const figureSettingsSchema = z
  .strictObject({
    title: typed.title,
    x: typed.x,
    y: typed.y,
    /** Ids of curves left out, so that a new scheme appears by itself. */
    hidden: z.array(text).max(500),
    /** Legend entries, by curve id. A scheme's name stands for all of its curves. */
    names: z.record(text, labelSchema),
    bands: z.boolean(),
    metric: text,
    /** This percentile of the metric, in place of its mean. */
    percentile: z.number().min(PERCENTILES.min).max(PERCENTILES.max),
    baseline: text,
    measure: z.enum(GAIN_MEASURES),
    /** The sweep point of a figure that shows only one. */
    at,
    /** Further sweep points on the same plot. */
    also: z.array(at).max(MOST_FURTHER_POINTS),
    /** How many of the first draws a figure of single draws, or of convergence, takes. */
    draws: z.int().min(DRAWS_SHOWN.min).max(DRAWS_SHOWN.max),
    /** The label of the trace that a convergence figure follows, in place of the objective. */
    trace: text,
    /** With two axes: a heat map of this scheme, or a family of curves where it is empty. */
    heat: text,
    /** With two axes: the values of the second that get a curve. */
    family: z.array(z.number()).max(MOST_FAMILY_VALUES),
    /** The value below which (above which, for a cost) a draw is in outage. */
    threshold: typed.threshold,
    /** Ids of the other studies, or entries of a history, in an overlay. */
    studies: z.array(text).max(MOST_OVERLAID),
    /** What was typed while the figure showed something else, by what that was. */
    setAside: z.record(z.string().max(5000), z.strictObject(typed).partial()),
    /** In place of the study's. */
    units: unitsSchema
  })
  .partial()

export const figureSettingsByKindSchema = z.partialRecord(
  z.enum(FIGURE_KINDS),
  figureSettingsSchema.omit({ units: true })
)

export type FigureSettings = z.infer<typeof figureSettingsSchema>
export type FigureSettingsByKind = z.infer<typeof figureSettingsByKindSchema>
