import { formatEstimate } from '../../format'
import type { Estimate } from '../../numerics/statistics'
import { above, mean, nearOptimumOnEveryDraw, onEveryDraw, onTypicalDraw, percentAbove, within } from '../claim'
import type { At, Claim, Evidence, Finding, Verdict } from '../claim'

export const WEAKER_CHANNEL = 'downlink-weaker-channel'
export const SMALLER_STEP = 'Smaller step'

/** Two rates that differ by less than this share count as equal. */
const TIE = 1e-7

export const neverBehind: Claim = {
  statement: 'The proposed protocol is at least as good as the reference on every draw (to a relative 10⁻⁷).',
  check: (evidence) =>
    onEveryDraw(
      evidence,
      (at) => [evidence.values('proposed', at), evidence.values('reference', at)],
      (proposed, reference) => proposed >= reference * (1 - TIE)
    )
}

/** The reading applies the same test to the weaker channel. */
function leadAt(powerDbw: number, statement: string, reading: string, judge: (percent: Estimate) => Verdict): Claim {
  function check(evidence: Evidence): Finding {
    const percent = percentAbove(evidence.values('proposed', [powerDbw]), evidence.values('reference', [powerDbw]))
    return { verdict: judge(percent), measured: `proposed leads by ${formatEstimate(percent, '%')}` }
  }
  return { statement, check, readings: [{ statement: reading, preset: WEAKER_CHANNEL, check }] }
}

export const closeAtLowPower = leadAt(
  35,
  'At 35 dBW the two protocols are very close: their mean rates are within 5%.',
  'Every gain is 18.06 dB lower, as a factor 1/√K in the FFT would make it. That is our guess. The evidence is the ' +
    'paper’s own draw, whose users have SNRs of −2.38 to 5.80 dB: with the printed settings, 26 of 4,000 draws are that weak.',
  (percent) => within(percent, -5, 5)
)

export const farAheadAtHighPower = leadAt(
  60,
  'At 60 dBW the proposed protocol is far ahead: its mean rate is more than 25% higher.',
  'Every gain is 18.06 dB lower.',
  (percent) => above(percent, 25)
)

export const relaysCooperate = (powerDbw: number, schemes: readonly string[]): Claim => ({
  statement: `On one draw at ${powerDbw} dBW, several relays share some subcarrier under the ${schemes.join(' and the ')} protocol.`,
  check: (evidence) =>
    onTypicalDraw(
      schemes.map((scheme) => evidence.values(scheme, [powerDbw], 'cooperativeShare')),
      (...shares) => shares.every((share) => share > 0)
    )
})

/** That the proposed protocol leads by more than this percentage on a typical draw. */
export const aheadOnOneDraw = (powerDbw: number, percent: number): Claim => ({
  statement: `On one draw at ${powerDbw} dBW the proposed protocol has ${percent > 0 ? `a much higher rate: by over ${percent}%` : 'the higher rate'}.`,
  check: (evidence) =>
    onTypicalDraw(
      ['proposed', 'reference'].map((scheme) => evidence.values(scheme, [powerDbw])),
      (proposed, reference) => proposed > reference * (1 + percent / 100 + TIE)
    )
})

/** A percentage of each draw at 60 dBW, and the most that counts as small. */
interface Departure {
  most: number
  percents(evidence: Evidence): Float64Array
}

const RELAYED: Departure = {
  most: 1,
  percents: (evidence) => evidence.values('proposed', [60], 'relayedShare').map((share) => 100 * share)
}

const POWER_SPREAD: Departure = { most: 5, percents: (evidence) => evidence.values('proposed', [60], 'powerSpread') }

const RATE_OF_OTHERS: Departure = {
  most: 1,
  percents(evidence) {
    const [heaviest, ...others] = [0, 1, 2, 3].map((user) => evidence.values('proposed', [60], `userRates.${user}`))
    return heaviest.map((rate, draw) => 100 * (1 - rate / others.reduce((sum, rates) => sum + rates[draw], rate)))
  }
}

/** That these are all small on a typical draw. A single one's mean is given too, since a few draws lie far out. */
const smallAtHighPower = (what: string, ...departures: Departure[]): Claim => ({
  statement: `On one draw at 60 dBW ${what}`,
  check(evidence) {
    const columns = departures.map((departure) => departure.percents(evidence))
    const found = onTypicalDraw(columns, (...percents) =>
      departures.every(({ most }, index) => percents[index] <= most)
    )
    if (columns.length > 1) return found
    return { ...found, measured: `${found.measured}; the mean is ${formatEstimate(mean(columns[0]), '%')}` }
  }
})

export const directAtHighPower = smallAtHighPower('all subcarriers are direct: at most 1% are relayed.', RELAYED)

export const equalPowerAtHighPower = smallAtHighPower(
  'the subcarriers get equal power: none departs from P/K by more than 5%.',
  POWER_SPREAD
)

export const heaviestUserTakesAll = smallAtHighPower(
  'the heaviest user gets every subcarrier: the others get at most 1% of the sum rate.',
  RATE_OF_OTHERS
)

export const allThreeAtOnce = smallAtHighPower('these three hold together.', RATE_OF_OTHERS, RELAYED, POWER_SPREAD)

const isNear = (found: number, exact: number): boolean => found >= exact * (1 - 1e-3)

const nearOptimum =
  (scheme: string): Claim['check'] =>
  (evidence) => {
    const { verdict, measured } = nearOptimumOnEveryDraw(scheme, 'proposed', isNear)(evidence)
    const pair = (at: At): [Float64Array, Float64Array] => [
      evidence.values(scheme, at),
      evidence.values('proposed', at)
    ]
    const at35 = onEveryDraw({ ...evidence, points: [[35]] }, pair, isNear).measured
    return { verdict, measured: `${measured}; at the paper’s 35 dBW it ${at35}` }
  }

export const subgradientIsOptimal: Claim = {
  statement:
    'The paper’s algorithm finds the optimum: it is within 0.1% on every draw. ' +
    'The step 10⁻³, ε and the 100 starting prices are the paper’s; the cap of 1,000 steps is ours.',
  check: nearOptimum('proposed-subgradient'),
  readings: [{ statement: 'The step is 10⁻⁵.', check: nearOptimum(SMALLER_STEP) }]
}
