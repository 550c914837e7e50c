import type { Link } from '../channels/gains'

const LINK_NAME =
  /^(?:h|g|gains?|channels?|csi|cir|taps?|pl|(?:path)?loss(?:db)?|db)?(sd|sr|rd)(\d*)(?:(?:path)?loss|cir|taps)?(db|re|real|im|imag)?$/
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

/** By the last part of its path or, for an array with a plain name, by the file that it came from. */
export function linkOfArray(name: string): Link | undefined {
  const parts = name.split(/[./]/)
  return (
    linkNamed(parts[parts.length - 1]) ?? (parts.length === 2 && parts[1] === 'h' ? linkNamed(parts[0]) : undefined)
  )
}

/** `pathloss_dB`, `PL (dB)`, `attenuation`. */
export const namesLoss = (name: string): boolean => /loss|attenuation|(?<![a-z])pl(?![a-z])|^pldb$/i.test(name)

/** `delay_ns`, `tau`, `ToA (s)`. */
export const namesDelay = (name: string): boolean =>
  /(?<![a-z])(delays?|taus?|toa)(?![a-z])|^(?:tap|path|excess)?delays?[nuµμm]?s$|time.?of.?arrival/i.test(
    name.replace(/(?<=[a-z])(?=[A-Z][a-z])/g, '_')
  ) && !/spread|rms/i.test(name)
