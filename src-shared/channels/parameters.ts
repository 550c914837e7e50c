import { LIMITS } from '../limits'
import { isSet, type Parameter, type Place, type PlacesParameter } from '../parameters'
import { LINKS, type Link } from './gains'
import type { CountKey } from './layout'
import { layoutParameters, UNDER_PLACES } from './layout-parameters'
import { linkBudgetParameters, UNDER_POWER_LAW } from './link-budget-parameters'
import { NANOSECOND_PROFILES, SCALED_PROFILES } from './standard-profiles'

export interface NetworkDefaults {
  /** The unit of every coordinate; empty where distances are normalised. */
  lengthUnit: string
  sources: NodeDefaults
  relays: NodeDefaults
  destinations: NodeDefaults
  /** Of the hexagonal layout. */
  siteDistance: number
  /** The numbers of nodes that can be set and swept. */
  counts: readonly CountKey[]
  /** All three kinds, unless given. */
  links?: readonly Link[]
  carriers: number
  taps: number
  decay: number
  noise: { value: number; unit: 'dBW' | 'dBm' }
  /** Keys whose defaults are our choice, not the paper's. */
  ours: readonly string[]
}

interface NodeDefaults {
  /** What one node is called: "user". */
  entry: string
  places: Place[]
  maxNodes?: number
  help?: string
}

const SCALED = Object.keys(SCALED_PROFILES)
const STANDARD = [...SCALED, ...Object.keys(NANOSECOND_PROFILES)]

/** The geometry and channel parameters that every system has, with that system's defaults. */
export function networkParameters(defaults: NetworkDefaults): Parameter[] {
  const common = propagation(defaults)
  const parameters = [
    ...(['sources', 'relays', 'destinations'] as const).map((key) => nodes(key, defaults)),
    ...common,
    ...multipath(defaults),
    ...layoutParameters({ ...defaults, unit: defaults.lengthUnit }),
    ...linkBudgetParameters(common, defaults.links ?? LINKS, defaults.lengthUnit)
  ]
  return parameters.map((parameter) => ({ ...parameter, ours: defaults.ours.includes(parameter.key) }))
}

function nodes(key: PlacesParameter['key'], defaults: NetworkDefaults): Parameter {
  const { entry, places, maxNodes = LIMITS[key], help } = defaults[key]
  return {
    kind: 'places',
    key,
    group: 'geometry',
    entry,
    maxNodes,
    default: places,
    when: UNDER_PLACES,
    unit: defaults.lengthUnit,
    label: entry[0].toUpperCase() + entry.slice(1) + (maxNodes > 1 ? 's' : ''),
    help: help ?? 'A fixed point, or a region in which nodes are redrawn for each realization.'
  }
}

function propagation({ carriers, noise, lengthUnit }: NetworkDefaults): Parameter[] {
  const common = { kind: 'number', group: 'channel' } as const
  return [
    {
      ...common,
      key: 'carriers',
      label: 'Subcarriers',
      unit: '',
      default: carriers,
      min: 1,
      max: LIMITS.carriers,
      integer: true,
      help: 'K, the number of OFDM subcarriers in each slot.'
    },
    {
      ...common,
      key: noise.unit === 'dBm' ? 'noiseDbm' : 'noiseDbw',
      when: (scenario) => !isSet(scenario, 'noiseFigureDb'),
      label: 'Noise power',
      unit: noise.unit,
      default: noise.value,
      min: -200,
      max: 100,
      help: 'At each receiver, on one subcarrier.'
    },
    {
      ...common,
      key: 'exponent',
      when: UNDER_POWER_LAW,
      label: 'Path-loss exponent',
      unit: '',
      default: 3,
      min: 0,
      max: 8,
      help: 'The mean gain of a link of length d is (d/d₀) to the power of minus this.'
    },
    {
      ...common,
      key: 'referenceDistance',
      when: UNDER_POWER_LAW,
      label: 'Reference distance',
      unit: lengthUnit,
      default: 1,
      min: 1e-6,
      max: 1e6,
      help: 'd₀, the distance at which the path loss is 0 dB, or that of free space with a carrier frequency.'
    },
    {
      ...common,
      key: 'shadowingDb',
      when: UNDER_POWER_LAW,
      label: 'Shadowing',
      unit: 'dB',
      default: 0,
      min: 0,
      max: 30,
      help: 'The standard deviation of log-normal shadowing, drawn for each link, with a median of 0 dB.'
    },
    {
      ...common,
      key: 'ricianFactor',
      label: 'Rician factor',
      unit: '',
      default: 0,
      min: 0,
      max: 1e6,
      help: 'Line-of-sight power over scattered power, as a plain ratio. 0 is Rayleigh fading.'
    }
  ]
}

function multipath({ taps, decay }: NetworkDefaults): Parameter[] {
  const under = (...values: string[]) => ({ group: 'channel', when: { key: 'profile', values } }) as const
  return [
    {
      kind: 'choice',
      key: 'profile',
      group: 'channel',
      label: 'Tap profile',
      unit: '',
      default: 'exponential',
      choices: [
        { value: 'exponential', label: 'Exponential decay' },
        ...STANDARD.map((value) => ({ value, label: value })),
        { value: 'custom', label: 'Your own table' }
      ],
      help: 'How a link’s power is spread over delay. Tap powers add up to 1 over the ensemble, not in each draw.'
    },
    {
      kind: 'number',
      key: 'taps',
      ...under('exponential'),
      label: 'Taps',
      unit: '',
      default: taps,
      min: 1,
      max: LIMITS.taps,
      integer: true,
      help: 'L, the number of sample-spaced taps. One tap gives a flat channel.'
    },
    {
      kind: 'number',
      key: 'decay',
      ...under('exponential'),
      label: 'Tap decay',
      unit: '',
      default: decay,
      min: 0,
      max: 50,
      help: 'Tap i has a variance proportional to exp(−decay·i).'
    },
    {
      kind: 'number',
      key: 'delaySpreadNs',
      ...under(...SCALED),
      label: 'Delay spread',
      unit: 'ns',
      default: 100,
      min: 0,
      max: 1e6,
      help: 'The RMS delay spread to which the profile is scaled.'
    },
    {
      kind: 'list',
      key: 'tapDelaysNs',
      ...under('custom'),
      label: 'Tap delays',
      entry: 'tap',
      unit: 'ns',
      default: [0, 100, 300],
      min: 0,
      max: 1e7,
      help: 'One delay for each tap.'
    },
    {
      kind: 'list',
      key: 'tapPowersDb',
      ...under('custom'),
      label: 'Tap powers',
      entry: 'tap',
      unit: 'dB',
      default: [0, -3, -9],
      min: -200,
      max: 200,
      help: 'One relative power for each tap.'
    },
    {
      kind: 'number',
      key: 'spacingKhz',
      group: 'channel',
      scalesUnits: true,
      when: (scenario) => scenario.profile !== 'exponential' || isSet(scenario, 'noiseFigureDb'),
      label: 'Subcarrier spacing',
      unit: 'kHz',
      default: 15,
      min: 1e-3,
      max: 1e6,
      help: 'The distance in frequency between neighbouring subcarriers. It also scales Mbit/s and bit/J.'
    }
  ]
}
