import { formatEstimate } from '../../format'
import { mapEstimate, type Estimate } from '../../numerics/statistics'
import { above, all, mean, onEveryDraw, percentAbove, within, type Claim, type Evidence } from '../claim'

const inPercent = (share: Estimate): Estimate => mapEstimate(share, (value) => 100 * value)

const lead = (evidence: Evidence, powerDbw: number): Estimate =>
  percentAbove(evidence.values('proposed', [powerDbw]), evidence.values('reference', [powerDbw]))

export const neverBehind: Claim = {
  statement: 'The proposed protocol is at least as good as the reference on every draw (to a relative 10⁻⁷).',
  check: (evidence) =>
    onEveryDraw(
      evidence,
      (at) => [evidence.values('proposed', at), evidence.values('reference', at)],
      (proposed, reference) => proposed >= reference * (1 - 1e-7)
    )
}

export const closeAtLowPower: Claim = {
  statement: 'At 35 dBW the two protocols are very close: their mean rates are within 5%.',
  check(evidence) {
    const percent = lead(evidence, 35)
    return { verdict: within(percent, -5, 5), measured: `proposed leads by ${formatEstimate(percent, '%')}` }
  }
}

export const farAheadAtHighPower: Claim = {
  statement: 'At 60 dBW the proposed protocol is far ahead: its mean rate is more than 25% higher.',
  check(evidence) {
    const percent = lead(evidence, 60)
    return { verdict: above(percent, 25), measured: `proposed leads by ${formatEstimate(percent, '%')}` }
  }
}

export const relaysCooperate: Claim = {
  statement: 'Several relays sometimes share a subcarrier: at 35 dBW their mean share is above 0 in both protocols.',
  check(evidence) {
    const shares = ['proposed', 'reference'].map((scheme) =>
      inPercent(mean(evidence.values(scheme, [35], 'cooperativeShare')))
    )
    const [proposed, reference] = shares.map((share) => formatEstimate(share, '%'))
    return {
      verdict: all(shares.map((share) => above(share, 0))),
      measured: `proposed ${proposed}, reference ${reference}`
    }
  }
}

export const directAtHighPower: Claim = {
  statement: 'At very high power all subcarriers are direct: at 60 dBW, at most 1% are relayed on average.',
  check(evidence) {
    const share = inPercent(mean(evidence.values('proposed', [60], 'relayedShare')))
    return { verdict: within(share, -Infinity, 1), measured: `${formatEstimate(share, '%')} are relayed` }
  }
}

export const equalPowerAtHighPower: Claim = {
  statement:
    'At very high power the subcarriers get equal power: at 60 dBW, a draw’s largest departure from P/K averages at most 5%.',
  check(evidence) {
    const spread = mean(evidence.values('proposed', [60], 'powerSpread'))
    return {
      verdict: within(spread, -Infinity, 5),
      measured: `the largest departure is ${formatEstimate(spread, '%')}`
    }
  }
}

export const heaviestUserTakesAll: Claim = {
  statement:
    'At very high power every subcarrier goes to the heaviest user: at 60 dBW, the others get at most 1% of the sum rate.',
  check(evidence) {
    const [heaviest, ...others] = [0, 1, 2, 3].map((user) => evidence.values('proposed', [60], `userRates.${user}`))
    const shares = heaviest.map((rate, draw) => 1 - rate / others.reduce((sum, rates) => sum + rates[draw], rate))
    const share = inPercent(mean(shares))
    return { verdict: within(share, -Infinity, 1), measured: `the others get ${formatEstimate(share, '%')}` }
  }
}

export const subgradientIsOptimal: Claim = {
  statement: 'The paper’s algorithm finds the optimum: it comes within 0.1% of the exact rate on every draw.',
  check: (evidence) =>
    onEveryDraw(
      evidence,
      (at) => [evidence.values('proposed-subgradient', at), evidence.values('proposed', at)],
      (found, exact) => found >= exact * (1 - 1e-3)
    )
}
