import { VERSION } from '../../version'

interface Parts {
  /** What a paper's own preamble must have. */
  needs: string[]
  /** For the file on its own: the options of its page, more of its preamble, and what comes before and after the body. */
  geometry: string
  preamble?: string[]
  heading?: string
  ending?: string
  body: string[]
}

/** A file that compiles on its own, and that a paper can also \input: LaTeX clears \@nodocument at \begin{document}. */
export function latexFile({ needs, geometry, preamble = [], heading = '', ending = '', body }: Parts): string {
  return [
    `% Written by RelayLab ${VERSION}. Compile this file with pdflatex, or \\input it in a document.`,
    ...(needs.length > 0 ? ['% That document needs:', ...needs.map((line) => `%   ${line}`)] : []),
    String.raw`\expandafter\ifx\csname @nodocument\endcsname\relax`,
    String.raw`  \def\RelayLabEnd{}%`,
    String.raw`\else`,
    String.raw`  \documentclass{article}`,
    `  \\usepackage[${geometry}]{geometry}`,
    ...[...needs, ...preamble].map((line) => `  ${line}`),
    String.raw`  \pagestyle{empty}\setlength{\parindent}{0pt}`,
    String.raw`  \def\RelayLabEnd{${ending}\end{document}}`,
    String.raw`  \begin{document}\centering ${heading}`.trimEnd(),
    String.raw`\fi`,
    ...body,
    '\\RelayLabEnd\n'
  ].join('\n')
}
