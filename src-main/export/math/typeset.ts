import type { Formula, Formulas } from '../../../src-shared/figures/draw/canvas'
import { UserError } from '../../../src-shared/errors'
import { mathCommandFor } from '../latex/latex-text'
import { COMMANDS, WITH_ARGUMENT, WITH_TWO_ARGUMENTS } from './vocabulary'

export interface Typeset {
  formulas: Formulas
  /** Why each of the others stays text. */
  faults: string[]
}

const MOST_REMEMBERED = 500
const TEXT_ARGUMENT = /\\text(?:rm|it|bf)?\s*\{([^{}]*)\}/g

const remembered = new Map<string, Formula>()

/** MathJax loads only when there is something to typeset. */
export async function typeset(sources: readonly string[]): Promise<Typeset> {
  const formulas = new Map<string, Formula>()
  const faults: string[] = []
  if (remembered.size > MOST_REMEMBERED) remembered.clear()
  for (const source of new Set(sources)) {
    try {
      const formula = remembered.get(source) ?? (await import('./outline')).formulaOf(checkedTex(source))
      for (const known of [remembered, formulas]) known.set(source, formula)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      faults.push(`$${source}$ is shown as typed: ${error.message}.`)
    }
  }
  return { formulas, faults }
}

/**
 * The source in ASCII, if it holds nothing that LaTeX would read otherwise than MathJax:
 * no unknown command, comment, parameter, alignment, end of mathematics, or ^^ character code.
 */
function checkedTex(source: string): string {
  const tex = source.replace(/[^ -~]/gu, (character) => `${mathCommandFor(character) ?? refuse(character)} `)
  for (const [token, command] of tex.matchAll(/\\([a-zA-Z]+|.?)|[%#&$"`]|\^\^/g)) {
    if (!COMMANDS.has(command)) refuse(token)
  }
  // MathJax is more lenient inside \text than LaTeX is.
  const [, stray] = [...tex.matchAll(TEXT_ARGUMENT)].find(([, text]) => /\\[a-zA-Z|]/.test(text)) ?? []
  if (stray) throw new UserError('write symbols outside \\text{…}')
  return withBracedScripts(tex)
}

/** LaTeX stops at P_\max and x^\hat h, which MathJax takes. Both read P_{\max} and x^{\hat h} alike. */
function withBracedScripts(tex: string): string {
  const tokens = tex.match(/\\[a-zA-Z]+ *|\\?./g) ?? []
  const until = (end: string): string => {
    let text = ''
    while (tokens.length > 0 && tokens[0] !== end) text += next()
    return text + (tokens.shift() ?? '')
  }
  /** One character, group, or command with its arguments. */
  function next(): string {
    const token = tokens.shift() ?? ''
    if (token === ' ') return token + (tokens[0] === '}' ? '' : next())
    if (token === '{') return token + until('}')
    if (token === '_' || token === '^') return token + next().replace(/^ *\\.*/, '{$&}')
    const command = token.slice(1).trim()
    const option = command === 'sqrt' && tokens[0] === '[' ? until(']') : ''
    if (WITH_TWO_ARGUMENTS.includes(command)) return token + next() + next()
    return WITH_ARGUMENT.includes(command) ? token + option + next() : token
  }
  return until('')
}

function refuse(token: string): never {
  throw new UserError(`a label’s mathematics cannot hold ${token}`)
}
