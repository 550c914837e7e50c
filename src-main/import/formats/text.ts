// The one place where bytes become text.
import { isUtf8 } from 'node:buffer'
import { UserError } from '../../../src-shared/errors'
import { formatMib, IMPORT_LIMITS } from '../../../src-shared/import/limits'
import type { Input } from '../input'

/** Where the code page is in doubt: refuse the file, or read on because only its numbers are kept. */
export type Doubt = 'refuse' | 'ignore'

const CR = 13
const LF = 10
const LEAST_CONFIDENCE = 80
const WESTERN_CHARACTER = /[\0-\x7fÀ-ÿŠšŽžŒœ‘’„“”–—…€£°±µ²·§«»½\xa0]/g
/** Other scripts, read as Windows-1252, give whole words of accented letters. */
const FOREIGN_WORD = /[À-ÿ]{4}|(?<![a-zÀ-ÿ])[À-ÿ]{2,}(?![a-zÀ-ÿ])/i

/** The text in blocks of whole lines, each line ending in \n, with no byte-order mark. */
export async function* textBlocks(input: Input, limit: number, doubt: Doubt): AsyncGenerator<string> {
  let line = 1
  for await (const bytes of wholeLines(asBytes(input, limit))) {
    const decoded = isUtf8(bytes) ? bytes.toString() : await decodeLegacy(bytes, line, doubt)
    // Files that were joined end to end have a mark in the middle too.
    const text = decoded.replace(/\r\n?/g, '\n').replace(/^\ufeff+/gm, '')
    const nul = text.indexOf('\0')
    if (nul >= 0) {
      throw new UserError(`line ${line + countLines(text, 0, nul)}: this is not text, nor a format that RelayLab reads`)
    }
    line += countLines(text)
    yield text.endsWith('\n') ? text : `${text}\n`
  }
}

/** The first characters, only for telling formats apart. */
export function textHead({ head }: Input): string {
  return new TextDecoder(wideEncoding(head) ?? 'utf-8').decode(head.subarray(0, 2 ** 14))
}

export function countLines(text: string, from = 0, to = text.length): number {
  const part = text.slice(from, to)
  let count = 0
  for (let at = part.indexOf('\n'); at >= 0; at = part.indexOf('\n', at + 1)) count++
  return count
}

/** Without a mark, UTF-16 shows by the zero halves of its digits and punctuation. */
function wideEncoding(head: Buffer): 'utf-16le' | 'utf-16be' | null {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le'
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be'
  const sample = head.subarray(0, 1024)
  const [even, odd] = [0, 1].map((parity) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length)
  if (Math.abs(even - odd) <= sample.length / 4) return null
  return odd > even ? 'utf-16le' : 'utf-16be'
}

/** Turns UTF-16 into UTF-8, so that a line's end is always one byte. */
async function* asBytes(input: Input, limit: number): AsyncGenerator<Buffer> {
  if (input.startsWith('\xff\xfe\0\0') || input.startsWith('\0\0\xfe\xff')) {
    throw new UserError('the file is in UTF-32; save it as UTF-8')
  }
  const encoding = wideEncoding(input.head)
  if (!encoding) return yield* input.chunks(limit)
  const decoder = new TextDecoder(encoding)
  for await (const chunk of input.chunks(limit)) yield Buffer.from(decoder.decode(chunk, { stream: true }))
  if (decoder.decode() !== '') throw new UserError('the file is cut short in the middle of a character')
}

async function* wholeLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let pending: Buffer[] = []
  let pendingBytes = 0
  for await (const chunk of chunks) {
    // A carriage return at the very end may be half of a Windows line end.
    const end = 1 + Math.max(chunk.lastIndexOf(LF), chunk.subarray(0, -1).lastIndexOf(CR))
    if (end > 0) {
      yield Buffer.concat([...pending, chunk.subarray(0, end)])
      pending = []
      pendingBytes = 0
    }
    pending.push(chunk.subarray(end))
    pendingBytes += chunk.length - end
    if (pendingBytes > IMPORT_LIMITS.jsonValueBytes) {
      throw new UserError(`a line is longer than the limit of ${formatMib(IMPORT_LIMITS.jsonValueBytes)}`)
    }
  }
  if (pendingBytes > 0) yield Buffer.concat(pending)
}

/** Lines that are valid UTF-8 stay so; the others are taken to share one code page. */
async function decodeLegacy(bytes: Buffer, firstLine: number, doubt: Doubt): Promise<string> {
  const { default: iconv } = await import('iconv-lite')
  const lines = bytes
    .toString('latin1')
    .split(/\r\n?|\n/)
    .map((line) => Buffer.from(line, 'latin1'))
  const legacy = Buffer.concat(lines.filter((line) => !isUtf8(line)))
  const western = iconv.decode(legacy, 'windows-1252')
  let codePage = 'windows-1252'
  if (doubt === 'refuse' && (western.replace(WESTERN_CHARACTER, '') !== '' || FOREIGN_WORD.test(western))) {
    const { analyse } = await import('chardet')
    const [best, next] = analyse(legacy.subarray(0, 2 ** 16))
    if (!best || best.confidence - (next?.confidence ?? 0) / 2 < LEAST_CONFIDENCE || !iconv.encodingExists(best.name)) {
      const line = firstLine + lines.findIndex((candidate) => !isUtf8(candidate))
      throw new UserError(
        `line ${line}: the text is not UTF-8, and its code page is not certain; save the file as UTF-8`
      )
    }
    codePage = best.name
  }
  return lines.map((line) => (isUtf8(line) ? line.toString() : iconv.decode(line, codePage))).join('\n')
}
