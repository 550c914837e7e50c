import { log } from '../../../numerics/elementary/exp-log'

/** One symbol's Lagrangian in nats, ln(1 + γ) − unitCost·γ, at its maximum γ = [1/unitCost − 1]⁺. */
export function symbolLagrangian(unitCost: f64): f64 {
  return unitCost < 1 ? unitCost - 1 - log(unitCost) : 0
}
