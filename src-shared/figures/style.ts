import type { ShownScheme } from '../study/results'
import type { System } from '../systems/system'
import { DASHES, MARKERS, type CurveStyle } from './figure'

export type Theme = 'light' | 'dark'

/** Okabe and Ito's colour-blind-safe set, then three of Paul Tol's. The dark theme has lighter tints of each. */
const PALETTE: Record<Theme, string[]> = {
  light: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#333333', '#882255', '#999933', '#332288'],
  dark: ['#4aa3df', '#f5823a', '#2fc79b', '#e69ac4', '#f2c84b', '#a5dcfa', '#d9dde3', '#c95c8a', '#b8b85a', '#9a8cf0']
}

export const PRINT_COLOURS: readonly string[] = PALETTE.light

/** In line widths: ink, gap, ink, … */
export const DASH_PATTERNS: Record<CurveStyle['dash'], number[]> = {
  solid: [],
  dashed: [3.5, 2],
  dotted: [1, 1.5],
  'dash-dot': [4.5, 1.5, 1, 1.5],
  'long-dash': [7, 2.5]
}

/** SVG paths that fill the square from (−1, −1) to (1, 1). */
export const MARKER_PATHS: Record<Exclude<CurveStyle['marker'], 'none'>, string> = {
  circle: 'M-1 0A1 1 0 1 0 1 0A1 1 0 1 0 -1 0Z',
  square: 'M-1 -1H1V1H-1Z',
  triangle: 'M0 -1L1 1H-1Z',
  diamond: 'M0 -1L1 0L0 1L-1 0Z',
  'inverted-triangle': 'M0 1L1 -1H-1Z',
  cross: 'M-1 -1L1 1M-1 1L1 -1',
  star: 'M0 -1L0 1M-1 -0.55L1 0.55M-1 0.55L1 -0.55'
}

export function colourOf(colour: CurveStyle['colour'], theme: Theme): string {
  return typeof colour === 'string' ? colour : PALETTE[theme][colour % PALETTE[theme].length]
}

export const DRAWN_MARKERS = MARKERS.filter((marker) => marker !== 'none')

/** The first 35 styles differ in dash or marker, so they can be told apart without colour. */
export function indexStyle(index: number): CurveStyle {
  return { colour: index, dash: DASHES[index % DASHES.length], marker: DRAWN_MARKERS[index % DRAWN_MARKERS.length] }
}

/**
 * A built-in scheme has the style of its place in the system, under any name. Its further copies in a study, the
 * user's code and imported schemes take the places after the system's last. Those, and places beyond the palette,
 * move on to a colour and a marker that the study has not used, while there is one.
 */
export function schemeStyle(system: System, schemes: readonly ShownScheme[], name: string): CurveStyle {
  const placeIn = (id: string | null): number => system.schemes.findIndex((scheme) => scheme.id === id)
  const isOriginal = ({ name: own, scheme }: ShownScheme): boolean => {
    const copies = schemes.filter((other) => other.scheme === scheme)
    return placeIn(scheme) >= 0 && (copies.find((copy) => copy.name === scheme) ?? copies[0]).name === own
  }
  const extras = schemes.filter((shown) => !isOriginal(shown))
  const placeOf = (shown: ShownScheme): number =>
    extras.includes(shown) ? system.schemes.length + extras.indexOf(shown) : placeIn(shown.scheme)

  const [colours, markers] = [new Set<number>(), new Set<number>()]
  for (const shown of schemes.toSorted((a, b) => placeOf(a) - placeOf(b))) {
    const place = placeOf(shown)
    const colour = claimUnused(colours, PRINT_COLOURS.length, place)
    const { marker } = indexStyle(claimUnused(markers, DRAWN_MARKERS.length, place))
    if (shown.name === name) return { ...indexStyle(place), colour, marker }
  }
  return indexStyle(placeIn(name) >= 0 ? placeIn(name) : system.schemes.length)
}

/** The first place from this one on that is unused in a cycle of `count`; the place itself once all are used. */
function claimUnused(used: Set<number>, count: number, place: number): number {
  const found =
    Array.from({ length: count }, (_, step) => place + step).find((tried) => !used.has(tried % count)) ?? place
  used.add(found % count)
  return found
}
