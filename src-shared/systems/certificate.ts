import { plural } from '../format'
import type { Optimum } from '../numerics/branching'
import type { NumberParameter } from '../parameters'
import type { Solution } from './problem'

/** The relative gap up to which the single-budget systems call a result optimal. */
export const GAP_TOLERANCE = 1e-7

export const NODE_LIMIT: NumberParameter = {
  kind: 'number',
  key: 'nodeLimit',
  group: 'option',
  label: 'Node limit',
  unit: '',
  default: 2000,
  min: 1,
  max: 100_000,
  integer: true,
  ours: true,
  help: 'Branching stops after this many nodes and states the gap that is left. 1 gives the plain dual method.'
}

/** What a search proved, in the objective's unit. `scale` turns a merit into an objective. */
export function certificate(
  { merit, bound, history }: Optimum,
  scale: number,
  unit: string
): Omit<Solution, 'allocation'> {
  // Adding zero turns −0 into 0.
  const scaled = (value: number): number => value * scale + 0
  const traces = [
    { label: 'Best found', unit, step: 'Node', values: history.objectives.map(scaled) },
    { label: 'Bound', unit, step: 'Node', values: history.bounds.map(scaled) }
  ]
  if (bound - merit <= GAP_TOLERANCE * Math.abs(merit)) return { status: 'optimal', bound: scaled(bound), traces }
  const note = `the gap was still open after ${plural(history.bounds.length, 'node')}`
  return { status: 'limit', bound: scaled(bound), note, traces }
}
