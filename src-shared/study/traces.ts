// What a project keeps of a quick trial's traces, so that mean convergence needs no solving.
import { sevenDigits } from '../numerics/seven-digits'
import type { Trace } from '../systems/problem'

/** Traces are kept for this many leading realizations. */
export const TRACED_REALIZATIONS = 100
/** Every value is kept up to here, and then one for each 5% of growth. */
const DENSE_VALUES = 100

export interface KeptTrace extends Trace {
  /** Each value's place in the whole trace, where some are left out. */
  places?: number[]
}

/** The nodes of a branch and bound are no iterations. */
export const isIterative = ({ step, values }: Trace): boolean => step !== 'Node' && values.length > 0

export function thinned(trace: Trace): KeptTrace {
  const last = trace.values.length - 1
  const places: number[] = []
  for (let place = 0; place < last; place += place < DENSE_VALUES ? 1 : Math.floor(place / 20)) places.push(place)
  places.push(last)
  const values = places.map((place) => sevenDigits(trace.values[place]))
  return { ...trace, values, ...(last > DENSE_VALUES && { places }) }
}
