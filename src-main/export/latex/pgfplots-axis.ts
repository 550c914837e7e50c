import { SIZES, type Canvas, type Point } from '../../../src-shared/figures/draw/canvas'
import { HEAT_COLOURS } from '../../../src-shared/figures/draw/heat'
import { COLOUR_BAR, xAt, yAt, type AxisName } from '../../../src-shared/figures/draw/layout'
import { LEGEND_PADDING, SWATCH, type Legend } from '../../../src-shared/figures/draw/legend'
import type { PlacedText } from '../../../src-shared/figures/draw/lettering'
import { textsInPlot } from '../../../src-shared/figures/draw/option'
import type { Page } from '../../../src-shared/figures/draw/page'
import type { Scale } from '../../../src-shared/figures/draw/scale'
import { isLine, type PlacedCurve, type Scene } from '../../../src-shared/figures/draw/scene'
import { latex, latexLabel } from './latex-text'
import { coordinate, fillPlots, legendImage, length, originOf, plot, pointAt, strokePlots } from './pgfplots-curves'

export const lines = (texts: readonly string[], { formulas }: Canvas): string =>
  `{${texts.map((text) => latexLabel(text, formulas)).join('\\\\')}}`

/** TikZ counts upwards from the page's bottom left. */
export const placeOn = ({ height }: Page, [x, y]: Point): string => `(${length(x)},${length(height - y)})`

export const fontOf = ({ fontSize }: Canvas): string =>
  `font=\\fontsize{${Number(fontSize.toFixed(2))}}{${Number((1.2 * fontSize).toFixed(2))}}\\selectfont`

/** One axis environment, with the ranges, ticks and styles of the other formats. */
export function axisOf(page: Page, scene: Scene, legend: Legend | null): string[] {
  const { figure, curves, canvas, layout } = scene
  const corners = (['min', 'max'] as const).map((end): Point => [layout.x[end], layout.y[end]])
  const named = (draw: (placed: PlacedCurve, scene: Scene) => string[], what: string) => (placed: PlacedCurve) => {
    const plots = draw(placed, scene)
    const { name, id } = placed.curve
    return plots.length > 0 ? [`% ${name ? latexLabel(name, canvas.formulas) : latex(id)}: ${what}`, ...plots] : []
  }
  const alerts = (points: Point[], colour: string, open: string, filled: string): string[] => {
    const mark = figure.heat ? `mark=${filled}, mark options={fill=white}` : `mark=${open}`
    const options = ['only marks', colour, mark, `mark size=${length((SIZES.ring * canvas.fontSize) / 2)}`]
    return plot(
      scene,
      options,
      points.map((at) => pointAt(scene, at))
    )
  }
  return [
    '\\begin{axis}[',
    ...[...axisOptions(page, scene), ...(legend ? legendOptions(legend, scene) : [])].map((option) => `  ${option},`),
    ']',
    ...(figure.stacked ? curves.toReversed() : curves).flatMap(named(fillPlots, 'bars or band')),
    // With no data at all, pgfplots does not scale the axes, and overflows on a large or tiny range.
    ...plot(scene, ['draw=none'], scene.marks.isEmpty ? corners : []),
    ...heatPlot(scene),
    ...curves.flatMap(named(strokePlots, 'values')),
    ...alerts(scene.frames, 'relaylabframe', 'square', 'square*'),
    ...alerts(scene.rings, 'relaylabring', 'o', '*'),
    ...textsInPlot(scene).map((text) => textAt(scene, text)),
    ...(legend?.entries ?? []).flatMap((entry) => [
      legendImage(entry.curve, scene),
      `\\addlegendentry${lines(entry.lines, canvas)}`
    ]),
    '\\end{axis}'
  ]
}

function axisOptions(page: Page, scene: Scene): string[] {
  const { figure, layout, canvas } = scene
  const { plot: frame, area, titles, unlabelled } = layout
  const em = canvas.fontSize
  const pen = `line width=${length(SIZES.frame * em)}`
  const half = (texts: string[]): number => (texts.length * SIZES.line * em) / 2
  const labelAt = (at: string, shift: string): string =>
    `at={(axis description cs:${at})}, anchor=center, ${shift}, align=center`
  return [
    `at={${placeOn(page, [frame.left, frame.bottom])}}, ${fontOf(canvas)}`,
    `scale only axis, width=${length(frame.right - frame.left)}, height=${length(frame.bottom - frame.top)}`,
    'scaled ticks=false, unbounded coords=jump, log origin=infty',
    `major tick length=${length(SIZES.tick * em)}, minor tick length=${length(0.6 * SIZES.tick * em)}`,
    `axis line style={${pen}}, tick style={black, ${pen}}, grid style={black!12, ${pen}}`,
    `ticklabel style={align=center, inner xsep=${length(SIZES.gap * em + layout.clearance)}, inner ysep=${length(SIZES.tick * em + layout.clearance)}}`,
    `every axis x label/.style={${labelAt('0.5,0', `yshift=${length(frame.bottom - area.bottom + half(titles.x))}`)}}`,
    `every axis y label/.style={${labelAt('0,0.5', `xshift=${length(area.left + half(titles.y) - frame.left)}`)}, rotate=90}`,
    ...(['x', 'y'] as const).flatMap((name) => [
      ...scaleOptions(name, layout[name], canvas, !unlabelled.includes(name)),
      `${name}label=${lines(titles[name], canvas)}`,
      ...(figure[name].categories || !page.sheet.hasGrid ? [] : [`${name}majorgrids, ${name}minorgrids`])
    ]),
    ...(layout.isSlanted ? ['xticklabel style={rotate=45, anchor=east}'] : []),
    ...colourBar(scene)
  ]
}

