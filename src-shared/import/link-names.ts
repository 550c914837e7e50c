import type { Link } from '../channels/gains'

const LINK_NAME = /^(?:h|g|gains?|channels?)?(sd|sr|rd)(\d*)(db|re|real|im|imag)?$/
const SPELLED_OUT: [RegExp, string][] = [
  [/^(source|src)(to)?/, 's'],
  [/^relay(to)?/, 'r'],
  [/relay$/, 'r'],
  [/(destination|dest|dst|user)$/, 'd']
]

/** A name without its letter case, width, spaces and punctuation. */
export function foldName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
}

/** The link that a name such as `H_sd`, `G_sr2` or `relay-to-destination` stands for. */
export function linkNamed(name: string): Link | undefined {
  const folded = SPELLED_OUT.reduce((text, [word, letter]) => text.replace(word, letter), foldName(name))
  return LINK_NAME.exec(folded)?.[1] as Link | undefined
}
