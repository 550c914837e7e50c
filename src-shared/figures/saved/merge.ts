import { plural } from '../../format'
import { fromTyped, withoutMath } from '../../label'
import { DASHES, MARKERS, type Curve, type CurveStyle, type Figure, type FigureAxis } from '../figure'
import { isNamedByAxis } from '../study/appearance'
import { oneCategoryEach } from '../study/overlay'
import { indexStyle } from '../style'
import type { CurvePlace } from './edits'
import { LIMITS, type PointsSource, type Source } from './recipe'
import type { MetricChoice } from './source-metric'

/** What one source of a panel gives: a figure, or the reason why there is none. */
export type Chart = { description: string; metric?: MetricChoice } & (
  { figure: Figure; study: string } | { fault: string }
)

export interface MergedPanel {
  figure: Figure
  /** One for each of its curves. */
  origins: CurvePlace[]
  missing: string[]
}

type Drawn = Extract<Chart, { figure: Figure }> & { source: number; isPoints: boolean }

const BARE_AXIS: FigureAxis = { label: '', scale: 'linear' }
const BLANK: Figure = { title: '', x: BARE_AXIS, y: BARE_AXIS, curves: [], notes: [] }
const POINTS_STYLE: CurveStyle = { colour: 6, dash: 'dotted', marker: 'cross' }

export function pointsCurve({ name, points }: PointsSource): Curve {
  const data = points.map(([x, y]) => ({ x, y }))
  return { id: 'points', name: fromTyped(name), shape: 'points', style: POINTS_STYLE, data }
}

export function pointsChart(source: PointsSource): Chart {
  const description = `${source.name} (${source.origin}): ${plural(source.points.length, 'point')}`.trim()
  return { description, study: '', figure: { ...BLANK, curves: [pointsCurve(source)] } }
}

/** The curves of a panel's sources, on the axes of the first that was computed here. */
export function mergeCharts(sources: Source[], charts: Chart[]): MergedPanel {
  const drawn = charts.flatMap((chart, source): Drawn[] =>
    'figure' in chart ? [{ ...chart, source, isPoints: sources[source].type === 'points' }] : []
  )
  const first = drawn.find(({ isPoints }) => !isPoints)
  const base = first?.figure ?? BLANK
  const misfits = drawn.map((chart) => (chart === first ? null : misfit(base, chart)))
  const fitting = drawn.filter((_, index) => misfits[index] === null)
  const computed = fitting.filter(({ isPoints }) => !isPoints)
  const tagOf = tagger(computed)

  const curves: Curve[] = []
  for (const chart of fitting) {
    const tag = chart.isPoints ? '' : tagOf(chart)
    const step = firstFreeStep(chart, curves)
    for (const curve of chart.figure.curves) {
      const name = [curve.name, tag].filter(Boolean).join(', ')
      curves.push({ ...curve, id: `${chart.source} ${curve.id}`, name, style: shiftedBy(curve.style, step) })
    }
  }
  const isCommon = (note: string): boolean => computed.every(({ figure }) => figure.notes.includes(note))
  const tagged = computed.flatMap((chart) =>
    chart.figure.notes.map((note) => (isCommon(note) ? note : [tagOf(chart), note].filter(Boolean).join(': ')))
  )
  const notes = [...new Set(tagged)]
  const [x, y] = (['x', 'y'] as const).map((name) => widestOf(computed.map(({ figure }) => figure[name])))
  const figure = { ...base, x, y, curves, notes }
  return {
    figure: curves.length > 0 && isNamedByAxis(base) ? oneCategoryEach(figure) : figure,
    origins: fitting.flatMap(({ source, figure: own }) => own.curves.map(({ id }) => ({ source, id }))),
    missing: [
      ...charts.flatMap((chart) => ('fault' in chart ? chart.fault : [])),
      ...drawn.flatMap(({ description }, index) =>
        misfits[index] ? `“${description}” is left out: ${misfits[index]}.` : []
      )
    ]
  }
}

/** The first axis, with each end that all of them set moved out to the farthest. */
export function widestOf(axes: FigureAxis[]): FigureAxis {
  const [min, max] = (['min', 'max'] as const).map((end) => {
    const ends = axes.flatMap((axis) => axis[end] ?? [])
    return ends.length > 0 && ends.length === axes.length ? Math[end](...ends) : undefined
  })
  return { ...(axes.at(0) ?? BARE_AXIS), min, max }
}

const unitOf = ({ label }: FigureAxis): string => /\(([^()]*)\)$/.exec(label)?.[1] ?? ''

/** Why a chart cannot be drawn on another's axes, or null. */
function misfit(base: Figure, { figure, isPoints }: Drawn): string | null {
  if (base.heat || figure.heat) return 'a heat map needs a panel of its own'
  if (!isPoints && (base.stacked || figure.stacked)) return 'stacked bars need a panel of their own'
  const areBothNamed = isNamedByAxis(base) && isNamedByAxis(figure)
  for (const name of ['x', 'y'] as const) {
    const [own, other] = [figure[name], base[name]]
    if (name === 'x' && areBothNamed) continue
    if (String(own.categories) !== String(other.categories))
      return `its ${name} axis does not have the panel’s categories`
    if (!isPoints && unitOf(own) !== unitOf(other)) {
      return `it shows “${withoutMath(own.label)}”, and the panel “${withoutMath(other.label)}”`
    }
  }
  return null
}

/** Gives what tells a chart's curves from those of the panel's other charts. */
function tagger(charts: Drawn[]): (chart: Drawn) => string {
  const names = charts.flatMap(({ figure }) => figure.curves.map(({ name }) => name))
  if (charts.length < 2 || (new Set(names).size === names.length && !names.includes(''))) return () => ''
  const tags = [
    (chart: Drawn) => chart.study,
    (chart: Drawn) => chart.figure.y.label,
    (chart: Drawn) => chart.description
  ]
  const tag = tags.find((each) => new Set(charts.map(each)).size === charts.length) ?? tags[2]
  return tag === tags[2] ? (chart) => ownPart(tag(chart), charts.map(tag)) : tag
}

/** From the first word in which the texts differ: "20 dBW" of "Distribution at 20 dBW". */
function ownPart(text: string, all: string[]): string {
  const words = text.split(' ')
  const start = words.findIndex((word, index) => all.some((other) => other.split(' ')[index] !== word))
  // A bare number keeps the word that names it, as in "draw 3".
  const isBare = /^\d+:?$/.test(words[start] ?? '') && words[start - 1] !== 'at'
  return words
    .slice(Math.max(0, start - Number(isBare)))
    .join(' ')
    .replace(/: .*/, '')
}

/** How far a chart's dashes and markers must move on, for none of its curves to look like an earlier one. */
function firstFreeStep({ figure }: Drawn, earlier: Curve[]): number {
  const lookOf = ({ colour, dash, marker }: CurveStyle): string => [colour, dash, marker].join()
  const taken = new Set(earlier.map(({ style }) => lookOf(style)))
  const steps = Array.from({ length: LIMITS.sources }, (_, step) => step)
  return steps.find((step) => figure.curves.every(({ style }) => !taken.has(lookOf(shiftedBy(style, step))))) ?? 0
}

const shiftedBy = ({ colour, dash, marker }: CurveStyle, step: number): CurveStyle => ({
  colour,
  dash: DASHES[(DASHES.indexOf(dash) + step) % DASHES.length],
  marker: marker === 'none' ? marker : indexStyle(MARKERS.indexOf(marker) + step).marker
})
