import { createFont } from 'fonteditor-core'
import type { FontName } from '../../../src-shared/figures/saved/recipe'
import { fontBytes } from '../fonts'
import { TYPEFACES } from './paper'

/**
 * The SVG with the glyphs that its text uses, for a browser that lacks the font.
 * In a font of other widths, text would run into the mathematics beside it.
 */
export function withFont(svg: string, font: FontName): string {
  const { face, family } = TYPEFACES[font]
  const text = [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, content]) => content).join('')
  // These stand in the text as entities.
  const codes = [...new Set(`${text}<>"'`)].map((character) => character.codePointAt(0) ?? 0)
  const subset = createFont(fontBytes(face), { type: 'ttf', subset: codes, compound2simple: true })
  const bytes = Buffer.from(subset.write({ type: 'ttf' }) as ArrayBuffer)
  // The range lets the subsets of several figures share a document.
  const range = codes.map((code) => `U+${code.toString(16)}`).join()
  const rule = `font-family:"${family.split(',')[0]}";unicode-range:${range};src:url(data:font/ttf;base64,${bytes.toString('base64')})`
  return svg.replace('\n', `\n<style>@font-face{${rule}}</style>\n`)
}
