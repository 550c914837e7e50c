import { log } from '../elementary'
import { lagrangianFromLog } from '../water-filling'

/** The thresholds of all K × K relayed pairs. Each loop over them is a small method, so that it is compiled early. */
export class PairTable {
  /** The lowest threshold of each slot-1 subcarrier, and of each slot-2 subcarrier. */
  readonly rowMinima: Float64Array
  readonly columnMinima: Float64Array
  private readonly logThresholds: Float64Array

  /** `thresholds` is [k][l], infinite where relaying is of no use. */
  constructor(
    private readonly thresholds: Float64Array,
    private readonly carriers: number
  ) {
    this.rowMinima = new Float64Array(carriers)
    this.columnMinima = new Float64Array(carriers).fill(Infinity)
    this.logThresholds = new Float64Array(thresholds.length)
    for (let k = 0; k < carriers; k++) this.readRow(k)
  }

  /**
   * Writes, from `values[start]` on, the Lagrangian of relaying k on each l, less that of the two direct symbols that
   * it displaces; or `least` where that is more.
   */
  fillRow(
    k: number,
    level: number,
    directLagrangians: Float64Array,
    least: number,
    values: Float64Array,
    start: number
  ): void {
    const { carriers, thresholds, logThresholds } = this
    const logLevel = log(level)
    const own = directLagrangians[k]
    for (let l = 0, at = k * carriers; l < carriers; l++, at++) {
      const threshold = thresholds[at]
      const advantage =
        threshold < Infinity
          ? lagrangianFromLog(threshold, level, logLevel - logThresholds[at]) - own - directLagrangians[l]
          : least
      values[start + l] = advantage > least ? advantage : least
    }
  }

  private readRow(k: number): void {
    const { carriers, thresholds, logThresholds, columnMinima } = this
    let lowest = Infinity
    for (let l = 0, at = k * carriers; l < carriers; l++, at++) {
      const threshold = thresholds[at]
      if (threshold === Infinity) continue
      logThresholds[at] = log(threshold)
      if (threshold < lowest) lowest = threshold
      if (threshold < columnMinima[l]) columnMinima[l] = threshold
    }
    this.rowMinima[k] = lowest
  }
}
