// JSON and JSON Lines as people write them: with comments, trailing commas, and Python's NaN and Infinity.
import { printParseErrorCode, visit } from 'jsonc-parser'
import { UserError } from '../../../../src-shared/errors'
import { quoted } from '../../../../src-shared/import/faults'
import { IMPORT_LIMITS } from '../../../../src-shared/import/limits'
import type { Input } from '../../input'
import { textBlocks } from '../text'
import { JsonSplitter, type JsonText } from './split'

export interface JsonValue {
  value: unknown
  line: number
  /** Of its text. */
  length: number
}

/** Strings and comments come first, so that the words are found only outside them. */
const NON_FINITE = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)|(-?\b(?:nan|inf|infinity)\b)/gi
/** Stands in for NaN while the text is parsed. */
const NAN_MARK = '\0NaN'

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma or a closing bracket',
  CloseBraceExpected: 'expected }',
  CloseBracketExpected: 'expected ]',
  InvalidSymbol: 'expected a number, true, false, null, or text in double quotes',
  InvalidEscapeCharacter: 'a backslash in text must be doubled',
  InvalidCharacter: 'text must not hold a tab or another control character'
}

/** Each top-level value in turn, or each object of a top-level list. */
export async function* jsonValues(input: Input): AsyncGenerator<JsonValue> {
  for await (const source of jsonTexts(input, IMPORT_LIMITS.jsonBytes)) {
    yield { value: parseQuickly(source), line: source.line, length: source.text.length }
  }
}

/** A file of one value, written by hand. `lines` has the line of each key, by its dotted path in lower case. */
export async function readJsonDocument(
  input: Input,
  limit: number
): Promise<{ value: unknown; lines: Map<string, number> }> {
  const lines = new Map<string, number>()
  let value: unknown
  for await (const source of jsonTexts(input, limit)) {
    if (value !== undefined)
      throw new UserError(`line ${source.line}: a second value begins; the file must hold only one`)
    value = parseLeniently(source, lines)
  }
  return { value, lines }
}

async function* jsonTexts(input: Input, limit: number): AsyncGenerator<JsonText> {
  const splitter = new JsonSplitter()
  let isEmpty = true
  for await (const block of textBlocks(input, limit, 'refuse')) {
    for (const source of splitter.push(block)) {
      isEmpty = false
      yield source
    }
  }
  yield* splitter.end()
  if (isEmpty) throw new UserError('the file is empty, apart from blank lines and comments')
}

function parseQuickly(source: JsonText): unknown {
  try {
    return JSON.parse(source.text)
  } catch {
    return parseLeniently(source)
  }
}

/** NaN and Infinity become numbers, so that whoever checks the field can name it. */
function parseLeniently({ text: typed, line }: JsonText, lines?: Map<string, number>): unknown {
  const text = typed.replace(NON_FINITE, (whole, word?: string) => {
    if (!word) return whole
    return /nan/i.test(word) ? JSON.stringify(NAN_MARK) : word.replace(/\w+/, '1e999')
  })
  const root: unknown[] = []
  const parents: object[] = [root]
  let key = ''
  const add = (value: unknown): void => {
    const parent = parents[parents.length - 1]
    if (Array.isArray(parent)) parent.push(value)
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true })
  }
  const begin = (container: object): void => {
    add(container)
    parents.push(container)
  }
  visit(
    text,
    {
      onObjectBegin: () => begin({}),
      onArrayBegin: () => begin([]),
      onObjectEnd: () => void parents.pop(),
      onArrayEnd: () => void parents.pop(),
      onLiteralValue: (value: unknown) => add(value === NAN_MARK ? NaN : value),
      onObjectProperty(name, _offset, _length, below, _column, path) {
        if (Object.hasOwn(parents[parents.length - 1], name)) {
          throw new UserError(`line ${line + below}: the key ${quoted(name)} is given twice`)
        }
        key = name
        lines?.set([...path(), name].join('.').toLowerCase(), line + below)
      },
      onError(code, offset, _length, below) {
        if (text.slice(offset).trim() === '') {
          throw new UserError(`line ${line}: the value that begins here is never closed; is the file cut short?`)
        }
        const cause = CAUSES[printParseErrorCode(code)] ?? 'this is not valid JSON'
        const found = quoted(text.slice(offset, offset + 41).split('\n')[0])
        const origin = below > 0 ? ` (in the value that begins on line ${line})` : ''
        throw new UserError(`line ${line + below}: ${cause}, at ${found}${origin}`)
      }
    },
    { allowTrailingComma: true }
  )
  return root[0]
}
