import { create } from 'fontkit'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { figureOutput } from '../../../src-main/export/figure/figure-output'
import { chartDrawing } from '../../../src-main/export/figure/paper'
import { latex } from '../../../src-main/export/latex/latex-text'
import { bytesOf, compileLatex, lacksLatex, lacksPoppler, pdfPages, pdfText, textsIn } from '../../support/documents'
import { GALLERY, HOSTILE_NAMES } from '../../support/figures'
import { scratchFolder } from '../../support/program'

const folder = scratchFolder()
const request = (name, more) => chartDrawing({ figure: GALLERY[name], size: 'one-column', isBare: false, ...more })
const exported = async (name, format, more) => bytesOf(await figureOutput(request(name, more), format, 150))
const svgOf = async (name, more) => String(await exported(name, 'svg', more))

describe('SVG', () => {
  it.each(Object.keys(GALLERY))('draws "%s" 3.5 in wide, with 8 pt text', async (name) => {
    const svg = await svgOf(name)
    expect(svg).toMatch(/^<svg width="3.5in" height="[\d.]+in" viewBox="0 0 252 \d+"/)
    expect(svg).not.toMatch(/NaN|Infinity|undefined/)
    expect(new Set(svg.match(/font-size:[^;]*/g))).toEqual(new Set(['font-size:8px']))
  })

  it('keeps users’ text as text', async () => {
    const svg = await svgOf('hostile')
    const { curves, x } = GALLERY.hostile
    expect(textsIn(svg, 'text')).toEqual(
      expect.arrayContaining([...curves.map(({ name }) => name), ...x.categories, x.label])
    )
    expect(svg).not.toContain('<script')
  })

  it('gives the same bytes each time, and leaves the title and notes out on request', async () => {
    expect(await svgOf('log')).toBe(await svgOf('log'))
    expect(textsIn(await svgOf('log'), 'text')).toContain('The log axis leaves out 9 values at or below zero.')
    expect(textsIn(await svgOf('log', { isBare: true }), 'text').join()).not.toMatch(/Title|leaves out/)
  })

  it('carries the glyphs of its text, and no others', async () => {
    const [, data] = /base64,(.*?)\)/.exec(await svgOf('six', { font: 'serif' }))
    const font = create(Buffer.from(data, 'base64'))
    expect([font.familyName, ...[...'αPZ'].map((letter) => font.hasGlyphForCodePoint(letter.codePointAt(0)))]).toEqual([
      'Tinos',
      true,
      true,
      false
    ])
  })

  it('draws 3,300 bars with whiskers without an element for each', async () => {
    expect((await svgOf('dense')).match(/<path/g).length).toBeLessThan(60)
  })
})

describe('PNG', () => {
  it('has the chosen resolution, and records it', async () => {
    const png = await exported('six', 'png', { size: 'two-column' })
    expect(png.readUInt32BE(16)).toBe(1074)
    const chunk = png.subarray(png.indexOf('pHYs'))
    expect([chunk.readUInt32BE(4), chunk.readUInt32BE(8), chunk[12]]).toEqual([5906, 5906, 1])
    expect(chunk.readUInt32BE(13)).toBe(crc32(chunk.subarray(0, 13)))
  })

  it('draws its text', async () => {
    const retitled = { figure: { ...GALLERY.single, title: 'α' } }
    expect((await exported('single', 'png')).equals(await exported('single', 'png', retitled))).toBe(false)
  })
})

describe.skipIf(lacksPoppler)('PDF', () => {
  it.each(['six', 'grouped', 'stacked', 'heat', 'narrow', 'hostile'])('clips no text of "%s"', async (name) => {
    expect(pdfPages(await exported(name, 'pdf'))).toMatchObject([{ width: 252, clipped: [] }])
  })

  it('keeps Greek and powers of ten, and names what the font lacks', async () => {
    expect(pdfText(await exported('six', 'pdf'))).toContain('α = 0.5 and ε = 10⁻³')
    const output = await figureOutput(request('hostile'), 'pdf', 300)
    const text = pdfText(bytesOf(output))
    for (const name of [...HOSTILE_NAMES, 'Łódź [U+4E2D][U+6587]']) expect(text).toContain(name)
    expect(output.warnings.at(-1)).toMatch(/^The font lacks 中 文\./)
  })
})

describe('LaTeX', () => {
  it('escapes text into ASCII', () => {
    expect(latex('50% a_b & {c}')).toBe(String.raw`50\% a\_b \& \{c\}`)
    expect(latex('α 10⁻³ N₀ é a--b\n\\input 中')).toBe(
      String.raw`$\alpha$ 10$^{-3}$ N$_{0}$ \'{e} a-{}-b \textbackslash{}input {[}U+4E2D{]}`
    )
  })

  it('holds the data', async () => {
    expect(String(await exported('six', 'tex'))).toContain('(50,92) (55,113) (60,136)')
  })

  it.skipIf(lacksLatex)('compiles on its own, as one page', async () => {
    const pdf = compileLatex(folder, await exported('hostile', 'tex'))
    expect(pdfPages(pdf)).toMatchObject([{ clipped: [] }])
    // LaTeX draws an underscore as a rule.
    for (const name of HOSTILE_NAMES) expect(pdfText(pdf)).toContain(name.replace('_', ' '))
  })

  it.skipIf(lacksLatex)('fits a 3.5 in column when a paper inputs it, and prints every symbol it knows', async () => {
    const names = Object.keys(GALLERY).filter((name) => name !== 'dense')
    for (const name of names) writeFileSync(join(folder, `${name}.tex`), await exported(name, 'tex'))
    const characters = Array.from({ length: 0x2300 }, (_, code) => latex(String.fromCodePoint(code)))
    const source = String.raw`\documentclass{article}\usepackage{pgfplots}\pgfplotsset{compat=1.16}\usetikzlibrary{patterns}
      \textwidth=3.5in\textheight=5in\parindent=0pt\begin{document}\raggedright
      ${names.map((name) => String.raw`\mbox{\input{${name}}}\par`).join('\n')}
      ${characters
        .filter((text) => !text.includes('U+'))
        .join('\n')
        .replace(/\n+/g, '\n')} The end.\end{document}`
    expect(pdfText(compileLatex(folder, source))).toContain('The end.')
  })
})
