import { describe, expect, it } from 'vitest'
import { latexLabel } from '../../../src-main/export/latex/latex-text'
import { typeset } from '../../../src-main/export/math/typeset'
import { SYMBOLS, WITH_ARGUMENT } from '../../../src-main/export/math/vocabulary'
import { wrap } from '../../../src-shared/figures/draw/text'
import { formulasIn, fromTyped, labelText, toTyped } from '../../../src-shared/label'
import { compileLatex, lacksLatex, pdfText } from '../../support/documents'
import { scratchFolder } from '../../support/program'

const folder = scratchFolder()
const { raw } = String

async function inLatex(typed) {
  const text = fromTyped(typed)
  const { formulas, faults } = await typeset(formulasIn(text))
  return { latex: latexLabel(text, formulas), faults }
}

describe('a label', () => {
  it.each([
    [raw`SNR $P_t/\sigma^2$ and $K$`, [raw`P_t/\sigma^2`, 'K']],
    ['from $5 to $6', []],
    [raw`\$x$ or $ x $`, []]
  ])('finds the mathematics in %s', (typed, formulas) => {
    expect(formulasIn(fromTyped(typed))).toEqual(formulas)
    expect(fromTyped(toTyped(fromTyped(typed)))).toBe(fromTyped(typed))
  })

  it('is plain text unless it is marked as mathematics', () => {
    expect([labelText('$x$'), formulasIn(labelText({ math: '$x$' }))]).toEqual(['$x$', ['x']])
  })

  it('never breaks inside a formula', () => {
    const lines = wrap(fromTyped('ab $x + y - z$ cd'), 3, (text) => text.length)
    expect(lines.map(toTyped)).toEqual(['ab', '$x + y - z$', 'cd'])
  })
})

describe('mathematics', () => {
  it('has the size of its glyphs, and a bar no longer than what it covers', async () => {
    const { formulas } = await typeset(['x', 'x^2', 'x_2', raw`\overline{xxxxxx}`])
    const [plain, raised, lowered, barred] = formulas.values()
    expect([raised.ascent > plain.ascent + 0.2, lowered.descent > plain.descent + 0.1]).toEqual([true, true])
    const numbers = barred.path.match(/-?[\d.]+/g).map(Number)
    expect(Math.max(...numbers)).toBeCloseTo(100 * barred.width, 0)
  })

  it('reaches LaTeX as mathematics, between escaped text', async () => {
    expect(await inLatex(raw`50% of $P_\max/σ^2$ & more`)).toEqual({
      latex: raw`50\% of {$P_{\max}/\sigma ^2$} \& more`,
      faults: []
    })
  })

  it.each([
    raw`\input{main}`,
    raw`\text{\input{main}}`,
    raw`\immediate\write18{ls}`,
    raw`\def\x{y}\x`,
    raw`\csname relax\endcsname`,
    raw`\label{\relax}`,
    raw`\begin{matrix}x\end{matrix}`,
    raw`\text{^^5crelax}`,
    raw`\text{\alpha}`,
    'x%y',
    'x}{y',
    'x^',
    'x^2^3',
    raw`\left(x`,
    'a#b',
    '中'
  ])('stays text where it is %s', async (source) => {
    const { latex, faults } = await inLatex(`$${source}$`)
    expect(latex).toBe(latexLabel(`$${source}$`, new Map()))
    expect(latex).toMatch(/^\$\\\$\$/)
    expect(faults).toEqual([expect.stringContaining('is shown as typed')])
  })

  it('stays text where a name imitates the marks of a formula', () => {
    expect(latexLabel(fromTyped(raw`$\relax$`), new Map())).toBe(raw`$\$$\textbackslash{}relax$\$$`)
  })

  it.skipIf(lacksLatex)('knows only commands that MathJax draws and pdflatex compiles', async () => {
    const sources = [
      ...SYMBOLS.map((name) => `x_\\${name} y`),
      ...WITH_ARGUMENT.flatMap((name) => [`x^\\${name}{A}`, `x_\\${name} A`]),
      raw`\left\{\frac{a}{b}\right\}\bigl(\tfrac12\bigr)\sum\limits_k\binom{n}{k}\%\,\;\!\ \|\_\#\&`,
      raw`x_\frac12 y^\dfrac{a}{b} \sqrt[3]{x}' x_\sqrt[3]{x}`
    ]
    const { formulas, faults } = await typeset(sources)
    expect(faults).toEqual([])
    const body = [...formulas.values()].map(({ tex }) => `$${tex}$`).join('\n')
    const source = raw`\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}\raggedright ${body} The end.\end{document}`
    expect(pdfText(compileLatex(folder, source))).toContain('The end.')
  })
})
