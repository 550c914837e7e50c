import { log } from './elementary'
import { surplus } from './water-filling'

/** The floors of all K × K relayed pairs. Each loop over them is a small method, so that it is compiled early. */
export class PairTable {
  /** The lowest floor of each slot-1 subcarrier, and of each slot-2 subcarrier. */
  readonly rowLows: Float64Array
  readonly columnLows: Float64Array
  private readonly logFloors: Float64Array

  /** `floors` is [k][l], infinite where relaying is of no use. */
  constructor(
    private readonly floors: Float64Array,
    private readonly carriers: number
  ) {
    this.rowLows = new Float64Array(carriers)
    this.columnLows = new Float64Array(carriers).fill(Infinity)
    this.logFloors = new Float64Array(floors.length)
    for (let k = 0; k < carriers; k++) this.readRow(k)
  }

  /**
   * Writes, from `values[start]` on, what relaying k on each l earns over the two direct symbols that it
   * displaces, or `least` where that is more.
   */
  fillRow(k: number, level: number, earned: Float64Array, least: number, values: Float64Array, start: number): void {
    const { carriers, floors, logFloors } = this
    const logLevel = log(level)
    const own = earned[k]
    for (let l = 0, at = k * carriers; l < carriers; l++, at++) {
      const floor = floors[at]
      const gained = floor < Infinity ? surplus(floor, level, logLevel - logFloors[at]) - own - earned[l] : least
      values[start + l] = gained > least ? gained : least
    }
  }

  private readRow(k: number): void {
    const { carriers, floors, logFloors, columnLows } = this
    let lowest = Infinity
    for (let l = 0, at = k * carriers; l < carriers; l++, at++) {
      const floor = floors[at]
      if (floor === Infinity) continue
      logFloors[at] = log(floor)
      if (floor < lowest) lowest = floor
      if (floor < columnLows[l]) columnLows[l] = floor
    }
    this.rowLows[k] = lowest
  }
}
