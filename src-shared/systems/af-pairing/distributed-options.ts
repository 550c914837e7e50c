import type { NumberParameter } from '../../parameters'

const ours = { kind: 'number', group: 'option', unit: '', ours: true } as const

export const options: NumberParameter[] = [
  {
    ...ours,
    key: 'timerMs',
    label: 'Timer constant',
    unit: 'ms',
    default: 1,
    min: 1e-6,
    max: 1e6,
    help: 'l: a relay’s timer for a pair runs for l/g, where g is the pair’s rate minus the cost of its power.'
  },
  {
    ...ours,
    key: 'windowMs',
    label: 'Collision window',
    unit: 'ms',
    default: 0.005,
    min: 0,
    max: 1e6,
    help: 'Flags for one pair that start closer than this collide. 0 turns collisions off.'
  },
  {
    ...ours,
    key: 'deadlineMs',
    label: 'Scheduling slot',
    unit: 'ms',
    default: 1000,
    min: 1e-6,
    max: 1e60,
    help: 'How long the source waits for flags in one round. Pairs whose timers run longer stay unused.'
  },
  {
    ...ours,
    key: 'retries',
    label: 'Retries',
    default: 7,
    min: 0,
    max: 100,
    integer: true,
    help: 'How often a relay repeats a flag that collided before it gives up on the pair.'
  },
  {
    ...ours,
    key: 'priceCeiling',
    label: 'Highest price',
    default: 100,
    min: 1,
    max: 1e12,
    help: 'Where the bisection starts, as a multiple of K/(2P ln 2), which the optimal price never exceeds.'
  },
  {
    ...ours,
    key: 'tolerance',
    label: 'Power tolerance',
    default: 1e-4,
    min: 0,
    max: 1,
    help: 'The source stops once the power asked for is within the budget, and short of it by at most this share.'
  },
  {
    ...ours,
    key: 'roundLimit',
    label: 'Round limit',
    default: 60,
    min: 1,
    max: 1000,
    integer: true,
    help: 'The most prices that the source announces.'
  },
  {
    ...ours,
    key: 'backoffSeed',
    label: 'Back-off seed',
    default: 1,
    min: 0,
    max: 0x7fff_ffff,
    integer: true,
    help: 'With the channel, it decides the random back-off times.'
  }
]
