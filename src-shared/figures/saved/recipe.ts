import { z } from 'zod'
import { FIGURE_KINDS, figureSettingsSchema } from '../../study/figure-settings'
import { colourSchema, DASHES, MARKERS } from '../figure'
import { replayFields } from '../replay/request'

// A saved figure stores how to draw it and no result, so it follows its studies.
// Whatever is absent is automatic. In every text, `$…$` is mathematics.

export const FONTS = ['sans', 'serif'] as const
export const CORNERS = ['top-left', 'top-right', 'bottom-left', 'bottom-right'] as const
/** `auto` is inside where the data leave room, and else above. */
export const LEGEND_PLACES = ['auto', ...CORNERS, 'above', 'below', 'right', 'none'] as const
/** Where points that were not computed here came from. Their legend entry always says it. */
export const ORIGINS = ['digitised', 'earlier run', 'external'] as const

export const LIMITS = { panels: 12, sources: 20, points: 5000 }
/** IEEE's widths. */
export const COLUMN_INCHES = { 'one-column': 3.5, 'two-column': 7.16 }
export const USUAL_FONT_POINTS = 8
export const INCHES = { min: 1, max: 20 }
export const FONT_POINTS = { min: 5, max: 16 }
/** As a share of its panel's width and height. */
export const INSET_SIZE = { min: 0.2, max: 0.7, usual: 0.45 }

const text = z.string().max(500)
const index = z.int().min(0)
const within = ({ min, max }: { min: number; max: number }): z.ZodNumber => z.number().min(min).max(max)
const finite = within({ min: -1e100, max: 1e100 })

const curveEdits = z
  .strictObject({
    name: text,
    isHidden: z.boolean(),
    colour: colourSchema,
    /** `none` leaves only the markers. */
    dash: z.enum([...DASHES, 'none']),
    marker: z.enum(MARKERS),
    /** Its place in the panel's order. A curve with none comes after those with one. */
    rank: index
  })
  .partial()

/** By curve id. */
const curves = z.record(text, curveEdits).optional()
/** The id of a study or of an entry of its history, or `preset:ID` for the project's first study of that preset. */
const study = z.string().max(200)

const dashboardSource = z.strictObject({
  type: z.literal('dashboard'),
  study,
  kind: z.enum(FIGURE_KINDS),
  /** In place of the study's own, which the figure does not follow. */
  settings: figureSettingsSchema,
  curves
})

/** One chart of one draw. It is solved again whenever it is drawn. */
const inspectorSource = z.strictObject({
  type: z.literal('inspector'),
  study,
  ...replayFields,
  /** Which of the panel's charts: the scheme's column, and the place in it. Each is the first unless given. */
  column: index.optional(),
  row: index.optional(),
  curves
})

const pointsSource = z.strictObject({
  type: z.literal('points'),
  name: text,
  origin: z.enum(ORIGINS),
  /** The automatic labels of the x and y axes when the points were added. */
  madeFor: z.array(z.string().max(2000)).length(2).optional(),
  points: z
    .array(z.tuple([finite, finite]))
    .min(1)
    .max(LIMITS.points),
  curves
})

export const chartSourceSchema = z.discriminatedUnion('type', [dashboardSource, inspectorSource])
const sourceSchema = z.discriminatedUnion('type', [dashboardSource, inspectorSource, pointsSource])

const axisEdits = z
  .strictObject({
    label: text,
    scale: z.enum(['linear', 'log']),
    min: finite,
    max: finite,
    /** The axis's automatic label when it was edited. The edits rest while it shows another quantity. */
    madeFor: z.string().max(2000)
  })
  .partial()

const range = z.strictObject({ min: finite, max: finite }).partial()

const insetSchema = z.strictObject({
  x: range,
  /** An open end fits the curves over the horizontal range. */
  y: range.optional(),
  corner: z.enum(CORNERS).optional(),
  size: within(INSET_SIZE).optional()
})

const panelSchema = z.strictObject({
  /** Their curves share the axes of the first. */
  sources: z.array(sourceSchema).min(1).max(LIMITS.sources),
  /** Under the panel, after its letter. */
  caption: text.optional(),
  x: axisEdits.optional(),
  y: axisEdits.optional(),
  bands: z.boolean().optional(),
  legend: z.enum(LEGEND_PLACES).optional(),
  inset: insetSchema.optional()
})

export const recipeSchema = z.strictObject({
  name: z.string().max(200),
  /** For reports. An exported figure leaves it to the paper. */
  caption: z.string().max(2000).optional(),
  /** Row by row. */
  panels: z.array(panelSchema).min(1).max(LIMITS.panels),
  columns: z.int().min(1).max(LIMITS.panels).optional(),
  /** In inches. */
  width: within(INCHES).optional(),
  height: within(INCHES).optional(),
  font: z.enum(FONTS).optional(),
  /** In points. */
  fontSize: within(FONT_POINTS).optional(),
  hasGrid: z.boolean().optional(),
  /** Panels of one quantity share its axis, which the first of them sets. */
  sharesX: z.boolean().optional(),
  sharesY: z.boolean().optional(),
  /** One legend serves all panels, at the first panel's choice of place. */
  sharesLegend: z.boolean().optional()
})

export const savedFigureSchema = recipeSchema.extend({ id: z.string().max(100) })

export type Recipe = z.infer<typeof recipeSchema>
export type SavedFigure = z.infer<typeof savedFigureSchema>
export type PanelRecipe = z.infer<typeof panelSchema>
export type Source = z.infer<typeof sourceSchema>
export type ChartSource = z.infer<typeof chartSourceSchema>
export type DashboardSource = z.infer<typeof dashboardSource>
export type InspectorSource = z.infer<typeof inspectorSource>
export type PointsSource = z.infer<typeof pointsSource>
export type CurveEdits = z.infer<typeof curveEdits>
export type AxisEdits = z.infer<typeof axisEdits>
export type Inset = z.infer<typeof insetSchema>
export type FontName = (typeof FONTS)[number]
export type Corner = (typeof CORNERS)[number]
export type LegendPlace = (typeof LEGEND_PLACES)[number]
