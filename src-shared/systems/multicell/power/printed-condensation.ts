import type { Links } from '../links'
import type { PowerResult } from './condensation'
import { GeometricProgram } from './geometric-program'

/** Each program is solved to this share of the objective. */
const ACCURACY = 1e-8

/**
 * Algorithm 1 of Jin et al., 2014, as printed, for the problem of `allocatePower`: condense the received powers,
 * solve the geometric program, and repeat until the powers move by at most `minStep`, in W and the Euclidean norm.
 * Every solution is kept, so nothing here forces the objective to rise or the rates to be equal.
 */
export function allocatePowerAsPrinted(
  links: Links,
  power: Float64Array,
  minStep: number,
  limit: number
): PowerResult['outcome'] {
  const { cells, budgets } = links.network
  const initial = links.objective(power)
  if (initial === 0) return 'converged'
  const program = new GeometricProgram(links, initial)
  for (let count = 0; count < limit; count++) {
    program.condenseReceivedPower(power)
    if (!program.solve(power, false, ACCURACY)) return 'unsolved'
    const found = program.feasiblePower()
    const steps = found.map((share, link) => (share - power[link]) * budgets[link % cells])
    power.set(found)
    if (Math.sqrt(steps.reduce((sum, step) => sum + step * step, 0)) <= minStep) return 'converged'
  }
  return 'condensations'
}
