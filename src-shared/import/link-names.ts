import type { Link } from '../channels/gains'

const LINK_NAME =
  /^(?:h|g|gains?|channels?|csi|cir|taps?|pl|(?:path)?loss(?:db)?|db)?(sd|sr|rd)(?:(?:k|sc|subcarrier)(?=\d))?(\d*)(?:(?:path)?loss|cir|taps)?(db|re|real|im|imag)?$/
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

const withWordsApart = (name: string): string => name.replace(/(?<=[a-z])(?=[A-Z][a-z]|CIR)/g, '_')

/** `t_ns`, `Time (µs)`: the delay of a tap, or else the time of a capture. */
export const namesShortTime = (name: string): boolean => /^(t|time)[nuμp]s$/.test(foldName(name))

/** `delay_ns`, `tau`, `ToA (s)`. */
export const namesDelay = (name: string): boolean =>
  namesShortTime(name) ||
  (/(?<![a-z])(delays?|taus?|τ|to[af])(?![a-z])|^(?:tap|path|excess)?delays?[nuµμm]?s$|time.?of.?(arrival|flight)/i.test(
    withWordsApart(name)
  ) &&
    !/spread|rms/i.test(name))

/** Of a name, a title or a header: `cir`, `chanTaps`, `tap0,tap1`, `0 ns,50 ns`, but not `8 taps, 64 subcarriers`. */
export const speaksOfTaps = (text: string): boolean =>
  /(?<![a-z])(cirs?|taps?|impulse|pdp|delay.?profile|time.?domain)(?![a-z])|\d ?[nuµμ]s\W+\d[\d.]* ?[nuµμ]s/i.test(
    withWordsApart(text)
  ) && !/carrier|(?<![a-z])(cfr|ctf|tones?)(?![a-z])|frequency.?(response|domain)/i.test(text)

/** An array's own name is surer ground. A path's gain is a tap only where it is complex, as in MATLAB's channel models. */
export const namesTaps = (name: string, isComplex: boolean): boolean =>
  speaksOfTaps(name) ||
  /(?<![a-z])(ir|tdl|rays?|multipath|h_?(t|td|time|tau|delay)|paths?(?!.?(loss|gain)))(?![a-z])/i.test(
    withWordsApart(name)
  ) ||
  (isComplex && /path.?gains?/i.test(name))
