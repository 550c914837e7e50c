import { INK, middleOf, SIZES, type Point } from '../../../src-shared/figures/draw/canvas'
import { cellLabels, HEAT_COLOURS } from '../../../src-shared/figures/draw/heat'
import { COLOUR_BAR, xAt, yAt } from '../../../src-shared/figures/draw/layout'
import { SWATCH, type Page } from '../../../src-shared/figures/draw/page'
import type { Scale } from '../../../src-shared/figures/draw/scale'
import { isLine, type PlacedCurve, type Scene } from '../../../src-shared/figures/draw/scene'
import { colourOf } from '../../../src-shared/figures/style'
import { latexFile } from './document'
import { latex } from './latex-text'
import {
  colourName,
  coordinate,
  fillPlots,
  legendImage,
  length,
  originOf,
  plot,
  pointAt,
  strokePlots
} from './pgfplots-curves'

/** Around the figure when it is compiled on its own, in points. */
const MARGIN = 4

const lines = (texts: readonly string[]): string => `{${texts.map(latex).join('\\\\')}}`
const defineColour = (name: string, hex: string): string =>
  `\\definecolor{${name}}{HTML}{${hex.slice(1).toUpperCase()}}`

/** The page as pgfplots source, with the ranges, ticks and styles of the other formats and the document's font. */
export function pgfplotsOf(page: Page): string {
  const { scene, width, height, title, notes } = page
  const { figure, curves, canvas } = scene
  const corners = (['min', 'max'] as const).map((end): Point => [scene.layout.x[end], scene.layout.y[end]])
  const hasBars = curves.some(({ curve }) => curve.shape === 'bars')
  const named = (draw: (placed: PlacedCurve, scene: Scene) => string[], what: string) => (placed: PlacedCurve) => {
    const plots = draw(placed, scene)
    return plots.length > 0 ? [`% ${latex(placed.curve.name || placed.curve.id)}: ${what}`, ...plots] : []
  }
  const caption = (text: string[], side: string, options: string): string[] =>
    text.length > 0 ? [`\\node[${options}, inner xsep=0pt] at (current bounding box.${side}) ${lines(text)};`] : []
  const ring = [
    'only marks',
    'relaylabring',
    figure.heat ? 'mark=*, mark options={fill=white}' : 'mark=o',
    `mark size=${length((SIZES.ring * canvas.fontSize) / 2)}`
  ]

  return latexFile({
    needs: ['\\usepackage{pgfplots}', '\\pgfplotsset{compat=1.16}', ...(hasBars ? ['\\usetikzlibrary{patterns}'] : [])],
    geometry: `paperwidth=${length(width + 2 * MARGIN)}, paperheight=${length(1.5 * height)}, margin=${length(MARGIN)}`,
    // The document's font may need less height than ours.
    ending: String.raw`\par\ifdefined\pdfpageheight\pdfpageheight=\dimexpr\pagetotal+${length(2 * MARGIN)}\relax\fi`,
    body: [
      String.raw`\begin{tikzpicture}[font=\fontsize{8}{9.5}\selectfont]`,
      ...new Set(curves.map(({ curve }) => defineColour(colourName(curve), colourOf(curve.style.colour, 'light')))),
      ...(scene.rings.length > 0 ? [defineColour('relaylabring', INK.light.alert)] : []),
      '\\begin{axis}[',
      ...axisOptions(page).map((option) => `  ${option},`),
      ']',
      ...(figure.stacked ? curves.toReversed() : curves).flatMap(named(fillPlots, 'bars or 95% band')),
      // With no data at all, pgfplots does not scale the axes, and overflows on a large or tiny range.
      ...plot(scene, ['draw=none'], scene.marks.isEmpty ? corners : []),
      ...heatPlot(scene),
      ...curves.flatMap(named(strokePlots, 'values')),
      ...plot(
        scene,
        ring,
        scene.rings.map((at) => pointAt(scene, at))
      ),
      ...scene.labels.map(({ text, box }) => textAt(scene, middleOf(box), text, 'black')),
      ...page.legend.entries.flatMap((entry) => [
        legendImage(entry.curve, scene),
        `\\addlegendentry${lines(entry.lines)}`
      ]),
      '\\end{axis}',
      ...caption(title, 'north', 'above, align=center, inner ysep=2bp'),
      ...caption(notes, 'south', 'below, align=left, inner ysep=2bp'),
      '\\end{tikzpicture}%'
    ]
  })
}

