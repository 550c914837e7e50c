import { UNSET, type NumberParameter, type Parameter, type Settings } from '../parameters'
import { LINK_NAMES, type Link } from './gains'
import { linkKey, sharedValue, URBAN_MODEL } from './propagation'

export const UNDER_POWER_LAW = { key: 'pathLoss', values: ['power-law'] }

/** A real path loss and noise, then what may differ between the kinds of link. `common` are the settings for all links. */
export function linkBudgetParameters(common: readonly Parameter[], links: readonly Link[], unit: string): Parameter[] {
  const folded = { group: 'channel', fold: 'Link budget' } as const
  const optional = { ...folded, kind: 'number', neutral: UNSET } as const
  const mapUnit = unit ? '' : ' One unit of the map is then 1 km.'
  const overridable = common.filter((parameter): parameter is NumberParameter =>
    ['exponent', 'shadowingDb', 'ricianFactor'].includes(parameter.key)
  )
  return [
    {
      ...folded,
      kind: 'choice',
      key: 'pathLoss',
      label: 'Path-loss model',
      unit: '',
      default: 'power-law',
      neutral: 'power-law',
      choices: [
        { value: 'power-law', label: 'Power law' },
        { value: URBAN_MODEL, label: '3GPP urban, 2 GHz' }
      ],
      help: `The relay model of 3GPP TR 36.814 draws each link in or out of sight, and has its own shadowing.${mapUnit}`
    },
    {
      ...optional,
      key: 'carrierGhz',
      when: UNDER_POWER_LAW,
      label: 'Carrier frequency',
      unit: 'GHz',
      default: 2,
      min: 0.001,
      max: 1000,
      help: `If given, the loss at the reference distance is that of free space, (4πd₀/λ)².${mapUnit}`
    },
    {
      ...optional,
      key: 'noiseFigureDb',
      label: 'Noise figure',
      unit: 'dB',
      default: 9,
      min: 0,
      max: 100,
      help: 'If given, the noise power is −174 dBm/Hz over one subcarrier spacing, plus this.'
    },
    ...links.flatMap((link) => linkParameters(link, overridable))
  ]
}

function linkParameters(link: Link, overridable: readonly NumberParameter[]): NumberParameter[] {
  const own = (key: string, label: string) =>
    ({ key: linkKey(link, key), label: `${label}, ${LINK_NAMES[link]}`, fold: 'Link budget', link }) as const
  return [
    ...overridable.map((common) => ({
      ...common,
      ...own(common.key, common.label),
      // Shadowing may also replace that of the 3GPP model.
      when: common.key === 'exponent' ? common.when : undefined,
      neutral: UNSET,
      fallback: (scenario: Settings) => sharedValue(scenario, link, common.key),
      help: `If given, it replaces ${common.key} on these links.`
    })),
    {
      ...own('gainDb', 'Extra gain'),
      kind: 'number',
      group: 'channel',
      unit: 'dB',
      default: 0,
      neutral: 0,
      min: -100,
      max: 100,
      help: 'Antenna gains, less penetration and cable losses.'
    }
  ]
}
