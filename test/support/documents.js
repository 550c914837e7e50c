import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findProgram } from './find-browser'

const hasPgfplots = () => findProgram('pdflatex') && spawnSync('kpsewhich', ['pgfplots.sty']).status === 0

/** CI skips nothing. */
export const lacksPoppler = !findProgram('pdftotext') && !process.env.CI
export const lacksLatex = lacksPoppler || (!process.env.CI && !hasPgfplots())

const pdftotext = (pdf, ...options) =>
  execFileSync('pdftotext', [...options, '-', '-'], { input: pdf, encoding: 'utf8', maxBuffer: 2 ** 27 })

export const pdfText = (pdf) => pdftotext(pdf, '-raw').replace(/\s+/g, ' ')

/** Each page's size in points, and the words that reach past its edge. */
export function pdfPages(pdf) {
  return [...pdftotext(pdf, '-bbox').matchAll(/<page width="(.*?)" height="(.*?)">(.*?)<\/page>/gs)].map((page) => {
    const [width, height] = [Number(page[1]), Number(page[2])]
    const words = [...page[3].matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)]
    const outside = words.filter(
      ([, left, top, right, bottom]) => left < 0 || top < 0 || right > width || bottom > height
    )
    return { width, height, clipped: outside.map((word) => word[5]) }
  })
}

/** Compiles the source, which must give no error, missing character or overfull box. Gives the PDF. */
export function compileLatex(folder, source) {
  writeFileSync(join(folder, 'main.tex'), source)
  const options = ['-interaction=nonstopmode', '-halt-on-error', '-no-shell-escape', 'main.tex']
  const { status } = spawnSync('pdflatex', options, { cwd: folder })
  const log = readFileSync(join(folder, 'main.log'), 'latin1')
  const faults = log.match(/^(!|Overfull|Missing character|Package pgfplots Warning).*\n.*/gm)
  if (status !== 0 || faults) throw new Error(`pdflatex gave ${status}: ${faults?.join('\n')}`)
  return readFileSync(join(folder, 'main.pdf'))
}

const ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"', '#39': "'" }

/** The text of each element with this name, as a reader sees it. */
export function textsIn(markup, name) {
  return [...markup.matchAll(new RegExp(`<${name}(?: [^>]*)?>([^<]*)</${name}>`, 'g'))].map(([, text]) =>
    text.replace(/&(lt|gt|amp|quot|#39);/g, (_, entity) => ENTITIES[entity])
  )
}

export const bytesOf = ({ content }) =>
  typeof content === 'string' || content instanceof Uint8Array
    ? Buffer.from(content)
    : Buffer.concat([...content].map((piece) => Buffer.from(piece)))
