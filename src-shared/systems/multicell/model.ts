import type { ModelPage, Paper } from '../system'

export const paper: Paper = {
  authors: 'Jin et al.',
  title: 'Weighted sum of per cell min-rate maximization for multi-cell downlink OFDMA with opportunistic DF relaying',
  venue: 'EURASIP Journal on Wireless Communications and Networking 2014:71',
  year: 2014,
  doi: '10.1186/1687-1499-2014-71'
}

export const model: ModelPage = {
  summary:
    'N cells share all K subcarriers and interfere with each other. Each has one source, one decode-and-forward ' +
    'relay, U users and one power budget. Every cell gives each subcarrier to one user, directly or through its ' +
    'relay, so that the weighted sum of the cells’ minimum user rates is as high as possible.',
  equations: [
    {
      caption: 'Objective, in nats per two slots',
      tex: String.raw`\max \sum_{n} w_n \min_{u \in \text{cell } n} R_u, \qquad \sum_{k} \left(p^{(1)}_{nk} + p^{(2)}_{nk}\right) \le P_n`,
      plain: 'max Σₙ wₙ · min(Rᵤ in cell n), with Σₖ (p₁ + p₂) ≤ Pₙ in each cell'
    },
    {
      caption: 'SINR of cell n in one slot, where g is the gain from each cell’s sender to the receiver',
      tex: String.raw`\gamma = \frac{p_n g_n}{1 + \sum_{m \ne n} p_m g_m}`,
      plain: 'γ = pₙ·gₙ / (1 + Σ pₘ·gₘ over the other cells m)'
    },
    {
      caption: 'A direct subcarrier; LSE leaves out the second term',
      tex: String.raw`\ln\left(1 + \gamma^{(1)}_{\text{user}}\right) + \ln\left(1 + \gamma^{(2)}_{\text{user}}\right)`,
      plain: 'ln(1 + γ₁ at the user) + ln(1 + γ₂ at the user)'
    },
    {
      caption: 'A relayed subcarrier',
      tex: String.raw`\ln\left(1 + \min\left(\gamma^{(1)}_{\text{relay}},\ \gamma^{(2)}_{\text{user}}\right)\right)`,
      plain: 'ln(1 + min(γ₁ at the relay, γ₂ at the user))'
    }
  ],
  assumptions: [
    'One controller knows every gain, and all cells keep the same slots.',
    'Sources send in slot 1. In slot 2 each cell’s source or its relay sends, never both on one subcarrier.',
    'A relay serves only its own cell, on the subcarrier on which it listened. Users do not combine the two slots.',
    'Interference counts as noise.',
    'The problem is not convex, so a result is a local optimum at best. Only the certified schemes prove how far from the optimum it is.',
    'The paper leaves its start open. Ours† is P/2K in each slot of each subcarrier, with the other cells’ slot-2 ' +
      'power counted half from the source and half from the relay in the first assignment.',
    'By default† the powers come from our accelerated condensation. The option “condensation” gives the paper’s own.'
  ],
  misprints: [
    'Constraint C8 in (30) has the slot-1 interference in both factors of a direct subcarrier; the second is that of slot 2.'
  ]
}
