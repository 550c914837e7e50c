import type { Preset } from '../system'

export const presets: Preset[] = [
  {
    id: 'downlink-power',
    summary: 'What reusing slot 2 gains over the reference protocol, from 0 to 60 dBW.',
    study: {
      name: 'Downlink: rate against power',
      sweep: [{ parameter: 'powerDbw', from: 0, to: 60, step: 5 }],
      schemes: ['proposed', 'reference'],
      realizations: 500
    }
  }
]
