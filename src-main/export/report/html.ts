import katex from 'katex'
import { setImmediate } from 'node:timers/promises'
import { describeFigure } from '../../../src-shared/figures/draw/describe'
import type { Formulas } from '../../../src-shared/figures/draw/canvas'
import { typesetOnly } from '../../../src-shared/figures/draw/text'
import { changeRuns, formulasIn } from '../../../src-shared/label'
import { withFont } from '../figure/embedded-font'
import { pageFor, type Drawing } from '../figure/paper'
import { svgOf } from '../figure/svg'
import { typeset } from '../math/typeset'
import type { Output } from '../output'
import { isNumeric, type KeyedTable } from '../split-table'
import type { Block, Report } from './report'

/** Figures are larger than in print, for a screen. */
const PIXELS_PER_POINT = 1.6

const STYLE = `
body { max-width: 860px; margin: 0 auto; padding: 0 20px 48px; font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; overflow-wrap: break-word }
h1 { margin: 48px 0 4px; font-size: 26px; line-height: 1.25 }
h1 ~ h1 { break-before: page }
h2 { margin: 32px 0 8px; border-bottom: 1px solid #dde2e9; font-size: 19px; color: #0b5fa5 }
h3 { margin: 20px 0 4px; font-size: 15px }
h2, h3, caption { break-after: avoid }
p { margin: 8px 0; white-space: pre-wrap }
.muted { color: #5b6676 }
.warning { color: #96590a }
figure { margin: 24px 0; break-inside: avoid }
figcaption, caption { font-weight: 600; text-align: left }
figure div { margin: 6px auto }
svg { display: block; width: 100%; height: auto }
.wide { margin: 20px 0; overflow-x: auto }
table { min-width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
caption { padding-bottom: 4px; font-size: 15px }
th, td { padding: 3px 8px; border-bottom: 1px solid #dde2e9; text-align: left; vertical-align: top }
th { background: #f4f6f9; vertical-align: bottom }
.number { text-align: right }
td.number { white-space: nowrap }
math[display] { margin: 4px 0 14px; overflow-x: auto; padding: 4px 0; font-size: 17px }
pre { padding: 10px 12px; background: #f4f6f9; font-size: 13px; white-space: pre-wrap }
@media print { table { font-size: 10px } td.number { white-space: normal } .wide { overflow: visible } }
`

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }
const escaped = (text: string): string => text.replace(/[&<>"']/g, (character) => ENTITIES[character])

const element = (name: string, text: string, className?: string | false): string =>
  `<${name}${className ? ` class="${className}"` : ''}>${escaped(text)}</${name}>`

/** Inside HTML, SVG and MathML need no namespace, and the file then holds no web address at all. */
const inlined = (markup: string): string => markup.replace(/ xmlns="[^"]*"/, '')

/** One file with no script, whose policy also forbids fetching anything. */
export async function htmlReport({ title, blocks }: Report): Promise<Output> {
  const parts: string[] = []
  for (const [index, block] of blocks.entries()) {
    parts.push(`${await blockHtml(block, index)}\n`)
    await setImmediate()
  }
  function* pieces(): Generator<string> {
    yield [
      '<!doctype html>',
      '<html lang="en">',
      '<head>',
      '<meta charset="utf-8">',
      `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:">`,
      '<meta name="viewport" content="width=device-width, initial-scale=1">',
      element('title', title),
      `<style>${STYLE}</style>`,
      '</head>',
      '<body>\n'
    ].join('\n')
    yield* parts
    yield '</body>\n</html>\n'
  }
  return { content: pieces(), warnings: [] }
}

function blockHtml(block: Block, index: number): string | Promise<string> {
  switch (block.kind) {
    case 'heading':
      return element(`h${block.level}`, block.text)
    case 'paragraph':
      return element('p', block.text, block.tone)
    case 'list':
      return `<ul>\n${block.items.map((item) => element('li', item)).join('\n')}\n</ul>`
    case 'equation':
      return (
        element('p', block.caption, 'muted') +
        inlined(katex.renderToString(block.tex, { output: 'mathml', displayMode: true }))
      )
    case 'figure':
      return figureHtml(block.drawing, block.caption ?? '', `figure${index}`)
    case 'table':
      return tableHtml(block.table)
    case 'code':
      return element('pre', block.text)
    case 'attachment': {
      const address = `data:application/json;base64,${Buffer.from(block.text).toString('base64')}`
      return `<p>Attached: <a download="${escaped(block.fileName)}" href="${address}">${escaped(block.fileName)}</a></p>`
    }
  }
}

function textWithMath(text: string, formulas: Formulas): string {
  const math = (source: string): string =>
    inlined(katex.renderToString(formulas.get(source)?.tex ?? '', { output: 'mathml', throwOnError: false }))
  return changeRuns(typesetOnly(text, formulas), { text: escaped, math })
}

async function figureHtml(drawing: Drawing, caption: string, id: string): Promise<string> {
  const page = await pageFor(drawing)
  const { title, panels } = page.sheet
  const { formulas } = await typeset([title, caption].flatMap(formulasIn))
  const description = panels.map(({ figure }) => describeFigure(figure)).join(' ')
  const svg = svgOf(page, id)
  // Any sans font does for plain text, since none is wider.
  const needsFont = drawing.font === 'serif' || page.canvas.formulas.size > 0
  const style = `max-width: ${Math.round(PIXELS_PER_POINT * page.width)}px`
  return [
    '<figure>',
    `<figcaption>${textWithMath(title, formulas)}</figcaption>`,
    `<div role="img" aria-label="${escaped(description)}" style="${style}">${inlined(needsFont ? withFont(svg, drawing.font) : svg)}</div>`,
    ...(caption ? [`<p>${textWithMath(caption, formulas)}</p>`] : []),
    ...page.notes.map((note) => element('p', note, 'muted')),
    '</figure>'
  ].join('\n')
}

function tableHtml(table: KeyedTable): string {
  const classes = table.columns.map((_, column) => isNumeric(table, column) && 'number')
  const row = (name: string, cells: string[]): string =>
    `<tr>${cells.map((cell, column) => element(name, cell, classes[column])).join('')}</tr>`
  return [
    `<div class="wide"><table>${element('caption', table.title)}`,
    `<thead>${row('th', table.columns)}</thead>`,
    ...table.rows.map((cells) => row('td', cells)),
    '</table></div>'
  ].join('\n')
}
