import type { ModelPage, Paper } from '../system'

export const paper: Paper = {
  authors: 'R. Yin, Y. Zhang, G. Yu, Z. Zhang and J. Zhang',
  title: 'Centralized and distributed resource allocation in OFDM based multi-relay system',
  venue: 'Journal of Zhejiang University-SCIENCE C',
  year: 2010,
  doi: '10.1631/jzus.C0910405'
}

export const model: ModelPage = {
  summary:
    'A source reaches one destination only through amplify-and-forward relays. ' +
    'Each slot-1 subcarrier is paired with a slot-2 subcarrier and given to one relay. ' +
    'One power budget covers all nodes, and the sum of the pairs’ spectral efficiencies is maximised.',
  equations: [
    {
      caption: 'Objective, over the pairs (k, l)',
      tex: String.raw`\max \sum \tfrac12 \log_2\Bigl(1 + \frac{XY}{X + Y}\Bigr), \quad X = p_s G_{sr,k}, \quad Y = p_r G_{rd,l}`,
      plain: 'max Σ ½log₂(1 + XY/(X + Y)),  X = p_s·sr_k,  Y = p_r·rd_l'
    },
    {
      caption: 'Budget',
      tex: String.raw`\sum (p_s + p_r) \le P`,
      plain: 'Σ (p_s + p_r) ≤ P'
    },
    {
      caption: 'Gain of a pair with hops a and b, and the source’s share of its power',
      tex: String.raw`G = \frac{ab}{(\sqrt a + \sqrt b)^2}, \quad \frac{p_s}{p_s + p_r} = \frac{\sqrt b}{\sqrt a + \sqrt b}`,
      plain: 'G = ab/(√a + √b)²,  p_s/(p_s + p_r) = √b/(√a + √b)'
    },
    {
      caption: 'True rate of a pair, reported as a second metric',
      tex: String.raw`\tfrac12 \log_2\Bigl(1 + \frac{XY}{X + Y + 1}\Bigr)`,
      plain: '½log₂(1 + XY/(X + Y + 1))'
    }
  ],
  assumptions: [
    'The destination does not hear the source.',
    'The objective drops the 1 from the SNR’s denominator, which overstates the rate at low power.',
    'The gains hold for both slots, and for all rounds of the distributed scheme.',
    'In the distributed scheme, only flags for the same pair can collide, and the source’s packets always arrive.'
  ],
  misprints: [
    'λ′ in (11) is 2λ ln 2, not λ ln 2.',
    'a and b are H/N₀; the paper has the ratio the other way round.',
    'Equation (1) holds only for N₀ = 1.'
  ]
}
