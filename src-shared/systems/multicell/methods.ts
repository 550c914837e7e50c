import { formatNumber } from '../../format'
import { Random } from '../../numerics/random'
import { numberOf, type Parameter, type Settings } from '../../parameters'
import type { Problem, Solution } from '../problem'
import { alternate, uniformPlan, type Ascent, type Assigner } from './alternate'
import { solveMilp, type MilpResult } from './assignment/milp'
import { relax } from './assignment/program'
import { roundDirectly, roundRandomly } from './assignment/rounding'
import { networkOf, type Network } from './network'
import { MILP_OPTIONS, REFINE_OPTIONS, ROUND_OPTIONS, ROUNDING_OPTIONS } from './options'
import { milpLimits, refineLimits, roundLimits } from './options'
import { rowsOf, transferPlan } from './plan'
import { RATE_UNIT, type MulticellData } from './problem-data'
import { refine } from './refine/refine'

/** A way to allocate, under any protocol. */
export interface Method {
  label: string
  summary: string
  options: readonly Parameter[]
  solve(problem: Problem<MulticellData>, network: Network, options: Settings): Solution
}

const STREAMS = { rounding: 0, annealing: 1 } as const

const randomFor = (purpose: keyof typeof STREAMS, options: Settings): Random =>
  new Random(numberOf(options, 'seed'), STREAMS[purpose])

function byRandomRounding(options: Settings): Assigner {
  const random = randomFor('rounding', options)
  return (table) => roundRandomly(table, relax(table).shares, numberOf(options, 'samples'), random)
}

const byDirectRounding: Assigner = (table) => roundDirectly(table, relax(table).shares)

const ascendByRandomRounding = (network: Network, options: Settings): Ascent =>
  alternate(network, byRandomRounding(options), roundLimits(options))

const rr: Method = {
  label: 'randomised rounding',
  summary: 'The paper’s algorithm, assigning by the best of many random roundings of a linear program.',
  options: [...ROUNDING_OPTIONS, ...ROUND_OPTIONS],
  solve: (problem, network, options) => solutionOf(problem, network, ascendByRandomRounding(network, options))
}

const dr: Method = {
  label: 'direct rounding',
  summary: 'The paper’s algorithm, giving each subcarrier to its largest share in a linear program.',
  options: ROUND_OPTIONS,
  solve: (problem, network, options) =>
    solutionOf(problem, network, alternate(network, byDirectRounding, roundLimits(options)))
}

const milp: Method = {
  label: 'MILP',
  summary: 'The paper’s algorithm, assigning by a mixed-integer program with a node limit.',
  options: [...MILP_OPTIONS, ...ROUNDING_OPTIONS, ...ROUND_OPTIONS],
  solve(problem, network, options) {
    const random = randomFor('rounding', options)
    const results: MilpResult[] = []
    const byMilp: Assigner = (table, current) => {
      const result = solveMilp(table, current, milpLimits(options), random)
      results.push(result)
      return result.assignment
    }
    const ascent = alternate(network, byMilp, roundLimits(options))
    const milpGap = 100 * results.reduce((largest, { gap }) => Math.max(largest, gap), 0)
    const stopped = results.filter(({ hitLimit }) => hitLimit).length
    const note = `${stopped} of ${results.length} assignments stopped at the node limit, within ${formatNumber(milpGap, 2)}% of the best`
    const solution = solutionOf(problem, network, ascent, stopped > 0 ? [note] : [])
    return { ...solution, counters: { ...solution.counters, milpGap } }
  }
}

const uniform: Method = {
  label: 'uniform power',
  summary: 'Before optimisation: the first assignment by randomised rounding, at uniform power.',
  options: ROUNDING_OPTIONS,
  solve: (problem, network, options) => ({
    status: 'feasible',
    bound: null,
    allocation: rowsOf(problem, network, uniformPlan(network, byRandomRounding(options)))
  })
}

const refined: Method = {
  label: 'refined',
  summary: 'Ours: goes on from randomised rounding, changing modes, users and powers together.',
  options: [...REFINE_OPTIONS, ...ROUNDING_OPTIONS, ...ROUND_OPTIONS],
  solve(problem, network, options) {
    // HSE allows whatever LSE and FR do, yet its own local optimum can fall below theirs.
    const rivals = (network.protocol === 'hse' ? (['lse', 'fr'] as const) : []).map((protocol) => {
      const stricter = networkOf(problem, protocol)
      return transferPlan(ascendByRandomRounding(stricter, options).plan, stricter, network)
    })
    const ascent = ascendByRandomRounding(network, options)
    const random = randomFor('annealing', options)
    return solutionOf(problem, network, refine(network, ascent, rivals, refineLimits(options), random))
  }
}

export const METHODS = { rr, dr, milp, uniform, refined }

const STOPS: Record<Ascent['outcome'], string[]> = {
  settled: [],
  rounds: ['the objective was still rising at the round limit'],
  condensations: ['the powers had not settled at the condensation limit'],
  unsolved: ['a geometric program was not solved, so the last feasible powers are kept']
}

function solutionOf(
  problem: Problem<MulticellData>,
  network: Network,
  ascent: Ascent,
  limits: string[] = []
): Solution {
  const { start, plan, values, outcome } = ascent
  const stops = [...STOPS[outcome], ...limits]
  const gains = values.slice(1).map((value, round) => (value === values[round] ? 0 : value / values[round] - 1))
  return {
    status: stops.length > 0 ? 'limit' : 'local',
    note: stops.join('; ') || undefined,
    bound: null,
    allocation: rowsOf(problem, network, plan),
    start: rowsOf(problem, network, start),
    traces: [{ label: 'Objective', unit: RATE_UNIT, step: 'Round', values }],
    counters: { rounds: gains.length, leastRoundGain: 100 * Math.min(...gains) }
  }
}
