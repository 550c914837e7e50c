import { UserError } from '../errors'
import { quoted } from './faults'

/** A real number, or a complex one as its two parts. */
export type Cell = number | [real: number, imaginary: number]

const LONGEST_NUMBER = 120
const PLAIN = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i
/** Fortran's 1.0D+00 and Julia's 1.0f0. */
const OTHER_EXPONENT = /^[+-]?\d*\.\d+[df][+-]?\d+$/i
/** How programs write a value that they do not have. */
const MISSING = /^(?:[+-]?nan|n\/?a|null|none|missing|#[a-z/0]+[!?]?|[-–—]|)$/i
const INFINITE = /^([+-]?)(?:inf|infinity|∞)$/i
/** A sign that starts the second part of a complex number, not an exponent. */
const SECOND_PART = /(?<=[^edf+-]|inf)(?=[+-])/i
const GROUPED = { '.': /^[+-]?[1-9]\d{0,2}(?:,\d{3})+\.\d*$/, ',': /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+,\d*$/ }
const SPACED = /^[+-]?[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d*)?$/
/** 1,234 and 1.234 are each a thousand in some countries and little more than one in others. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/

type Mark = '.' | ','
interface Sighting {
  text: string
  line: number
}

/** Reads the numbers of one file, and notes which decimal mark it uses. */
export class NumberReader {
  private readonly certain: Partial<Record<Mark, Sighting>> = {}
  private readonly doubtful: Partial<Record<Mark, Sighting>> = {}

  /** Undefined where the text is no number. A missing value is NaN. */
  read(typed: string, line: number): Cell | undefined {
    if (typed.length > LONGEST_NUMBER) return undefined
    if (PLAIN.test(typed)) return this.real(typed, line)
    const text = typed.normalize('NFKC').replaceAll('−', '-').trim()
    return MISSING.test(text) ? NaN : (this.real(text, line) ?? this.complex(text, line))
  }

  /** Call it after the last number: a value such as 1,234 stands only if the rest of the file shows what it means. */
  finish(): void {
    const { certain, doubtful } = this
    const unsettled = (certain[','] && !certain['.'] ? undefined : doubtful[',']) ?? (certain[','] && doubtful['.'])
    if (!unsettled) return
    const { text, line } = unsettled
    const readings = `${text.replace(/[.,]/, '')} or ${text.replace(',', '.')}`
    throw new UserError(
      `line ${line}: ${quoted(text)} could be ${readings}; save the file with decimal points and no thousands marks`
    )
  }

  private real(typed: string, line: number): number | undefined {
    let text = typed
    if (!PLAIN.test(text)) {
      const infinite = INFINITE.exec(text)
      if (infinite) return Number(`${infinite[1]}Infinity`)
      if (OTHER_EXPONENT.test(text)) text = text.replace(/[df]/i, 'e')
      else if (GROUPED['.'].test(text)) text = text.replaceAll(',', '')
      else if (GROUPED[','].test(text)) text = text.replaceAll('.', '')
      else if (SPACED.test(text)) text = text.replace(/[ '’]/g, '')
      if (!PLAIN.test(text.replace(',', '.'))) return undefined
    }
    const mark = text.includes(',') ? ',' : text.includes('.') ? '.' : null
    if (mark) (TWO_WAYS.test(text) ? this.doubtful : this.certain)[mark] ??= { text, line }
    return Number(mark === ',' ? text.replace(',', '.') : text)
  }

  /** 1+2i, (1+2j), 1 - 2*I, 3j, 1+j2, NumPy's 1+-2j, Julia's 1.0 + 2.0im, and C++'s (1,2). */
  private complex(typed: string, line: number): Cell | undefined {
    const pair = /^\(([^,]+),([^,]+)\)$/
      .exec(typed)
      ?.slice(1)
      .map((part) => this.real(part.trim(), line))
    if (pair?.[0] !== undefined && pair[1] !== undefined) return [pair[0], pair[1]]
    const [, body] =
      /^(.*[\d.fn])\*?(?:im|[ij])$/i.exec(
        typed
          .replace(/^\((.*)\)$/, '$1')
          .replace(/\s*([+*-])\s*/g, '$1')
          .trim()
          .replace(/(?<=[\d.][+-])[ij]\*?(.*)$/i, (_, size: string) => `${size || 1}j`)
          .replace(/ (?=[ij]$)/i, '')
      ) ?? []
    if (body === undefined) return undefined
    const pieces = body.replace('+-', '-').split(SECOND_PART)
    const parts = pieces.map((piece) => (/^[+-]?nan$/i.test(piece) ? NaN : this.real(piece, line)))
    const [imaginary, real] = parts.length === 1 ? [parts[0], 0] : [parts[1], parts[0]]
    return parts.length > 2 || real === undefined || imaginary === undefined ? undefined : [real, imaginary]
  }
}

/** Whether the text is a number that is present, with no effect on any file's reading. */
export function isNumberText(text: string): boolean {
  const cell = new NumberReader().read(text, 0)
  return cell !== undefined && !Number.isNaN(cell)
}
