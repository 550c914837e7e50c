import { optimise, type Optimum } from '../../numerics/branching'
import type { Choices } from '../../numerics/choices'
import { Menu } from '../../numerics/menu'
import type { Pair } from '../../numerics/pairing'
import { numberOf, type Settings } from '../../parameters'
import { certificate, NODE_LIMIT } from '../certificate'
import type { Problem, Solution } from '../problem'
import type { Scheme } from '../system'
import { directFloors, goalOf, pairingOf, relayedFloor, rowOf, unreachable } from './links'
import type { MinPowerData } from './problem-data'

function solveExactly(
  { data, gains }: Problem<MinPowerData>,
  choices: Choices,
  nodeLimit: number,
  pairsOf: (optimum: Optimum) => Pair[]
): Solution {
  const optimum = optimise(choices, goalOf(data), nodeLimit)
  if (optimum.merit === -Infinity) return unreachable(choices, data)
  return { ...certificate(optimum, -1, 'W'), allocation: pairsOf(optimum).map((pair) => rowOf(gains, pair)) }
}

/** With k paired with k, a subcarrier carries two direct symbols or one relayed symbol. */
function solveUnpaired(problem: Problem<MinPowerData>, mayRelay: boolean, nodeLimit: number): Solution {
  const { gains } = problem
  const floors: number[] = []
  directFloors(gains).forEach((floor, k) => floors.push(floor, mayRelay ? relayedFloor(gains, k, k) : Infinity))
  return solveExactly(problem, new Menu([2, 1], floors), nodeLimit, ({ plan, powers }) =>
    plan.widths.map((symbols, k) => {
      const relayed = symbols === 1
      const power = powers[k] / symbols
      return { first: k, second: k, relayed, power, secondPower: relayed ? 0 : power }
    })
  )
}

const nodeLimitOf = (settings: Settings): number => numberOf(settings, NODE_LIMIT.key)

export const optimal: Scheme<MinPowerData> = {
  id: 'optimal',
  label: 'Optimal pairing',
  summary: 'The best pairing, modes and powers. Exact, and meets the rate with equality.',
  version: 1,
  rules: { pairing: true },
  options: [NODE_LIMIT],
  solve(problem, settings) {
    const pairing = pairingOf(problem.gains)
    return solveExactly(problem, pairing, nodeLimitOf(settings), ({ plan, powers }) => pairing.pairs(plan, powers))
  }
}

export const fixedPairing: Scheme<MinPowerData> = {
  id: 'fixed-pairing',
  label: 'Fixed pairing',
  summary: 'Subcarrier k is paired with k, with the best modes and powers. Exact.',
  version: 1,
  rules: {},
  options: [NODE_LIMIT],
  solve: (problem, settings) => solveUnpaired(problem, true, nodeLimitOf(settings))
}

export const direct: Scheme<MinPowerData> = {
  id: 'direct',
  label: 'Direct only',
  summary: 'No relay; the source water-fills both slots. Exact.',
  version: 1,
  rules: { only: 'direct' },
  solve: (problem) => solveUnpaired(problem, false, 1)
}
