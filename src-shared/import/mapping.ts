// Which numbers of a file are which link. People type mappings, so their positions count from 1.
import { z } from 'zod'
import type { Link } from '../channels/gains'

const AXIS_ROLES = [
  'subcarrier',
  'draw',
  'source',
  'relay',
  'destination',
  'pair',
  'complex',
  'iq',
  'tap',
  'fixed'
] as const
export type AxisRole = (typeof AXIS_ROLES)[number]

export const ROLE_LABELS: Record<AxisRole, string> = {
  subcarrier: 'Subcarriers',
  draw: 'Draws',
  source: 'Sources',
  relay: 'Relays',
  destination: 'Destinations',
  pair: 'Sender–receiver pairs',
  complex: 'Real and imaginary',
  iq: 'Real and imaginary in turn',
  tap: 'Taps of an impulse response',
  fixed: 'One position only'
}

export const LINK_ENDS: Record<Link, readonly ['source' | 'relay', 'relay' | 'destination']> = {
  sd: ['source', 'destination'],
  sr: ['source', 'relay'],
  rd: ['relay', 'destination']
}

export const linkLabel = (link: Link): string => `${link} (${LINK_ENDS[link].join(' to ')})`

export const rolesOf = (link: Link): AxisRole[] => [
  'subcarrier',
  'draw',
  ...LINK_ENDS[link],
  'pair',
  'complex',
  'iq',
  'tap',
  'fixed'
]

/** An axis in one of these roles gives the subcarriers. */
export const SPECTRAL_ROLES: readonly (AxisRole | null)[] = ['subcarrier', 'iq', 'tap']

export const VALUE_KINDS = ['complex', 'amplitude', 'power', 'db', 'gain', 'loss-db'] as const
export type ValueKind = (typeof VALUE_KINDS)[number]

export const VALUE_LABELS: Record<ValueKind, string> = {
  complex: 'Complex coefficients h',
  amplitude: 'Amplitudes |h|',
  power: 'Powers |h|²',
  db: 'Decibels, 10 log₁₀|h|²',
  gain: 'Gains |h|²/noise, in 1/W',
  'loss-db': 'Losses in dB, −10 log₁₀|h|²'
}

const positions = z.string().max(5000)

const linkMapping = z.strictObject({
  array: z.string().max(500),
  /** One for each axis, or none. `take` lists positions, as in "2-5, 8"; empty takes all. */
  axes: z.array(z.strictObject({ role: z.enum(AXIS_ROLES).nullable(), take: positions })).max(16)
})

/** Whatever is left out is inferred where that is certain, and asked for where it is not. */
export const mappingSchema = z.strictObject({
  sd: linkMapping.optional(),
  sr: linkMapping.optional(),
  rd: linkMapping.optional(),
  values: z.enum(VALUE_KINDS).optional(),
  /** With its unit: "-90 dBm". */
  noise: z.string().max(100).optional(),
  /** Positions along the file's subcarrier axis. */
  leaveOut: positions.optional(),
  /** Which sweep point, where exported problems have other channels at each. */
  point: z.int().min(1).optional(),
  /** A first row or column that only numbers the others is dropped. */
  header: z.boolean().optional(),
  /** The reading stands, although the file suggests another. */
  asIs: z.boolean().optional(),
  /** For impulse responses. Each is typed with its unit; `delays` names an array, lists them, or gives only their unit. */
  subcarriers: z.string().max(100).optional(),
  spacing: z.string().max(100).optional(),
  sampleRate: z.string().max(100).optional(),
  delays: positions.optional()
})

export type Mapping = z.infer<typeof mappingSchema>
export const TAP_KEYS = ['subcarriers', 'spacing', 'sampleRate', 'delays'] as const
export type LinkMapping = z.infer<typeof linkMapping>

/** Something that the file does not settle. */
export interface Question {
  field: keyof Mapping
  text: string
  /** Choices that answer it; with a doubt, the likelier reading first. */
  offers?: { label: string; changes: Mapping }[]
}
