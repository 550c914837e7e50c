import type { Preset } from '../system'

export const presets: Preset[] = [
  {
    id: 'af-power',
    summary: 'Two relays: choosing a relay for each pair, against the best single relay.',
    study: {
      name: 'AF pairing: two relays',
      sweep: [{ parameter: 'carrierPowerDbw', from: 5, to: 15, step: 1 }],
      schemes: ['optimal', 'best-relay', 'equal-fixed'],
      realizations: 1000
    }
  }
]
