import type { ModelPage, Paper } from '../system'

export const paper: Paper = {
  authors: 'T. Wang and L. Vandendorpe',
  title: 'Sum Rate Maximized Resource Allocation in Multiple DF Relays Aided OFDM Transmission',
  venue: 'IEEE Journal on Selected Areas in Communications 29(8)',
  year: 2011
}

export const model: ModelPage = {
  summary:
    'One source reaches one destination over K subcarriers and two slots, helped by decode-and-forward relays. ' +
    'A subcarrier carries two direct symbols, or one symbol that a set of relays repeats by beamforming. ' +
    'The sum rate is maximised with a separate power budget for the source and for each relay.',
  equations: [
    {
      caption: 'Direct mode, with source power p over both slots',
      tex: String.raw`R_k = 2\log_2\left(1 + \frac{p\,G_{sd}}{2}\right)`,
      plain: 'R = 2 log₂(1 + p·G_sd/2)'
    },
    {
      caption: 'Relay mode, with assisting relays S: all must decode, and the destination combines both slots',
      tex: String.raw`R_k = \log_2\left(1 + \min\left\{p \min_{i \in S} G_{si},\; p\,G_{sd} + \Big(\sum_{i \in S} \sqrt{p_i G_{id}}\Big)^2\right\}\right)`,
      plain: 'R = log₂(1 + min{p·min_S G_si, p·G_sd + (Σ_S √(p_i·G_id))²})'
    },
    {
      caption: 'The problem',
      tex: String.raw`\max \sum_k R_k \quad \text{subject to} \quad \sum_k p_k \le P_s, \quad \sum_k p_{i,k} \le P_i \text{ for each relay } i`,
      plain: 'max Σ_k R_k subject to Σ_k p_k ≤ P_s and Σ_k p_i,k ≤ P_i for each relay i'
    },
    {
      caption:
        'The cost of a unit of SNR at prices μ in nats, for relays whose weakest first hop is a, and the best SNR',
      tex: String.raw`c = \frac{\mu_s}{a} + \frac{1 - G_{sd}/a}{\sum_{i \in S} G_{id}/\mu_i}, \qquad \gamma = \left[\frac{1}{c} - 1\right]^+`,
      plain: 'c = μ_s/a + (1 − G_sd/a)/(Σ_S G_id/μ_i), γ = max(1/c − 1, 0)'
    },
    {
      caption: 'Energy per bit, with slots of T = 1 ms',
      tex: String.raw`E = \frac{T \sum_k \left(p_k + \sum_i p_{i,k}\right)}{\sum_k R_k}`,
      plain: 'E = T·Σ_k (p_k + Σ_i p_i,k)/Σ_k R_k'
    },
    {
      caption: 'Budgeted energy per bit, which counts unspent power too',
      tex: String.raw`E_b = \frac{T \left(P_s + \sum_i P_i\right)}{\sum_k R_k}`,
      plain: 'E_b = T·(P_s + Σ_i P_i)/Σ_k R_k'
    }
  ],
  assumptions: [
    'A gain G is |h|² over the noise power. A central controller knows every gain, and none changes while it is used.',
    'Relays forward on the subcarrier that they listened to, and their signals add in phase at the destination.',
    'The duality gap vanishes only as K grows, so the optimal scheme closes it by branching.',
    'The formulas are derived again from the paper’s prose, and the numbers of its experiments are our choice.'
  ],
  misprints: []
}
