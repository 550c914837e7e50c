import { z } from 'zod'

// A figure is plain data. The screen, SVG, PDF, PNG and pgfplots all draw this one description.

const text = z.string().max(2000)
const optionalNumber = z.number().nullable().optional()

export const DASHES = ['solid', 'dashed', 'dotted', 'dash-dot', 'long-dash'] as const
export const MARKERS = [
  'circle',
  'square',
  'triangle',
  'diamond',
  'inverted-triangle',
  'cross',
  'star',
  'none'
] as const

/** A place in the colour-blind-safe palette, which has one variant for each theme, or the user's own #rrggbb. */
export const colourSchema = z.union([z.int().min(0), z.string().regex(/^#[0-9a-f]{6}$/)])

const style = z.object({
  colour: colourSchema,
  dash: z.enum(DASHES),
  marker: z.enum(MARKERS)
})

const axis = z.object({
  /** With its unit. */
  label: text,
  scale: z.enum(['linear', 'log']),
  min: optionalNumber,
  max: optionalNumber,
  /** Ticks fall on whole numbers only. */
  integer: z.boolean().optional(),
  /** Names for the positions 0, 1, 2, … */
  categories: z.array(text).optional()
})

const datum = z.object({
  x: z.number(),
  /** Null breaks the line. */
  y: z.number().nullable(),
  /** The 95% interval: a band around a line, or a whisker on a bar or lone point. */
  low: optionalNumber,
  high: optionalNumber,
  /** Drawn beside the point. */
  label: text.optional(),
  /** Added to the tooltip. */
  detail: text.optional(),
  /** Marks a mean from which failed or infeasible trials are missing. */
  flagged: z.boolean().optional(),
  /** Marks a value that includes trials that stopped at a limit. */
  capped: z.boolean().optional(),
  /** The sweep point behind it, which a click opens. */
  point: z.int().optional()
})

const curve = z.object({
  /** Unique in its figure and stable, so that settings can name it. */
  id: text,
  /** The legend entry; empty leaves the curve out of the legend. */
  name: text,
  /** The scheme behind it, by its name in the study. */
  scheme: text.optional(),
  /** What tells it from its scheme's other curves, such as "subcarriers 64". Its name ends with it. */
  qualifier: text.optional(),
  /** Its `low` and `high` are a proven range, from an allocation to a bound, and no 95% interval. */
  range: z.boolean().optional(),
  shape: z.enum(['line', 'steps', 'points', 'bars']),
  style,
  data: z.array(datum)
})

export const figureSchema = z.object({
  title: text,
  x: axis,
  y: axis,
  curves: z.array(curve).max(500),
  /** Bars stand on each other, not side by side. */
  stacked: z.boolean().optional(),
  /** Having no points is a result, so the axes are drawn all the same. */
  mayBeEmpty: z.boolean().optional(),
  /** One unit is as long on both axes, as on a map. */
  equalAspect: z.boolean().optional(),
  /** A heat map. Both axes then have categories, which x and y index. */
  heat: z
    .object({
      label: text,
      cells: z.array(
        datum
          .pick({ x: true, detail: true, flagged: true, capped: true, point: true })
          .extend({ y: z.number(), value: z.number().nullable() })
      )
    })
    .optional(),
  /** What a reader must know, such as trials left out of a mean. */
  notes: z.array(text)
})

export type Figure = z.infer<typeof figureSchema>
export type FigureAxis = z.infer<typeof axis>
export type Curve = z.infer<typeof curve>
export type CurveStyle = z.infer<typeof style>
export type Datum = z.infer<typeof datum>
