import { UserError } from '../../../../src-shared/errors'
import { quoted, within } from '../../../../src-shared/import/faults'
import { checkNesting, formatMib, IMPORT_LIMITS } from '../../../../src-shared/import/limits'
import { countLines } from '../text'

/** The text of one object or list, and the line where it begins. */
export interface JsonText {
  text: string
  line: number
}

/** Between values: white space, commas, comments, and the fences of a pasted code block. */
const FILLER = /[\s,]+|(?:\/\/|#|```).*/y
const LANDMARK = /["{}[\]]|\/[/*]/g
const STRING_END = /["\n]|\\./g
const OPENS_OBJECT = /\s*(?:\/\/.*\n\s*)*\{/y

/**
 * Cuts a stream of whole lines into its top-level values, however they are spread over lines.
 * A list of objects is cut into those objects, so that it streams as JSON Lines do.
 */
export class JsonSplitter {
  private line = 1
  private depth = 0
  private inComment = false
  /** The line where the enclosing list of objects began. */
  private listLine: number | null = null
  private value: JsonText = { text: '', line: 1 };

  *push(block: string): Generator<JsonText> {
    let counted = 0
    const lineAt = (offset: number): number => {
      this.line += countLines(block, counted, offset)
      counted = offset
      return this.line
    }
    let start = 0
    for (let at = 0; at < block.length;) {
      if (this.inComment) {
        const end = block.indexOf('*/', at)
        this.inComment = end < 0
        at = end < 0 ? block.length : end + 2
      } else if (this.depth > 0) {
        at = this.stepInside(block, at, lineAt)
        if (this.depth === 0) yield { ...this.value, text: this.value.text + block.slice(start, at) }
      } else {
        start = at
        this.value = { text: '', line: lineAt(at) }
        at = this.stepBetween(block, at)
      }
    }
    lineAt(block.length)
    if (this.depth > 0) this.value.text += block.slice(start)
    if (this.value.text.length > IMPORT_LIMITS.jsonValueBytes) {
      const limit = formatMib(IMPORT_LIMITS.jsonValueBytes)
      throw new UserError(
        `line ${this.value.line}: the value that begins here is not closed within the limit of ${limit}`
      )
    }
  }

  /** Gives a value that was left open, for the parser to find its fault. */
  *end(): Generator<JsonText> {
    if (this.depth > 0) yield this.value
    if (this.inComment) throw new UserError('a /* comment is never closed; is the file cut short?')
    if (this.listLine !== null) {
      throw new UserError(`line ${this.listLine}: the list that begins here is never closed; is the file cut short?`)
    }
  }

  private stepBetween(block: string, at: number): number {
    const filler = matchAt(FILLER, block, at)
    if (filler) return at + filler[0].length
    if (block.startsWith('/*', at)) {
      this.inComment = true
      return at + 2
    }
    const character = block[at]
    const inList = this.listLine !== null
    if (character === ']' && inList) this.listLine = null
    else if (character === '[' && !inList && matchAt(OPENS_OBJECT, block, at + 1)) this.listLine = this.line
    else if (character === '{' || character === '[') this.depth = 1
    else {
      const found = quoted(block.slice(at, block.indexOf('\n', at)))
      throw new UserError(`line ${this.line}: expected a JSON object, in { }, but found ${found}`)
    }
    return at + 1
  }

  private stepInside(block: string, from: number, lineAt: (offset: number) => number): number {
    const match = matchAt(LANDMARK, block, from)
    if (!match) return block.length
    const [mark] = match
    const after = match.index + mark.length
    if (mark === '//') return block.indexOf('\n', after)
    if (mark === '"') {
      let end = matchAt(STRING_END, block, after)
      while (end?.[0].length === 2) end = matchAt(STRING_END, block, end.index + 2)
      if (end?.[0] === '"') return end.index + 1
      throw new UserError(`line ${lineAt(after)}: a quotation mark is not closed; is the line cut short?`)
    }
    if (mark === '/*') this.inComment = true
    else this.depth += mark === '{' || mark === '[' ? 1 : -1
    if (this.depth > IMPORT_LIMITS.nesting) within(`line ${this.value.line}`, () => checkNesting(this.depth))
    return after
  }
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}
