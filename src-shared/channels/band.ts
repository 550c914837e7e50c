import { isSet, numberOf, type Settings } from '../parameters'
import { toDb, toWatts } from '../units'

/** kT at 290 K. */
const THERMAL_NOISE_DBM_PER_HZ = -174

/** The subcarrier spacing wherever none is given. Stored energy efficiencies depend on it. */
export const DEFAULT_SPACING_HZ = 15_000

export function spacingHz(scenario: Settings): number {
  return 'spacingKhz' in scenario ? 1000 * numberOf(scenario, 'spacingKhz') : DEFAULT_SPACING_HZ
}

/** At one receiver, on one subcarrier. */
export function noiseWatts(scenario: Settings): number {
  if (isSet(scenario, 'noiseFigureDb')) {
    return toWatts(THERMAL_NOISE_DBM_PER_HZ + toDb(spacingHz(scenario)) + numberOf(scenario, 'noiseFigureDb'), 'dBm')
  }
  return 'noiseDbm' in scenario
    ? toWatts(numberOf(scenario, 'noiseDbm'), 'dBm')
    : toWatts(numberOf(scenario, 'noiseDbw'), 'dBW')
}
