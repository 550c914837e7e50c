import { log, pow } from '../../../numerics/elementary'
import type { Random } from '../../../numerics/random'
import type { Network } from '../network'
import { copyAllocation, fitBudgets, type NetworkAllocation } from '../allocation'
import { SubcarrierState } from './subcarrier-state'
import { AugmentedLagrangian, type Multipliers } from './augmented-lagrangian'
import { MOVES, POWER_UPDATE, type Move, type MoveContext } from './moves'

/** From the first sweep to the last, as a share of what one subcarrier of one cell adds to the objective. */
const TEMPERATURE = [0.1, 0.003] as const
/** The penalty on unequal rates starts low, so that subcarriers move freely between users. */
const PENALTY_SCALE = [0.15, 1.5] as const

/**
 * Maximises the augmented Lagrangian (nats per two slots) over users, modes and powers by simulated annealing with
 * geometric cooling. The multipliers are updated once a sweep, from `prices`. `objective` sets the scale of the
 * temperature and the penalty.
 *
 * Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated annealing", 1983.
 */
export function anneal(
  network: Network,
  start: NetworkAllocation,
  { prices, objective }: { prices: Multipliers; objective: number },
  sweeps: number,
  random: Random
): NetworkAllocation {
  const { cells, carriers } = network
  const lagrangian = new AugmentedLagrangian(network, prices, objective)
  const search = new MetropolisSearch(network, start, lagrangian, random)
  for (let sweep = 1; sweep <= sweeps; sweep++) {
    const scheduled = ([first, last]: readonly [number, number]): number => first * pow(last / first, sweep / sweeps)
    const temperature = (scheduled(TEMPERATURE) * objective) / (cells * carriers)
    lagrangian.updateMultipliers(scheduled(PENALTY_SCALE))
    for (let k = 0; k < carriers; k++) {
      for (let cell = 0; cell < cells; cell++) search.attempt(MOVES[random.below(MOVES.length)], k, cell, temperature)
      search.attempt(POWER_UPDATE, k, sweep % cells, temperature)
    }
  }
  const allocation = copyAllocation(start)
  for (const subcarrier of search.subcarriers) subcarrier.write(allocation)
  fitBudgets(allocation.power, cells)
  return allocation
}

/** The subcarriers as they stand, and two spare ones on which moves are tried. */
class MetropolisSearch {
  readonly subcarriers: SubcarrierState[]
  private candidate: SubcarrierState
  private readonly context: MoveContext

  constructor(
    network: Network,
    start: NetworkAllocation,
    private readonly lagrangian: AugmentedLagrangian,
    random: Random
  ) {
    this.subcarriers = Array.from({ length: network.carriers }, (_, k) => new SubcarrierState(network).read(start, k))
    for (const subcarrier of this.subcarriers) subcarrier.addTo(lagrangian, 1)
    this.candidate = new SubcarrierState(network)
    this.context = {
      current: this.subcarriers[0],
      other: this.subcarriers[0],
      otherCandidate: new SubcarrierState(network),
      random
    }
  }

  /** Keeps a move that gains, and one that loses with the probability exp(−loss/temperature). */
  attempt(move: Move, k: number, cell: number, temperature: number): void {
    const { subcarriers, candidate, context, lagrangian } = this
    const { otherCandidate, random } = context
    const current = (context.current = subcarriers[k])
    const other = (context.other = subcarriers[random.below(subcarriers.length)])
    if (move.editsTwo && other === current) return
    candidate.copy(current, k)
    if (move.editsTwo) otherCandidate.copy(other, other.k)
    move.edit(candidate, cell, context)

    const { unserved } = lagrangian
    const before = lagrangian.value()
    current.addTo(lagrangian, -1)
    if (move.editsTwo) other.addTo(lagrangian, -1)
    this.apply(move, cell, candidate)
    if (move.editsTwo) this.apply(move, cell, otherCandidate)

    const loss = lagrangian.unserved > unserved ? Infinity : before - lagrangian.value()
    if (loss <= 0 || loss < -temperature * log(random.uniform())) {
      this.candidate = current
      if (move.editsTwo) context.otherCandidate = other
    } else {
      this.restore(current)
      if (move.editsTwo) this.restore(other)
    }
  }

  /** Sets the powers of an edited subcarrier and puts it in place. */
  private apply({ powers }: Move, cell: number, edited: SubcarrierState): void {
    if (powers === 'equal rate') edited.setPowerForRate(cell, this.lagrangian.shortfall(cell, edited.user[cell]))
    else edited.updatePowers(powers === 'others first' ? cell + 1 : cell, this.lagrangian.prices)
    edited.addTo(this.lagrangian, 1)
    this.subcarriers[edited.k] = edited
  }

  private restore(original: SubcarrierState): void {
    this.subcarriers[original.k].addTo(this.lagrangian, -1)
    original.addTo(this.lagrangian, 1)
    this.subcarriers[original.k] = original
  }
}
