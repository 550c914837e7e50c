import type { Problem, ProblemData, SubcarrierAllocation } from './problem'

/** What a system can tell about one problem, beyond any scheme's result. The inspector has a chart for each. */
export interface Diagnostics<T extends ProblemData = ProblemData> {
  /** The one gain, in 1/W, that the best relayed link to a user acts as: [user][k]. */
  relayedGains?(problem: Problem<T>): number[][]
  /** The mode that is at least as good for a user at any power within the budget, or null: [user][k]. */
  dominantModes?(problem: Problem<T>): (SubcarrierAllocation['mode'] | null)[][]
  /** The dual function when the subcarrier pairs and relays are those of these rows, and the price that minimises it. */
  dualOfPairing?(problem: Problem<T>, rows: readonly SubcarrierAllocation[]): { at: DualOfPrice; bestPrice: number }
  /** The maximum of that over all pairs and relays. */
  dual?(problem: Problem<T>): DualOfPrice
}

/** In the objective's unit, at a price in that unit for each watt. */
export type DualOfPrice = (price: number) => number
