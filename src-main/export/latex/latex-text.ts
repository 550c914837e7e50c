import type { Formulas } from '../../../src-shared/figures/draw/canvas'
import { oneLine, typesetOnly, withoutControls } from '../../../src-shared/figures/draw/text'
import { changeRuns } from '../../../src-shared/label'
import { StandIns } from '../stand-ins'

// The output is ASCII and needs no package, so it compiles under any input and font encoding.

const pairs = (characters: string, commands: string): [string, string][] =>
  [...characters].map((character, index) => [character, commands.split(' ')[index]])

const inMath = ([character, command]: [string, string]): [string, string] => [character, `$${command}$`]
const named = ([character, name]: [string, string]): [string, string] => [
  character,
  name.length > 1 ? `\\${name}` : name
]

const SYMBOLS = new Map<string, string>([
  ...pairs('{}&#%_', String.raw`\{ \} \& \# \% \_`),
  ...pairs(
    '\\~^<>|',
    String.raw`\textbackslash{} \textasciitilde{} \textasciicircum{} \textless{} \textgreater{} \textbar{}`
  ),
  ...pairs('$"`[]*', '$\\$$ \\texttt{\\char34} {`} {[} {]} {*}'),
  ...pairs('–—‘’“”…\u00a0\u2009\u202f', "--{} ---{} {`} {'} {``} {''} \\dots{} ~ \\, \\,"),
  ...pairs('ßøØæÆœŒłŁı', String.raw`\ss{} \o{} \O{} \ae{} \AE{} \oe{} \OE{} \l{} \L{} \i{}`),
  ...pairs('ΑΒΕΖΗΙΚΜΝΟΡΤΧ', 'A B E Z H I K M N O P T X'),
  ...pairs('°½¼¾′', String.raw`^\circ \frac12 \frac14 \frac34 '`).map(inMath),
  ...[
    ...pairs('αβγδεζηθικλμµνξο', 'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu mu nu xi o'),
    ...pairs('πρσςτυφϕχψω', 'pi rho sigma varsigma tau upsilon varphi phi chi psi omega'),
    ...pairs('ΓΔΘΛΞΠΣΥΦΨΩ', 'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega'),
    ...pairs('−×±·÷≤≥≠≈∼∝∞√∑∈', '- times pm cdot div leq geq neq approx sim propto infty surd Sigma in'),
    ...pairs('→←↔⇒†‡•ℓ∂∇§', 'rightarrow leftarrow leftrightarrow Rightarrow dagger ddagger bullet ell partial nabla S')
  ]
    .map(named)
    .map(inMath)
])

/** By combining mark. */
const ACCENTS = new Map(
  pairs('\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327', '` \' ^ ~ = u . " r H v c')
)

const RAISED = '[⁰¹²³⁴-⁹⁺⁻]'
const LOWERED = '[₀-₉₊₋]'
const SCRIPT = new RegExp(`${RAISED}|${LOWERED}`)
const TOKEN = new RegExp(`${RAISED}+|${LOWERED}+|-(?=-)|[^-]`, 'gu')

function commandFor(token: string): string | undefined {
  if (token === '-') return '-{}'
  if (SCRIPT.test(token)) {
    return `$${new RegExp(RAISED).test(token) ? '^' : '_'}{${token.normalize('NFKC').replaceAll('−', '-')}}$`
  }
  const [letter, mark, ...more] = token.normalize('NFD')
  if (/[a-z]/i.test(letter) && ACCENTS.has(mark) && more.length === 0) return `\\${ACCENTS.get(mark)}{${letter}}`
  return SYMBOLS.get(token) ?? (/^[ -~]$/.test(token) ? token : undefined)
}

/** Fits text to pdflatex, which stops at a character that it does not know. */
export class LatexText extends StandIns {
  constructor() {
    super('pdflatex')
  }

  of(text: string): string {
    return withoutControls(text.normalize()).replace(TOKEN, (token) =>
      commandFor(token) === undefined ? this.for(token) : token
    )
  }
}

const escaped = (text: string): string => new LatexText().of(text).replace(TOKEN, (token) => commandFor(token) ?? '')

/** LaTeX that prints the text as it stands. */
export const latex = (text: string): string => escaped(oneLine(text))

/** A figure's text. Only what is among the typeset formulas is passed on as mathematics. */
export const latexLabel = (text: string, formulas: Formulas): string =>
  changeRuns(typesetOnly(oneLine(text), formulas), {
    text: escaped,
    math: (source) => `{$${formulas.get(source)?.tex}$}`
  })

/** How mathematics writes a character such as σ or ≤. */
export const mathCommandFor = (character: string): string | undefined =>
  /^\$(.+)\$$/.exec(commandFor(character) ?? '')?.[1]
