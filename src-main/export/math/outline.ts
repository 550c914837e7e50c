import { MathJaxTermesFont } from '@mathjax/mathjax-termes-font/mjs/svg.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/accents.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/accents-b-i.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/arrows.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/calligraphic.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/double-struck.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/fraktur.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/monospace.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/sans-serif.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/script.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/shapes.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/stretchy.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/symbols.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/symbols-b-i.js'
import '@mathjax/mathjax-termes-font/mjs/svg/dynamic/variants.js'
import type { LiteElement } from '@mathjax/src/mjs/adaptors/lite/Element.js'
import { liteAdaptor } from '@mathjax/src/mjs/adaptors/liteAdaptor.js'
import { RegisterHTMLHandler } from '@mathjax/src/mjs/handlers/html.js'
import { TeX } from '@mathjax/src/mjs/input/tex.js'
import '@mathjax/src/mjs/input/tex/ams/AmsConfiguration.js'
import '@mathjax/src/mjs/input/tex/boldsymbol/BoldsymbolConfiguration.js'
import '@mathjax/src/mjs/input/tex/textmacros/TextMacrosConfiguration.js'
import { mathjax } from '@mathjax/src/mjs/mathjax.js'
import { SVG } from '@mathjax/src/mjs/output/svg.js'
import svgPath from 'svgpath'
import { UserError } from '../../../src-shared/errors'
import { clamp, FORMULA_UNITS, type Formula } from '../../../src-shared/figures/draw/canvas'

const MATHJAX_UNITS = 1000

const adaptor = liteAdaptor()
RegisterHTMLHandler(adaptor)
// All of the font that the vocabulary can reach is imported above, so nothing is left to load.
mathjax.asyncLoad = () => undefined
mathjax.asyncIsSynchronous = true

const typesetter = mathjax.document('', {
  InputJax: new TeX({
    packages: ['base', 'ams', 'boldsymbol', 'textmacros'],
    formatError(_: unknown, { message }: { message: string }): never {
      throw new UserError(message.charAt(0).toLowerCase() + message.slice(1))
    }
  }),
  OutputJax: new SVG({ fontData: MathJaxTermesFont, fontCache: 'none', linebreaks: { inline: false } })
})

/** Inline mathematics as one outline, which every format can draw without a font. */
export function formulaOf(tex: string): Formula {
  const [svg] = childrenOf(typesetter.convert(tex, { display: false }) as LiteElement)
  const [, top, width, height] = viewBoxOf(svg).map((length) => length / MATHJAX_UNITS)
  const path = svgPath(childrenOf(svg).map(outlineOf).join('')).scale(FORMULA_UNITS / MATHJAX_UNITS)
  return { tex, path: path.round(1).toString(), width, ascent: -top, descent: top + height }
}

const childrenOf = ({ children }: LiteElement): LiteElement[] =>
  children.filter((child): child is LiteElement => !child.kind.startsWith('#'))

const viewBoxOf = ({ attributes }: LiteElement): number[] => String(attributes.viewBox).split(' ').map(Number)

function outlineOf(element: LiteElement): string {
  const { kind, attributes } = element
  if (kind === 'text') throw new UserError(`the font lacks ${adaptor.textContent(element)}`)
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => Number(attributes[name] ?? 0))
  const inner = childrenOf(element).map(outlineOf).join('')
  if (kind === 'rect') return `M${x} ${y}h${width}v${height}h${-width}Z`
  if (kind !== 'svg') {
    return svgPath(attributes.d ?? inner)
      .transform(attributes.transform ?? '')
      .abs()
      .toString()
  }
  // A stretched bar is drawn too long, and cut by a viewport. It is straight, so its corners can be moved instead.
  const [left, top] = viewBoxOf(element)
  const cut = svgPath(inner).translate(x - left, y - top)
  return cut
    .iterate((segment) => {
      const values: (string | number)[] = segment
      for (let at = 1; at < values.length; at++) {
        const isAcross = segment[0] !== 'V' && at % 2 === 1
        values[at] = isAcross ? clamp(Number(values[at]), x, x + width) : clamp(Number(values[at]), y, y + height)
      }
    })
    .toString()
}
