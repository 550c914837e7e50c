// What the papers leave out, for all five systems: an SNR gap, imperfect channel knowledge and the power that hardware draws.
import { DEFAULT_SPACING_HZ, spacingHz } from '../channels/band'
import { emptyGains, isWantedLink, linkEnds, LINKS, type Gains } from '../channels/gains'
import { numberOf, type NumberParameter, type Range, type Settings } from '../parameters'
import { fromDb } from '../units'
import type { Conditions, Problem, ProblemData } from './problem'

const MOST_DB = 60

/** The numbers of a problem file. One that is left out has its neutral value. */
export const CONDITIONS: Record<keyof Conditions, Range & { neutral: number }> = {
  snrGap: { neutral: 1, min: 1, max: fromDb(MOST_DB) },
  rateMargin: { neutral: 1, min: 1, max: fromDb(MOST_DB) },
  circuitPower: { neutral: 0, min: 0, max: 1e9 },
  amplifierEfficiency: { neutral: 1, min: 0.001, max: 1 },
  spacing: { neutral: DEFAULT_SPACING_HZ, min: 1, max: 1e9 }
}

export const CONDITION_KEYS = Object.keys(CONDITIONS) as (keyof Conditions)[]

const link = { kind: 'number', group: 'conditions', fold: 'SNR gap and channel knowledge' } as const
const energy = { kind: 'number', group: 'conditions', fold: 'Energy' } as const
const decibels = { unit: 'dB', default: 0, neutral: 0, min: 0, max: MOST_DB }

export const CONDITION_PARAMETERS: readonly NumberParameter[] = [
  {
    ...link,
    ...decibels,
    key: 'snrGapDb',
    label: 'SNR gap',
    help: 'Γ: a symbol carries ln(1 + SNR/Γ). Uncoded QAM at a bit error rate of 10⁻³ has 5.5 dB.'
  },
  {
    ...link,
    key: 'csiCorrelation',
    label: 'CSI correlation',
    unit: '',
    default: 1,
    neutral: 1,
    min: 0,
    max: 1,
    help: 'ρ, between the true fading and the estimate that schemes are given. 1 is perfect knowledge.'
  },
  {
    ...link,
    ...decibels,
    key: 'rateMarginDb',
    label: 'Rate margin',
    help: 'For goodput: a symbol is coded for its estimated SNR less this, and is lost if its true SNR is lower.'
  },
  {
    ...energy,
    ...CONDITIONS.circuitPower,
    key: 'circuitPowerW',
    label: 'Circuit power',
    unit: 'W',
    default: 0,
    help: 'For energy efficiency: what each node that sends or is sent to draws, throughout both slots.'
  },
  {
    ...energy,
    ...CONDITIONS.amplifierEfficiency,
    key: 'amplifierEfficiency',
    label: 'Amplifier efficiency',
    unit: '',
    default: 1,
    help: 'For energy efficiency: radiated power over the power that the amplifier draws.'
  }
]

/** Those of a scenario's conditions that are not neutral. */
export function conditionsOf(scenario: Settings): Conditions {
  const all: Required<Conditions> = {
    snrGap: fromDb(numberOf(scenario, 'snrGapDb')),
    rateMargin: fromDb(numberOf(scenario, 'rateMarginDb')),
    circuitPower: numberOf(scenario, 'circuitPowerW'),
    amplifierEfficiency: numberOf(scenario, 'amplifierEfficiency'),
    spacing: spacingHz(scenario)
  }
  const changed = CONDITION_KEYS.filter((key) => all[key] !== CONDITIONS[key].neutral)
  return Object.fromEntries(changed.map((key) => [key, all[key]]))
}

/**
 * All that a scheme may know, whether it is built in or the user's: never the truth. Wanted links are weaker by the
 * SNR gap, which gives the same rates, optimum and bound, so no scheme needs to know of the gap.
 */
export function problemForScheme<T extends ProblemData>({ data, gains, snrGap = 1 }: Problem<T>): Problem<T> {
  return { data, gains: snrGap === 1 ? gains : withWantedLinksDivided(gains, snrGap) }
}

function withWantedLinksDivided(gains: Gains, divisor: number): Gains {
  const divided = emptyGains(gains)
  for (const link of LINKS) {
    const [senders, receivers] = linkEnds(gains, link)
    const [source, target] = [gains[link], divided[link]]
    for (let from = 0, at = 0; from < senders; from++) {
      for (let to = 0; to < receivers; to++) {
        const by = isWantedLink(gains, link, from, to) ? divisor : 1
        for (let k = 0; k < gains.carriers; k++, at++) target[at] = source[at] / by
      }
    }
  }
  return divided
}
