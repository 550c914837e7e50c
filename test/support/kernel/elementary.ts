// The elementary functions as the kernels get them, applied in place.
import { exp, log, log1p } from '../../../src-shared/numerics/elementary/exp-log'
import { Vectors } from '../../../src-shared/numerics/kernel/arrays'
import { exponentiate, takeLogarithms } from '../../../src-shared/numerics/kernel/exp-log-lanes'

export let values = Vectors.none()
let count = 0

export function layOut(length: i32): void {
  heap.reset()
  count = length / 2
  values = Vectors.zeros(count)
}

export function expOfTwo(): void {
  exponentiate(values, count)
}

export function logOfTwo(): void {
  takeLogarithms(values, count)
}

export function expOfOne(): void {
  for (let at = 0; at < 2 * count; at++) values.lanes()[at] = exp(values.lanes()[at])
}

export function logOfOne(): void {
  for (let at = 0; at < 2 * count; at++) values.lanes()[at] = log(values.lanes()[at])
}

export function log1pOfOne(): void {
  for (let at = 0; at < 2 * count; at++) values.lanes()[at] = log1p(values.lanes()[at])
}
