import type { Size } from '../../channels/gains'
import { formatNumber } from '../../format'
import { Random } from '../../numerics/random'
import { defaultSettings, numberOf, type Parameter, type Settings } from '../../parameters'
import type { Problem, Solution } from '../problem'
import { alternate, uniformAllocation, type IterationResult, type Assigner } from './alternating-optimisation'
import { solveMilp, type MilpResult } from './assignment/milp'
import { solveRelaxation } from './assignment/linear-program'
import { serveEveryUser } from './assignment/repair'
import { roundDirectly, roundRandomly } from './assignment/rounding'
import { certificateMetrics, certify, refuseBound } from './bound/certify'
import { objectiveOf } from './links'
import { networkOf, type Network } from './network'
import {
  BOUND_OPTIONS,
  CONDENSATION_OPTIONS,
  MILP_OPTIONS,
  REFINE_OPTIONS,
  ROUND_OPTIONS,
  ROUNDING_OPTIONS,
  START_OPTION
} from './options'
import { boundLimits, milpLimits, refineLimits, roundLimits } from './options'
import { toSubcarrierAllocations, transferAllocation, type NetworkAllocation } from './allocation'
import { RATE_UNIT, type MulticellData } from './problem-data'
import { refine } from './refine/refine'

/** A way to allocate, under any protocol. */
export interface Method {
  label: string
  summary: string
  /** 1 unless stated. */
  version?: number
  options: readonly Parameter[]
  boundsProtocol?: boolean
  refuse?(size: Size): string | null
  solve(problem: Problem<MulticellData>, network: Network, options: Settings): Solution
}

const STREAMS = { rounding: 0, annealing: 1, bound: 2 } as const

const randomFor = (purpose: keyof typeof STREAMS, options: Settings): Random =>
  new Random(numberOf(options, 'seed'), STREAMS[purpose])

function byRandomRounding(options: Settings): Assigner {
  const random = randomFor('rounding', options)
  return (table) => roundRandomly(table, solveRelaxation(table).shares, numberOf(options, 'samples'), random)
}

const byDirectRounding: Assigner = (table) => roundDirectly(table, solveRelaxation(table).shares)

/** The start that `start: 'direct'` asks for. Its roundings are fixed, so that every method has the same one. */
function commonStart(network: Network, options: Settings): NetworkAllocation | undefined {
  if (options.start !== 'direct') return undefined
  const byRounding = byRandomRounding(defaultSettings(ROUNDING_OPTIONS))
  // A user that only the relay reaches has no direct rate, whatever the assignment.
  const assign: Assigner = (table) => {
    const any = new Int32Array(table.carriers)
    return serveEveryUser(table, any) === null ? byRounding(table, null) : any
  }
  return uniformAllocation(network, assign, false)
}

const alternateWith = (assign: Assigner, network: Network, options: Settings): IterationResult =>
  alternate(network, assign, roundLimits(options), commonStart(network, options))

const alternateWithRandomRounding = (network: Network, options: Settings): IterationResult =>
  alternateWith(byRandomRounding(options), network, options)

const READING_OPTIONS = [START_OPTION, ...CONDENSATION_OPTIONS]

const WHOSE = 'The rounds are the paper’s; the power step is our accelerated variant by default.'

const rr: Method = {
  label: 'randomised rounding',
  summary: `Assigns by the best of many random roundings of a linear program. ${WHOSE}`,
  options: [...ROUNDING_OPTIONS, ...ROUND_OPTIONS, ...READING_OPTIONS],
  solve: (problem, network, options) => solutionOf(problem, network, alternateWithRandomRounding(network, options))
}

const dr: Method = {
  label: 'direct rounding',
  summary: `Gives each subcarrier to its largest share in a linear program. ${WHOSE}`,
  options: [...ROUND_OPTIONS, ...READING_OPTIONS],
  solve: (problem, network, options) => solutionOf(problem, network, alternateWith(byDirectRounding, network, options))
}

