import { INK, SIZES, type Rect } from '../../../src-shared/figures/draw/canvas'
import type { PlacedInset } from '../../../src-shared/figures/draw/inset'
import type { Page } from '../../../src-shared/figures/draw/page'
import type { FontName } from '../../../src-shared/figures/saved/recipe'
import { colourOf } from '../../../src-shared/figures/style'
import { latexFile } from './document'
import { axisOf, fontOf, lines, placeOn } from './pgfplots-axis'
import { colourName, length } from './pgfplots-curves'

/** Around the figure when it is compiled on its own, in points. */
const MARGIN = 4

const defineColour = (name: string, hex: string): string =>
  `\\definecolor{${name}}{HTML}{${hex.slice(1).toUpperCase()}}`

const rectangle = (page: Page, { left, top, right, bottom }: Rect): string =>
  `${placeOn(page, [left, bottom])} rectangle ${placeOn(page, [right, top])}`

/** The page as pgfplots source, at its size and in the document's font. On its own, a serif figure is in Times. */
export function pgfplotsOf(page: Page, font: FontName): string {
  const { panels, canvas, width, height } = page
  const scenes = panels.map(({ scene }) => scene)
  const curves = scenes.flatMap(({ figure }) => figure.curves)
  return latexFile({
    needs: [
      '\\usepackage{pgfplots}',
      '\\pgfplotsset{compat=1.16}',
      ...(curves.some(({ shape }) => shape === 'bars') ? ['\\usetikzlibrary{patterns}'] : []),
      ...(canvas.formulas.size > 0 ? ['\\usepackage{amsmath,amssymb}'] : [])
    ],
    // LaTeX's own font comes in any size only with fix-cm. A small installation has no Times.
    preamble: [
      '\\usepackage{fix-cm}',
      ...(font === 'serif' ? ['\\IfFileExists{txfonts.sty}{\\usepackage{txfonts}}{}'] : [])
    ],
    geometry: `paperwidth=${length(width + 2 * MARGIN)}, paperheight=${length(height + 2 * MARGIN)}, margin=${length(MARGIN - 0.5)}`,
    body: [
      `\\begin{tikzpicture}[${fontOf(canvas)}]`,
      ...new Set(curves.map((curve) => defineColour(colourName(curve), colourOf(curve.style.colour, 'light')))),
      ...(scenes.some(({ rings }) => rings.length > 0) ? [defineColour('relaylabring', INK.light.alert)] : []),
      ...(scenes.some(({ frames }) => frames.length > 0) ? [defineColour('relaylabframe', INK.light.caution)] : []),
      `\\useasboundingbox ${rectangle(page, { left: 0, top: 0, right: width, bottom: height })};`,
      ...panels.flatMap(({ scene, legend, inset }) => [
        ...axisOf(page, scene, legend),
        ...(inset ? insetOf(page, inset) : [])
      ]),
      ...page.texts.map(({ lines: texts, at, align = 'center' }) => {
        const options = `anchor=${align === 'left' ? 'west' : 'center'}, align=${align}, inner sep=0pt`
        return `\\node[${options}] at ${placeOn(page, at)} ${lines(texts, canvas)};`
      }),
      '\\end{tikzpicture}%'
    ]
  })
}

function insetOf(page: Page, { scene, zoom, leader }: PlacedInset): string[] {
  const line = leader ? ` ${leader.map((end) => placeOn(page, end)).join(' -- ')}` : ''
  return [
    '% Inset',
    `\\fill[white] ${rectangle(page, scene.layout.area)};`,
    `\\draw[line width=${length(SIZES.frame * page.canvas.fontSize)}] ${rectangle(page, zoom)}${line};`,
    ...axisOf(page, scene, null)
  ]
}
