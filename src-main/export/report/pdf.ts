import { setImmediate } from 'node:timers/promises'
import type { Page } from '../../../src-shared/figures/draw/page'
import { shorten } from '../../../src-shared/figures/draw/text'
import { formulasIn } from '../../../src-shared/label'
import { pageFor, TYPEFACES } from '../figure/paper'
import { svgOf } from '../figure/svg'
import { typeset } from '../math/typeset'
import type { Output } from '../output'
import { pdfFile, placeSvg } from '../pdf-file'
import { BOTTOM, COLOURS, Flow, LEFT, lineHeight, TOP, WIDTH, widthIn, type TextStyle } from './pdf-flow'
import { CAPTION, writeTable } from './pdf-table'
import type { Block, Report } from './report'

const BODY: TextStyle = { size: 9, face: 'regular', colour: COLOURS.text }
const SMALL: TextStyle = { size: 8, face: 'regular', colour: COLOURS.muted }
const EQUATION: TextStyle = { ...BODY, size: 10.5 }
const SUBSCRIPT: TextStyle = { ...BODY, size: 8 }
const CODE: TextStyle = { size: 8, face: 'mono', colour: COLOURS.text }
const HEADINGS: Record<1 | 2 | 3, TextStyle> = {
  1: { size: 17, face: 'bold', colour: COLOURS.text },
  2: { size: 12, face: 'bold', colour: COLOURS.accent },
  3: CAPTION
}
/** A heading starts a new page unless this much of what follows it fits below. */
const AFTER_HEADING = 100

export async function pdfReport({ title, blocks }: Report): Promise<Output> {
  let warnings: string[] = []
  const content = await pdfFile(title, async (pdf) => {
    const figures = blocks.filter((block) => block.kind === 'figure')
    const captions = figures.flatMap(({ drawing, caption = '' }) => [drawing.sheet.title, caption])
    const flow = new Flow(pdf, (await typeset(captions.flatMap(formulasIn))).formulas)
    let chapter = pdf.outline
    // A heading must know how tall the figure under it is.
    let ahead: FittedFigure | undefined
    for (const [index, block] of blocks.entries()) {
      const next = blocks.at(index + 1)
      if (block.kind === 'figure') writeFigure(flow, block, ahead ?? (await fitFigure(flow, block)))
      ahead = block.kind === 'heading' && next?.kind === 'figure' ? await fitFigure(flow, next) : undefined
      if (block.kind !== 'figure') writeBlock(flow, block, ahead?.room)
      if (block.kind === 'heading' && block.level === 1) chapter = pdf.outline.addItem(block.text)
      if (block.kind === 'heading' && block.level === 2) chapter.addItem(block.text)
      await setImmediate()
    }
    writeFooters(flow, title)
    warnings = flow.fontText.warnings
  })
  return { content, warnings }
}

function writeBlock(flow: Flow, block: Exclude<Block, FigureBlock>, roomAfter = AFTER_HEADING): void {
  switch (block.kind) {
    case 'heading':
      if (block.level === 1 || block.startsPage) flow.newPage()
      flow.skip(block.level === 2 ? 14 : 8)
      flow.need(2 * lineHeight(HEADINGS[block.level]) + roomAfter)
      flow.write(block.text, HEADINGS[block.level])
      if (block.level === 2) flow.rule()
      return
    case 'paragraph':
      flow.skip(5)
      return flow.write(block.text, { ...BODY, colour: COLOURS[block.tone ?? 'text'] })
    case 'list':
      for (const item of block.items) {
        flow.skip(3)
        flow.need(lineHeight(BODY))
        flow.put('•', BODY, LEFT + 2)
        flow.write(item, BODY, 12)
      }
      return
    case 'equation':
      flow.skip(6)
      flow.need(3 * lineHeight(BODY))
      flow.write(block.caption, { ...BODY, colour: COLOURS.muted })
      return writeEquation(flow, block.plain)
    case 'table':
      return writeTable(flow, block.table)
    case 'code':
      return writeCode(flow, block.text)
    case 'attachment':
      flow.pdf.file(Buffer.from(block.text), { name: block.fileName, type: 'application/json' })
      flow.skip(5)
      return flow.write(`${block.fileName} is attached to this PDF.`, BODY)
  }
}

/** In a plain equation, `p_s` and `p_i,k` stand for subscripts. */
function writeEquation(flow: Flow, plain: string): void {
  for (const line of flow.linesOf(plain, EQUATION, WIDTH - 24)) {
    let x = LEFT + 24
    flow.need(lineHeight(EQUATION))
    line.split(/_(\p{L}+(?:,\p{L}+)*)/u).forEach((part, index) => {
      const style = index % 2 ? SUBSCRIPT : EQUATION
      flow.put(part, style, x, flow.y + (index % 2 ? 4.5 : 0))
      x += widthIn(style)(part)
    })
    flow.y += lineHeight(EQUATION)
  }
}

type FigureBlock = Extract<Block, { kind: 'figure' }>

interface FittedFigure {
  page: Page
  scale: number
  /** The height of all that must stay on one page with the drawing. */
  room: number
}

async function fitFigure(flow: Flow, { drawing, caption = '' }: FigureBlock): Promise<FittedFigure> {
  const page = await pageFor(drawing, (text, face) => flow.fontText.of(text, face))
  const heightOf = (text: string, style: TextStyle): number =>
    text ? flow.linesOf(text, style).length * lineHeight(style) : 0
  const title = heightOf(drawing.sheet.title, CAPTION) + 2
  const scale = Math.min(1, WIDTH / page.width, Math.max(AFTER_HEADING, BOTTOM - TOP - title) / page.height)
  return {
    page,
    scale,
    room: title + scale * page.height + heightOf(caption, BODY) + heightOf(page.notes.join(' '), SMALL)
  }
}

function writeFigure(flow: Flow, block: FigureBlock, { page, scale, room }: FittedFigure): void {
  const [width, height] = [scale * page.width, scale * page.height]
  flow.skip(10)
  flow.need(room)
  flow.write(block.drawing.sheet.title, CAPTION)
  placeSvg(flow.pdf, svgOf(page), TYPEFACES[block.drawing.font].face, {
    x: LEFT + (WIDTH - width) / 2,
    y: flow.y + 2,
    width,
    height
  })
  flow.y += height + 2
  if (block.caption) flow.write(block.caption, BODY)
  if (page.notes.length > 0) flow.write(page.notes.join(' '), SMALL)
}

function writeCode(flow: Flow, text: string): void {
  const perLine = Math.floor((WIDTH - 12) / widthIn(CODE)('m'))
  const lines = flow.fontText.of(text, 'mono').match(new RegExp(`.{1,${perLine}}`, 'gu')) ?? []
  flow.skip(6)
  flow.need(Math.min(lines.length, 5) * lineHeight(CODE))
  for (const line of lines) {
    flow.need(lineHeight(CODE))
    flow.tint(lineHeight(CODE) + 0.5)
    flow.put(line, CODE, LEFT + 6)
    flow.y += lineHeight(CODE)
  }
}

function writeFooters(flow: Flow, title: string): void {
  const { count } = flow.pdf.bufferedPageRange()
  const name = shorten(flow.linesOf(title, SMALL, Infinity).join(' '), WIDTH - 80, widthIn(SMALL))
  for (let page = 0; page < count; page++) {
    const number = `Page ${page + 1} of ${count}`
    flow.pdf.switchToPage(page)
    flow.put(name, SMALL, LEFT, BOTTOM + 16)
    flow.put(number, SMALL, LEFT + WIDTH - widthIn(SMALL)(number), BOTTOM + 16)
  }
}
