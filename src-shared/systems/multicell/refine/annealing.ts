import { log, pow } from '../../../numerics/elementary'
import type { Random } from '../../../numerics/random'
import { objectiveOf } from '../links'
import type { Network } from '../network'
import { copyPlan, fitBudgets, type Plan } from '../plan'
import type { Prices } from '../power/geometric-program'
import { Carrier } from './carrier'
import { Market } from './market'
import { MOVES, REPRICE, type Move, type Scene } from './moves'

/** From the first sweep to the last, as a share of what one subcarrier of one cell adds to the objective. */
const TEMPERATURE = [0.1, 0.003] as const
/** Unequal rates are tolerated at first, so that subcarriers change hands freely. */
const FIRMNESS = [0.15, 1.5] as const

/** Simulated annealing over users, modes and powers, on the market's estimate of the objective. */
export function anneal(network: Network, start: Plan, prices: Prices, sweeps: number, random: Random): Plan {
  const { cells, carriers } = network
  const objective = objectiveOf(network, start)
  const market = new Market(network, prices, objective)
  const search = new Search(network, start, market, random)
  for (let sweep = 1; sweep <= sweeps; sweep++) {
    const along = ([first, last]: readonly [number, number]): number => first * pow(last / first, sweep / sweeps)
    const temperature = (along(TEMPERATURE) * objective) / (cells * carriers)
    market.adjust(along(FIRMNESS))
    for (let k = 0; k < carriers; k++) {
      for (let cell = 0; cell < cells; cell++) search.attempt(MOVES[random.below(MOVES.length)], k, cell, temperature)
      search.attempt(REPRICE, k, sweep % cells, temperature)
    }
  }
  const plan = copyPlan(start)
  for (const carrier of search.held) carrier.write(plan)
  fitBudgets(plan.power, cells)
  return plan
}

/** The subcarriers as they stand, and two spare ones on which moves are tried. */
class Search {
  readonly held: Carrier[]
  private draft: Carrier
  private readonly scene: Scene

  constructor(
    network: Network,
    start: Plan,
    private readonly market: Market,
    random: Random
  ) {
    this.held = Array.from({ length: network.carriers }, (_, k) => new Carrier(network).read(start, k))
    for (const carrier of this.held) carrier.book(market, 1)
    this.draft = new Carrier(network)
    this.scene = { here: this.held[0], there: this.held[0], partner: new Carrier(network), random }
  }

  /** Keeps a move that gains, and one that loses with the probability exp(−loss/temperature). */
  attempt(move: Move, k: number, cell: number, temperature: number): void {
    const { held, draft, scene, market } = this
    const { partner, random } = scene
    const here = (scene.here = held[k])
    const there = (scene.there = held[random.below(held.length)])
    if (move.paired && there === here) return
    draft.copy(here, k)
    if (move.paired) partner.copy(there, there.k)
    move.edit(draft, cell, scene)

    const { starved } = market
    const before = market.value()
    here.book(market, -1)
    if (move.paired) there.book(market, -1)
    this.enter(move, cell, draft)
    if (move.paired) this.enter(move, cell, partner)

    const loss = market.starved > starved ? Infinity : before - market.value()
    if (loss <= 0 || loss < -temperature * log(random.uniform())) {
      this.draft = here
      if (move.paired) scene.partner = there
    } else {
      this.restore(here)
      if (move.paired) this.restore(there)
    }
  }

  /** Sets the powers of an edited subcarrier and puts it in place. */
  private enter({ powers }: Move, cell: number, edited: Carrier): void {
    if (powers === 'level') edited.carry(cell, this.market.shortfall(cell, edited.user[cell]))
    else edited.settle(powers === 'others first' ? cell + 1 : cell, this.market.prices)
    edited.book(this.market, 1)
    this.held[edited.k] = edited
  }

  private restore(original: Carrier): void {
    this.held[original.k].book(this.market, -1)
    original.book(this.market, 1)
    this.held[original.k] = original
  }
}
