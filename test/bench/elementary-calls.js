// Bundled and run by elementary.js.
import * as elementary from '../../src-shared/numerics/elementary'
import { anyInputs, usualInputs } from '../support/elementary-inputs'

export const NAMES = Object.keys(elementary)

function sumOver(call, xs, ys) {
  let sum = 0
  for (let index = 0; index < xs.length; index++) sum += call(xs[index], ys[index])
  return sum
}

/** The fastest of several rounds. */
export function nanoseconds(name, isBuiltIn) {
  const inputs = [...usualInputs(name, 50_000)]
  const [xs, ys] = [0, 1].map((place) => Float64Array.from(inputs, (input) => input[place] ?? 0))
  const call = (isBuiltIn ? Math : elementary)[name]
  const rounds = Array.from({ length: 8 }, () => {
    const before = process.cpuUsage()
    for (let pass = 0; pass < 20; pass++) sumOver(call, xs, ys)
    const { user, system } = process.cpuUsage(before)
    return (1000 * (user + system)) / (20 * xs.length)
  })
  return Math.min(...rounds)
}

export function countDiffering(name, count) {
  let differing = 0
  for (const inputs of [usualInputs(name, count / 2), anyInputs(name, count / 2)]) {
    for (const input of inputs) if (!Object.is(elementary[name](...input), Math[name](...input))) differing++
  }
  return differing
}
