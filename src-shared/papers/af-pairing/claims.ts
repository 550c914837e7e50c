import { formatEstimate } from '../../format'
import {
  above,
  all,
  amongTypicalDraws,
  leadsOver,
  mean,
  MissingEvidence,
  onEveryDraw,
  onTypicalDraw,
  within
} from '../claim'
import type { At, Claim, Evidence, Finding } from '../claim'

/** Whether one scheme's mean lies above another's at all these points. It reports the narrowest lead. */
function leadsAt(evidence: Evidence, points: readonly At[], better: string, worse: string): Finding {
  if (points.length === 0) throw new MissingEvidence('the sweep has no point in this range')
  const { percents, least } = leadsOver(points, (at) => [evidence.values(better, at), evidence.values(worse, at)])
  return {
    verdict: all(percents.map((percent) => above(percent, 0))),
    measured: `the smallest lead is ${formatEstimate(least.percent, '%')}${evidence.where(least.at)}`
  }
}

export const equalsExhaustive: Claim = {
  statement: 'The optimal scheme equals exhaustive search on every draw (to a relative 10⁻⁷).',
  check: (evidence) =>
    onEveryDraw(
      evidence,
      (at) => [evidence.values('optimal', at), evidence.values('exhaustive', at)],
      (optimal, exhaustive) => Math.abs(optimal - exhaustive) <= 1e-7 * exhaustive
    )
}

export const beatsBestRelay: Claim = {
  statement: 'Choosing a relay for each pair beats the best single relay: its mean is higher at every power.',
  check: (evidence) => leadsAt(evidence, evidence.points, 'optimal', 'best-relay')
}

export const equalFixedIsWorst: Claim = {
  statement: 'Equal power with fixed pairing is the worst scheme: either step alone has a higher mean at every point.',
  check(evidence) {
    const [power, pairing] = ['fixed-pairing', 'equal-power'].map((scheme) =>
      leadsAt(evidence, evidence.points, scheme, 'equal-fixed')
    )
    return {
      verdict: all([power.verdict, pairing.verdict]),
      measured: `with power allocation ${power.measured}; with pairing ${pairing.measured}`
    }
  }
}

export const bothStepsAreBest: Claim = {
  statement: 'Pairing and power allocation together are best: their mean is above that of either alone at every point.',
  check(evidence) {
    const [power, pairing] = ['fixed-pairing', 'equal-power'].map((scheme) =>
      leadsAt(evidence, evidence.points, 'optimal', scheme)
    )
    return {
      verdict: all([power.verdict, pairing.verdict]),
      measured: `over power allocation ${power.measured}; over pairing ${pairing.measured}`
    }
  }
}

export const powerMattersNearTheEnds: Claim = {
  statement:
    'With the relay at 0.3 or less, or 0.7 or more, power allocation alone has a higher mean than pairing alone.',
  check: (evidence) =>
    leadsAt(
      evidence,
      evidence.points.filter(([x]) => x <= 0.3 || x >= 0.7),
      'fixed-pairing',
      'equal-power'
    )
}

export const pairingMattersInTheMiddle: Claim = {
  statement:
    'With the relay strictly between 0.4 and 0.6, pairing alone has a higher mean than power allocation alone.',
  check: (evidence) =>
    leadsAt(
      evidence,
      evidence.points.filter(([x]) => x > 0.4 && x < 0.6),
      'equal-power',
      'fixed-pairing'
    )
}

export const priceNearItsLimit: Claim = {
  statement: 'At high SNR the price tends to K/(2P ln 2): at 40 dB per subcarrier its mean is within 2% of that.',
  check(evidence) {
    const ratio = mean(evidence.values('optimal', [40], 'relativePrice'))
    return { verdict: within(ratio, 0.98, 1.02), measured: `the ratio is ${formatEstimate(ratio, '', 4)}` }
  }
}

export const settlesInTwentyRounds: Claim = {
  statement:
    'On one draw at 15 dB the distributed scheme settles in about 20 rounds. ' +
    'The count depends on the highest price and the tolerance, which are ours.',
  check: (evidence) => amongTypicalDraws(evidence.values('distributed', [15], 'rounds'), 20, ' rounds')
}

export const distributedIsOptimal: Claim = {
  statement: 'On one draw at 15 dB the distributed scheme reaches the optimum, to 0.1%.',
  check: (evidence) =>
    onTypicalDraw(
      ['optimal', 'distributed'].map((scheme) => evidence.values(scheme, [15])),
      (best, found) => best <= found * (1 + 1e-3)
    )
}
