import { pow } from '../numerics/elementary'
import { isSet, numberOf, type Parameter, type Settings } from '../parameters'
import { fromDb } from '../units'
import type { Link } from './gains'
import { URBAN_LINKS, urbanLossDb } from './urban-relay'

/** In m/s. */
const SPEED_OF_LIGHT = 299_792_458

export const URBAN_MODEL = '3gpp-urban'

/** How one kind of link loses power and fades. */
export interface Propagation {
  /** The power ratio before shadowing, over a distance in the map's unit. `chance` draws the line of sight. */
  pathGain(distance: number, chance: () => number): number
  shadowingDb: number
  ricianFactor: number
}

/** The key of a setting for one kind of link: `srExponent`. */
export const linkKey = (link: Link, key: string): string => link + key[0].toUpperCase() + key.slice(1)

/** Where a map has no unit and a model needs one, 1 is a kilometre. */
export function metresPerUnit(parameters: readonly Parameter[]): number {
  return parameters.some(({ kind, unit }) => kind === 'places' && unit === 'm') ? 1 : 1000
}

/** What holds for a kind of link that has no setting of its own. */
export function sharedValue(scenario: Settings, link: Link, key: string): number {
  const isModelled = key === 'shadowingDb' && scenario.pathLoss === URBAN_MODEL
  return isModelled ? URBAN_LINKS[link].shadowingDb : numberOf(scenario, key)
}

export function propagationOf(scenario: Settings, link: Link, unitMetres: number): Propagation {
  const own = (key: string): number =>
    isSet(scenario, linkKey(link, key)) ? numberOf(scenario, linkKey(link, key)) : sharedValue(scenario, link, key)
  const extraGain = fromDb(numberOf(scenario, linkKey(link, 'gainDb')))
  const fading = { shadowingDb: own('shadowingDb'), ricianFactor: own('ricianFactor') }
  if (scenario.pathLoss === URBAN_MODEL) {
    return {
      ...fading,
      pathGain: (distance, chance) => extraGain * fromDb(-urbanLossDb(link, (distance * unitMetres) / 1000, chance()))
    }
  }
  const reference = numberOf(scenario, 'referenceDistance')
  const exponent = own('exponent')
  const atReference = extraGain * freeSpaceGain(scenario, reference * unitMetres)
  return { ...fading, pathGain: (distance) => atReference * pow(distance / reference, -exponent) }
}

/** (λ/4πd)², or 1 with no carrier frequency. */
function freeSpaceGain(scenario: Settings, metres: number): number {
  if (!isSet(scenario, 'carrierGhz')) return 1
  const amplitude = SPEED_OF_LIGHT / (numberOf(scenario, 'carrierGhz') * 1e9) / (4 * Math.PI * metres)
  return amplitude * amplitude
}
