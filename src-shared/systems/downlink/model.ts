import type { ModelPage, Paper } from '../system'

export const paper: Paper = {
  authors: 'T. Wang and L. Vandendorpe',
  title: 'WSR Maximized Resource Allocation in Multiple DF Relays Aided OFDMA Downlink Transmission',
  venue: 'IEEE Transactions on Signal Processing 59(8)',
  year: 2011
}

export const model: ModelPage = {
  summary:
    'One source serves several users with the help of decode-and-forward relays that beamform together. ' +
    'Each subcarrier goes to one user, either directly or through a set of relays. ' +
    'One power budget covers all nodes, and the weighted sum of the users’ rates is maximised.',
  equations: [
    {
      caption: 'Objective',
      tex: String.raw`\max \sum_u w_u R_u \quad \text{subject to} \quad \sum_k P_k \le P`,
      plain: 'max Σ w_u·R_u  subject to  Σ P_k ≤ P'
    },
    {
      caption: 'Rate of a direct subcarrier, with one symbol in each slot',
      tex: String.raw`2 \ln\left(1 + G_{sd} P_k / 2\right)`,
      plain: '2 ln(1 + sd·P_k/2)'
    },
    {
      caption: 'Rate of a subcarrier relayed by the set R',
      tex: String.raw`\ln\Bigl(1 + \min\Bigl\{ p_s \min_{i \in R} G_{sr,i},\; p_s G_{sd} + \Bigl(\sum_{i \in R} \sqrt{p_i G_{rd,i}}\Bigr)^2 \Bigr\}\Bigr)`,
      plain: 'ln(1 + min(p_s·min sr_i, p_s·sd + (Σ √(p_i·rd_i))²))'
    },
    {
      caption: 'Gain of a relay set with the best power split, where a and B exceed the direct gain',
      tex: String.raw`G = \frac{aB}{a + B - G_{sd}}, \quad a = \min_{i \in R} G_{sr,i}, \quad B = \sum_{i \in R} G_{rd,i}`,
      plain: 'G = a·B/(a + B − sd),  a = min sr_i,  B = Σ rd_i'
    }
  ],
  assumptions: [
    'A controller knows every gain, and the gains hold for both slots.',
    'Relays are half-duplex and synchronised, and forward on the subcarrier on which they listened unless the scheme pairs subcarriers.',
    'A user combines what it hears in the two slots.',
    'Under the reference protocol a direct subcarrier stays idle in slot 2, and carries ln(1 + sd·P_k).',
    'The paper takes its dual method to end at the optimum. A gap is left where the budget falls in a jump of the power used, and the exact schemes close it by branching.'
  ],
  misprints: [
    'Equations (28) and (29) lack the user’s weight in front of the logarithm.',
    'The caption of Fig. 11 gives the largest weight to user 4, and the text to user 1.'
  ]
}
