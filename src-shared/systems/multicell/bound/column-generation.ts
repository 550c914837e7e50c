import type { Random } from '../../../numerics/random'
import { sum } from '../../../numerics/statistics'
import type { NetworkAllocation } from '../allocation'
import { objectiveOf } from '../links'
import type { Network } from '../network'
import type { Multipliers } from '../refine/augmented-lagrangian'
import { SubcarrierState } from '../refine/subcarrier-state'
import { lagrangianOf, LocalSearch } from './local-search'
import { withTimeSharing, type TimeSharingProgram } from './time-sharing'

/** Prices, and each subcarrier's best known choice at them. */
export interface DualPoint {
  prices: Multipliers
  choices: SubcarrierState[]
}

/** Each user's price has to settle, so the limit grows with the users of all cells. */
const MAX_ROUNDS = { least: 100, perUser: 4 }
/** The prices have settled once their dual value is within this share of the linear program's. */
const TOLERANCE = 3e-4
/** The share of the best prices so far in the next ones. The linear program's own swing widely. */
const SMOOTHING = 0.8
/** For each subcarrier and round: starts taken from any subcarrier's columns, and random changes to the best. */
const TRIES = { columns: 3, moves: 16 }

/**
 * Finds prices that nearly minimise the dual function   Σ_n μ_n + Σ_k max (Σ_n λ·rate − μ_n·power),   by column
 * generation with smoothed prices: a linear program mixes the known choices, and a local search adds better ones.
 * Any prices give a valid bound, so nothing here has to be exact. `start` must have an objective above 0.
 *
 * Wentges, "Weighted Dantzig-Wolfe decomposition for linear mixed-integer programming", 1997.
 */
export function findPrices(network: Network, start: NetworkAllocation, first: Multipliers, random: Random): DualPoint {
  const objective = objectiveOf(network, start)
  return withTimeSharing(network, objective, (program) => {
    const columns = new Columns(network, program, random)
    for (let k = 0; k < network.carriers; k++) columns.add(new SubcarrierState(network).read(start, k))
    let centre = columns.generate(first)
    // With few subcarriers for each user, one user sets a cell's minimum and takes its whole price. That is a poor start.
    const { cells, users, weights } = network
    const even = columns.generate({
      rate: first.rate.map((_, user) => weights[Math.floor(user / users)] / users),
      power: first.power
    })
    if (dualValue(even) < dualValue(centre)) centre = even
    for (let round = 0; round < Math.max(MAX_ROUNDS.least, MAX_ROUNDS.perUser * cells * users); round++) {
      const solved = program.solve()
      if (!solved) break
      const smooth = (key: keyof Multipliers): Float64Array =>
        centre.prices[key].map((price, at) => SMOOTHING * price + (1 - SMOOTHING) * solved.prices[key][at])
      const point = columns.generate({ rate: smooth('rate'), power: smooth('power') })
      centre = columns.bestKnown(centre.prices)
      if (dualValue(point) < dualValue(centre)) centre = point
      if (dualValue(centre) - solved.value <= TOLERANCE * objective) break
    }
    return centre
  })
}

const dualValue = ({ prices, choices }: DualPoint): number =>
  choices.reduce((total, choice) => total + lagrangianOf(choice, prices), sum([...prices.power]))

/** The choices known for each subcarrier. */
class Columns {
  private readonly bySubcarrier: SubcarrierState[][]
  private readonly search: LocalSearch

  constructor(
    network: Network,
    private readonly program: TimeSharingProgram,
    private readonly random: Random
  ) {
    this.bySubcarrier = Array.from({ length: network.carriers }, () => [])
    this.search = new LocalSearch(network, random)
  }

  add(choice: SubcarrierState): void {
    this.bySubcarrier[choice.k].push(choice)
    this.program.add(choice)
  }

  bestKnown(prices: Multipliers): DualPoint {
    const choices = this.bySubcarrier.map((list) => {
      const values = list.map((choice) => lagrangianOf(choice, prices))
      return list[values.indexOf(Math.max(...values))]
    })
    return { prices, choices }
  }

  /** Searches every subcarrier at these prices, and adds what is new. Neighbours fade alike, so they lend starts. */
  generate(prices: Multipliers): DualPoint {
    const { search, random, bySubcarrier } = this
    const known = this.bestKnown(prices).choices
    const choices = known.map((choice) => new SubcarrierState(choice.network).assign(choice))
    choices.forEach((best, k) => {
      for (const near of [k, k - 1, (k + 1) % choices.length]) search.tryStart(best, choices.at(near) ?? best, prices)
      for (let count = 0; count < TRIES.columns; count++) {
        const list = bySubcarrier[random.below(bySubcarrier.length)]
        search.tryStart(best, list[random.below(list.length)], prices)
      }
      for (let count = 0; count < TRIES.moves; count++) search.tryMove(best, prices)
      if (lagrangianOf(best, prices) > (1 + TOLERANCE / 10) * lagrangianOf(known[k], prices)) this.add(best)
    })
    return { prices, choices }
  }
}