function legendOptions(
  { box, anchor, columns, entries, isFramed }: Legend,
  { layout: { plot: frame }, canvas }: Scene
): string[] {
  const em = canvas.fontSize
  const half = (entries.some(({ curve }) => isLine(curve)) ? SWATCH.line : SWATCH.other) * (em / 2)
  const swatch = `\\draw[mark repeat=2, mark phase=2, #1] plot coordinates {(0bp,0bp) (${length(half)},0bp) (${length(2 * half)},0bp)};`
  const across = (box.left + anchor[0] * (box.right - box.left) - frame.left) / (frame.right - frame.left)
  const up = (frame.bottom - box.top - anchor[1] * (box.bottom - box.top)) / (frame.bottom - frame.top)
  const side = `${['north', '', 'south'][2 * anchor[1]]} ${['west', '', 'east'][2 * anchor[0]]}`.trim()
  const paint = isFramed
    ? `line width=${length(SIZES.frame * em)}, inner xsep=${length((LEGEND_PADDING.across * em) / 2)}, inner ysep=${length(LEGEND_PADDING.down * em)}`
    : 'draw=none, fill=none, inner sep=0pt'
  return [
    `legend columns=${columns}, legend cell align=left`,
    `legend style={at={(${across.toFixed(4)},${up.toFixed(4)})}, anchor=${side}, ${paint}, cells={align=left}}`,
    `legend style={nodes={inner xsep=2bp, inner ysep=1bp}${columns > 1 ? ', /tikz/every even column/.append style={column sep=5bp}' : ''}}`,
    `legend image code/.code={${swatch}}`
  ]
}

function scaleOptions(name: AxisName, scale: Scale, canvas: Canvas, isLabelled = true): string[] {
  const list = (ticks: Scale['ticks']): string => `{${ticks.map(({ value }) => coordinate(scale, value)).join(',')}}`
  const major = scale.ticks.filter(({ label }) => label !== '')
  const minor = scale.ticks.filter(({ label }) => label === '')
  const origin = originOf(scale)
  return [
    ...(origin === 0 ? [] : [`% Add ${origin} to every ${name} value below`]),
    `${scale.isLog ? `${name}mode=log, ` : ''}${name}min=${coordinate(scale, scale.min)}, ${name}max=${coordinate(scale, scale.max)}`,
    major.length === 0
      ? `${name}tick=\\empty`
      : `${name}tick=${list(major)}, ${name}ticklabels={${major.map(({ label }) => lines(isLabelled ? label.split('\n') : [], canvas)).join(',')},}`,
    ...(minor.length > 0 ? [`minor ${name}tick=${list(minor)}`] : [])
  ]
}

function colourBar({ layout: { heat, titles }, canvas, marks }: Scene): string[] {
  if (!heat || marks.isEmpty) return []
  const [, ticks] = scaleOptions('y', heat, canvas).filter((option) => !option.startsWith('%'))
  const style = `width=${length(COLOUR_BAR.width * canvas.fontSize)}, scaled ticks=false, ytick pos=right, ${ticks}`
  return [
    `colormap={relaylab}{${HEAT_COLOURS.map((colour) => `rgb255=(${colour.join(',')})`).join(' ')}}`,
    `point meta min=${coordinate(heat, heat.min)}, point meta max=${coordinate(heat, heat.max)}, clip marker paths=true`,
    `colorbar shift/.style={xshift=${length(COLOUR_BAR.offset * canvas.fontSize)}}`,
    `colorbar, colorbar style={${style}, ticklabel style={inner sep=1.5bp}, ylabel=${lines(titles.heat, canvas)}, ylabel style={align=center, inner sep=1bp}}`
  ]
}

/** Each cell is a square mark, stretched to its size. Unlike a matrix plot, that allows gaps and a single row. */
function heatPlot(scene: Scene): string[] {
  const { layout, cells } = scene
  const { heat } = layout
  if (!heat || scene.marks.isEmpty) return []
  const filled = cells.flatMap(({ cell: { x, y, value } }) => (value === null ? [] : [{ x, y, value }]))
  const [across, up] = [xAt(layout, 1) - xAt(layout, 0), yAt(layout, 0) - yAt(layout, 1)].map((size) =>
    (size / 2 + 0.15).toFixed(3)
  )
  const options = [
    'scatter, scatter src=explicit, scatter/use mapped color={draw opacity=0, fill=mapped color}',
    `only marks, mark=square*, mark size=1bp, mark options={xscale=${across}, yscale=${up}}`
  ]
  return plot(
    scene,
    options,
    filled.map(({ x, y }) => [x, y]),
    filled.map(({ value }) => ` [${coordinate(heat, value)}]`)
  )
}

function textAt(scene: Scene, { lines: texts, at, isWhite }: PlacedText): string {
  const { layout, canvas, curves } = scene
  const [x, y] = pointAt(scene, at)
  const paint = isWhite ? 'white' : layout.heat && curves.length > 0 ? 'fill=white, inner sep=1bp' : 'black'
  return `\\node[${paint}] at (axis cs:${coordinate(layout.x, x)},${coordinate(layout.y, y)}) ${lines(texts, canvas)};`
}
