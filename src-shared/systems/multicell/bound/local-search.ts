import { exp, log1p } from '../../../numerics/elementary'
import type { Random } from '../../../numerics/random'
import type { Network } from '../network'
import { choosesMode, reusesSecondSlot } from '../protocols'
import type { Multipliers } from '../refine/augmented-lagrangian'
import { SubcarrierState } from '../refine/subcarrier-state'

const MAX_TURNS = 12
const BALANCING_TURNS = 8
/** An ascent ends at a turn that gains less than this share, or when so many such turns would not catch up. */
const ASCENT = { tolerance: 1e-4, hope: 4 }
/** A random power is the uniform one times e^x, with x in this range. A first hop needs far less than a user. */
const LOG_POWER = { most: 1.7, span: 7 }
/** How often a move also redraws each other cell, and how often it leaves a link off. */
const PROBABILITY = { otherCell: 0.2, off: 0.15 }

/** One subcarrier's Σ_n λ·rate − μ·power, in nats per two slots. */
export function lagrangianOf({ network, user, rates, power }: SubcarrierState, prices: Multipliers): number {
  const { cells, users } = network
  let value = 0
  for (let cell = 0; cell < cells; cell++) {
    value += prices.rate[cell * users + user[cell]] * rates[cell]
    value -= prices.power[cell] * (power[cell] + power[cells + cell])
  }
  return value
}

/** Finds high values of one subcarrier's Lagrangian at given prices. It proves nothing. */
export class LocalSearch {
  private readonly candidate: SubcarrierState

  constructor(
    private readonly network: Network,
    private readonly random: Random
  ) {
    this.candidate = new SubcarrierState(network, true)
  }

  /** Tries `start` on the subcarrier of `best`, and keeps the outcome in `best` if it is higher. */
  tryStart(best: SubcarrierState, start: SubcarrierState, prices: Multipliers): void {
    this.candidate.copy(start, best.k)
    this.ascend(best, 0, prices)
  }

  /** The same for a start that may be better than any best response to it, as where first hops limit each other. */
  tryPoint(best: SubcarrierState, start: SubcarrierState, prices: Multipliers): void {
    const { candidate } = this
    for (const turns of [BALANCING_TURNS, 0]) {
      candidate.copy(start, best.k)
      candidate.balanceHops(turns)
      if (lagrangianOf(candidate, prices) > lagrangianOf(best, prices)) best.assign(candidate)
    }
    this.ascend(best, 0, prices)
  }

  /** The same from `best` itself, with a random user, mode and powers in one cell or more. */
  tryMove(best: SubcarrierState, prices: Multipliers): void {
    const { candidate, random } = this
    const { protocol, cells, users, carriers } = this.network
    const drawPower = (): number =>
      Math.min(1, exp(LOG_POWER.most - LOG_POWER.span * random.uniform()) / (2 * carriers))
    const moved = random.below(cells)
    candidate.copy(best, best.k)
    for (let cell = 0; cell < cells; cell++) {
      if (cell !== moved && random.uniform() > PROBABILITY.otherCell) continue
      const isRelayed = choosesMode(protocol) ? random.below(2) === 1 : protocol === 'fr'
      const isOn = (): boolean => isRelayed || random.uniform() > PROBABILITY.off
      candidate.relayed[cell] = Number(isRelayed)
      candidate.user[cell] = random.below(users)
      candidate.power[cell] = isOn() ? drawPower() : 0
      candidate.power[cells + cell] = (isRelayed || reusesSecondSlot(protocol)) && isOn() ? drawPower() : 0
    }
    this.ascend(best, moved + 1, prices)
  }

  /** Lets the cells play best responses in turn, from the candidate. */
  private ascend(best: SubcarrierState, firstCell: number, prices: Multipliers): void {
    const { candidate } = this
    let bestValue = lagrangianOf(best, prices)
    let last = -Infinity
    for (let turn = 0; turn < MAX_TURNS; turn++) {
      candidate.updatePowers(firstCell, prices)
      const value = lagrangianOf(candidate, prices)
      if (value > bestValue) {
        bestValue = value
        best.assign(candidate)
      }
      const hasNewUsers = turn % 3 === 0 && this.chooseUsers(prices)
      const gain = Math.abs(value - last)
      if (!hasNewUsers && (gain <= ASCENT.tolerance * value || value + ASCENT.hope * gain < bestValue)) return
      last = value
    }
  }

  /** Gives each cell the user with the highest weighted rate at the present powers, whatever a first hop carries. */
  private chooseUsers(prices: Multipliers): boolean {
    const { cells, users, sd, rd } = this.network
    const { k, user, relayed, power, rates } = this.candidate
    let hasChanged = false
    for (let cell = 0; cell < cells; cell++) {
      if (rates[cell] === 0) continue
      let highest = prices.rate[cell * users + user[cell]] * rates[cell] * (1 + 1e-9)
      for (let other = 0; other < users; other++) {
        const receiver = ((k * cells + cell) * users + other) * cells
        let firstNoise = 1
        let secondNoise = 1
        for (let sender = 0; sender < cells; sender++) {
          if (sender === cell) continue
          firstNoise += sd[receiver + sender] * power[sender]
          secondNoise += (relayed[sender] ? rd : sd)[receiver + sender] * power[cells + sender]
        }
        const first = relayed[cell] ? 0 : (sd[receiver + cell] * power[cell]) / firstNoise
        const second = ((relayed[cell] ? rd : sd)[receiver + cell] * power[cells + cell]) / secondNoise
        const value = prices.rate[cell * users + other] * log1p(first + second + first * second)
        if (value <= highest) continue
        highest = value
        hasChanged ||= user[cell] !== other
        user[cell] = other
      }
    }
    return hasChanged
  }
}
