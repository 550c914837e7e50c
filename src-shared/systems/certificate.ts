import { plural } from '../format'
import type { Optimum } from '../numerics/dual-decomposition/solve'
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

/** What a search proved, in the objective's unit. `scale` converts to it from nats, or from minus watts. */
export function certificate(
  { objective, bound, history }: Optimum,
  scale: number,
  unit: string
): Omit<Solution, 'allocation'> {
  // Adding zero turns −0 into 0.
  const scaled = (value: number): number => value * scale + 0
  const traces = [
    { label: 'Best found', unit, step: 'Node', isObjective: true, values: history.objectives.map(scaled) },
    { label: 'Bound', unit, step: 'Node', values: history.bounds.map(scaled) }
  ]
  if (bound - objective <= GAP_TOLERANCE * Math.abs(objective))
    return { status: 'optimal', bound: scaled(bound), traces }
  const note = `the gap was still open after ${plural(history.bounds.length, 'node')}`
  return { status: 'limit', bound: scaled(bound), note, traces }
}
