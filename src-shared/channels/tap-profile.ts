import { FieldError } from '../errors'
import { LIMITS } from '../limits'
import { exp } from '../numerics/elementary'
import { choiceOf, listOf, numberOf, type Settings } from '../parameters'
import { fromDb } from '../units'
import { NANOSECOND_PROFILES, SCALED_PROFILES, type TapTable } from './standard-profiles'

export interface TapProfile {
  /** Each tap's mean power; they add up to 1. */
  powers: number[]
  /** Each tap's delay times the subcarrier spacing: the turns of phase from one subcarrier to the next. */
  turns: number[]
}

export function tapProfile(scenario: Settings): TapProfile {
  if (choiceOf(scenario, 'profile') === 'exponential') {
    const taps = Array.from({ length: numberOf(scenario, 'taps') }, (_, tap) => tap)
    return {
      powers: normalised(taps.map((tap) => exp(-numberOf(scenario, 'decay') * tap))),
      turns: taps.map((tap) => tap / numberOf(scenario, 'carriers'))
    }
  }
  const { delays, powersDb } = tableInNanoseconds(scenario)
  const spacingGhz = numberOf(scenario, 'spacingKhz') * 1e-6
  return { powers: normalised(powersDb.map(fromDb)), turns: delays.map((delayNs) => delayNs * spacingGhz) }
}

function tableInNanoseconds(scenario: Settings): TapTable {
  const name = choiceOf(scenario, 'profile')
  if (name in NANOSECOND_PROFILES) return NANOSECOND_PROFILES[name]
  if (name in SCALED_PROFILES) {
    const { delays, powersDb } = SCALED_PROFILES[name]
    return { delays: delays.map((delay) => delay * numberOf(scenario, 'delaySpreadNs')), powersDb }
  }
  const delays = listOf(scenario, 'tapDelaysNs')
  const powersDb = listOf(scenario, 'tapPowersDb')
  if (delays.length === 0 || delays.length > LIMITS.taps) {
    throw new FieldError('scenario.tapDelaysNs', `must list from 1 to ${LIMITS.taps} delays`)
  }
  if (powersDb.length !== delays.length) {
    throw new FieldError('scenario.tapPowersDb', `lists ${powersDb.length} powers for ${delays.length} delays`)
  }
  return { delays, powersDb }
}

function normalised(powers: number[]): number[] {
  const total = powers.reduce((sum, power) => sum + power, 0)
  return powers.map((power) => power / total)
}
