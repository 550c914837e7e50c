import type { ModelPage, Paper } from '../system'

export const paper: Paper = {
  authors: 'T. Wang, Y. Fang and L. Vandendorpe',
  title: 'Power Minimization for OFDM Transmission with Subcarrier-pair based Opportunistic DF Relaying',
  venue: 'IEEE Communications Letters 17(3)',
  year: 2013
}

export const model: ModelPage = {
  summary:
    'A source sends to one destination with the help of one decode-and-forward relay. ' +
    'A slot-1 subcarrier may be relayed on any slot-2 subcarrier, and all the others carry direct symbols. ' +
    'The total power is minimised for a target rate.',
  equations: [
    {
      caption: 'Objective, over all relayed pairs and direct symbols',
      tex: String.raw`\min \sum_j P_j \quad \text{subject to} \quad \sum_j \tfrac12 \log_2(1 + G_j P_j) \ge R`,
      plain: 'min Σ P_j  subject to  Σ ½log₂(1 + G_j·P_j) ≥ R'
    },
    {
      caption: 'Gain of a relayed pair (k, l), where both hops beat the direct gain',
      tex: String.raw`G_{kl} = \frac{G_{sr,k}\, G_{rd,l}}{G_{sr,k} - G_{sd,k} + G_{rd,l}}`,
      plain: 'G = sr_k·rd_l/(sr_k − sd_k + rd_l)'
    },
    {
      caption: 'The source’s share of a relayed pair’s power',
      tex: String.raw`\frac{p_s}{P_{kl}} = \frac{G_{rd,l}}{G_{sr,k} - G_{sd,k} + G_{rd,l}}`,
      plain: 'p_s/P = rd_l/(sr_k − sd_k + rd_l)'
    }
  ],
  assumptions: [
    'A controller knows every gain, and the gains hold for both slots.',
    'The relay is half-duplex, and the destination combines the two copies of a relayed symbol.',
    'A direct symbol has the gain sd of its subcarrier, in either slot.'
  ],
  misprints: [
    'The dual function is to be maximised; the paper says minimised.',
    'Algorithm 1 never ends where the rate jumps across the interval from R to R + ε.'
  ]
}