const milp: Method = {
  label: 'MILP',
  summary: `Assigns by a mixed-integer program with a node limit. ${WHOSE}`,
  version: 2,
  options: [...MILP_OPTIONS, ...ROUNDING_OPTIONS, ...ROUND_OPTIONS, ...READING_OPTIONS],
  solve(problem, network, options) {
    const random = randomFor('rounding', options)
    const assignments: MilpResult[] = []
    const byMilp: Assigner = (table, current) => {
      const solved = solveMilp(table, current, milpLimits(options), random)
      assignments.push(solved)
      return solved.assignment
    }
    const result = alternateWith(byMilp, network, options)
    const milpGap = 100 * assignments.reduce((largest, { gap }) => Math.max(largest, gap), 0)
    const stopped = assignments.filter(({ hitLimit }) => hitLimit).length
    const note = `${stopped} of ${assignments.length} assignments stopped at the node limit, within ${formatNumber(milpGap, 2)}% of the best`
    const solution = solutionOf(problem, network, result, stopped > 0 ? [note] : [])
    return { ...solution, counters: { ...solution.counters, milpGap } }
  }
}

const uniform: Method = {
  label: 'uniform power',
  summary: 'Before optimisation: the first assignment by randomised rounding, at uniform power.',
  options: [...ROUNDING_OPTIONS, START_OPTION],
  solve: (problem, network, options) => ({
    status: 'feasible',
    bound: null,
    allocation: toSubcarrierAllocations(
      problem,
      network,
      commonStart(network, options) ?? uniformAllocation(network, byRandomRounding(options))
    )
  })
}

function refineFromRounding(problem: Problem<MulticellData>, network: Network, options: Settings): IterationResult {
  // HSE allows whatever LSE and FR do, yet its own local optimum can fall below theirs.
  const otherStarts = (network.protocol === 'hse' ? (['lse', 'fr'] as const) : []).map((protocol) => {
    const stricter = networkOf(problem, protocol)
    return transferAllocation(alternateWithRandomRounding(stricter, options).allocation, stricter, network)
  })
  const result = alternateWithRandomRounding(network, options)
  return refine(network, result, otherStarts, refineLimits(options), randomFor('annealing', options))
}

const refined: Method = {
  label: 'refined',
  summary: 'Ours: goes on from randomised rounding, changing modes, users and powers together.',
  options: [...REFINE_OPTIONS, ...ROUNDING_OPTIONS, ...ROUND_OPTIONS, START_OPTION],
  solve: (problem, network, options) => solutionOf(problem, network, refineFromRounding(problem, network, options))
}

const certified: Method = {
  label: 'certified',
  summary: 'Ours: the refined allocation or a better one, with a proven bound on what any allocation can reach.',
  options: [...BOUND_OPTIONS, ...refined.options],
  boundsProtocol: true,
  refuse: refuseBound,
  solve(problem, network, options) {
    const result = refineFromRounding(problem, network, options)
    const certificate = certify(network, result.allocation, boundLimits(options), randomFor('bound', options))
    const { allocation, bound, stopped } = certificate
    const values = [...result.values, Math.max(...result.values, objectiveOf(network, allocation))]
    const solution = solutionOf(problem, network, { ...result, allocation, values })
    // The gap is proven however the allocation was found, so only the bound's own limit counts. The audit turns
    // 'optimal' into 'feasible' while a gap is left.
    return {
      ...solution,
      status: stopped > 0 ? 'limit' : 'optimal',
      note:
        stopped > 0
          ? `${stopped} of ${network.carriers} subcarriers stopped at the node limit, so the bound is looser`
          : undefined,
      bound,
      counters: { ...solution.counters, ...certificateMetrics(problem, network, certificate) }
    }
  }
}

export const METHODS = { rr, dr, milp, uniform, refined, certified }

const STOPS: Record<IterationResult['outcome'], string[]> = {
  converged: [],
  rounds: ['the objective was still rising at the round limit'],
  condensations: ['the powers had not settled at the condensation limit'],
  unsolved: ['a geometric program was not solved, so the last feasible powers are kept']
}

function solutionOf(
  problem: Problem<MulticellData>,
  network: Network,
  result: IterationResult,
  limits: string[] = []
): Solution {
  const { start, allocation, values, outcome } = result
  const stops = [...STOPS[outcome], ...limits]
  const gains = values.slice(1).map((value, round) => (values[round] === 0 ? 0 : value / values[round] - 1))
  return {
    status: stops.length > 0 ? 'limit' : 'local',
    note: stops.join('; ') || undefined,
    bound: null,
    allocation: toSubcarrierAllocations(problem, network, allocation),
    start: toSubcarrierAllocations(problem, network, start),
    traces: [{ label: 'Objective', unit: RATE_UNIT, step: 'Round', firstStep: 0, isObjective: true, values }],
    counters: { rounds: gains.length, leastRoundGain: 100 * Math.min(...gains) }
  }
}
