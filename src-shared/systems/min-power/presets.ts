import type { Preset } from '../system'

export const presets: Preset[] = [
  {
    id: 'min-power-position',
    summary: 'The power that pairing and relaying save, as the relay moves along a 1 km link.',
    study: {
      name: 'Minimum power: relay position',
      sweep: [
        { parameter: 'relays.0.x', label: 'Relay position', values: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9] }
      ],
      schemes: ['optimal', 'fixed-pairing', 'direct'],
      realizations: 1000
    }
  }
]