function axisOptions({ scene, legend, width }: Page): string[] {
  const { figure, layout, canvas } = scene
  const { plot: area, titles } = layout
  const em = canvas.fontSize
  const half = (legend.entries.some(({ curve }) => isLine(curve)) ? SWATCH.line : SWATCH.other) * (em / 2)
  const swatch = `\\draw[mark repeat=2, mark phase=2, #1] plot coordinates {(0bp,0bp) (${length(half)},0bp) (${length(2 * half)},0bp)};`
  const centre = ((width / 2 - area.left) / (area.right - area.left)).toFixed(4)
  return [
    `scale only axis, width=${length(area.right - area.left)}, height=${length(area.bottom - area.top)}`,
    'scaled ticks=false, unbounded coords=jump, log origin=infty',
    'tick align=outside, tick pos=left, major tick length=2.5bp, minor tick length=1.5bp, grid style={black!12}',
    'label style={align=center, inner sep=1bp}, ticklabel style={align=center, inner sep=1.5bp}',
    ...(['x', 'y'] as const).flatMap((name) => [
      ...scaleOptions(name, layout[name]),
      `${name}label=${lines(titles[name])}`,
      ...(figure[name].categories ? [] : [`${name}majorgrids, ${name}minorgrids`])
    ]),
    ...(layout.isSlanted ? ['xticklabel style={rotate=45, anchor=east}'] : []),
    ...colourBar(scene),
    `legend columns=${legend.columns}, legend cell align=left`,
    `legend style={at={(${centre},1)}, anchor=south, yshift=4bp, draw=none, fill=none, inner sep=0pt, cells={align=left}}`,
    `legend style={nodes={inner xsep=2bp, inner ysep=1bp}, /tikz/every even column/.append style={column sep=5bp}}`,
    `legend image code/.code={${swatch}}`
  ]
}

function scaleOptions(name: 'x' | 'y', scale: Scale): string[] {
  const list = (ticks: Scale['ticks']): string => `{${ticks.map(({ value }) => coordinate(scale, value)).join(',')}}`
  const major = scale.ticks.filter(({ label }) => label !== '')
  const minor = scale.ticks.filter(({ label }) => label === '')
  const origin = originOf(scale)
  return [
    ...(origin === 0 ? [] : [`% Add ${origin} to every ${name} value below`]),
    `${scale.isLog ? `${name}mode=log, ` : ''}${name}min=${coordinate(scale, scale.min)}, ${name}max=${coordinate(scale, scale.max)}`,
    major.length === 0
      ? `${name}tick=\\empty`
      : `${name}tick=${list(major)}, ${name}ticklabels={${major.map(({ label }) => lines(label.split('\n'))).join(',')},}`,
    ...(minor.length > 0 ? [`minor ${name}tick=${list(minor)}`] : [])
  ]
}

function colourBar({ layout: { heat, titles }, canvas, marks }: Scene): string[] {
  if (!heat || marks.isEmpty) return []
  const [, ticks] = scaleOptions('y', heat).filter((option) => !option.startsWith('%'))
  const style = `width=${length(COLOUR_BAR.width * canvas.fontSize)}, scaled ticks=false, ytick pos=right, ${ticks}`
  return [
    `colormap={relaylab}{${HEAT_COLOURS.map((colour) => `rgb255=(${colour.join(',')})`).join(' ')}}`,
    `point meta min=${coordinate(heat, heat.min)}, point meta max=${coordinate(heat, heat.max)}, clip marker paths=true`,
    `colorbar, colorbar style={${style}, ticklabel style={inner sep=1.5bp}, ylabel=${lines(titles.heat)}, ylabel style={align=center, inner sep=1bp}}`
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
  return [
    ...plot(
      scene,
      options,
      filled.map(({ x, y }) => [x, y]),
      filled.map(({ value }) => ` [${coordinate(heat, value)}]`)
    ),
    ...cellLabels(scene, heat).map(({ box, text, isOnDark }) =>
      textAt(scene, middleOf(box), text, isOnDark ? 'white' : 'black')
    )
  ]
}

function textAt(scene: Scene, at: Point, text: string, colour: string): string {
  const [x, y] = pointAt(scene, at)
  return `\\node[${colour}] at (axis cs:${coordinate(scene.layout.x, x)},${coordinate(scene.layout.y, y)}) {${latex(text)}};`
}
