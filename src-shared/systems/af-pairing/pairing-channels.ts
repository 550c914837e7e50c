import type { PairingChannels } from '../../numerics/dual-decomposition/pairing-candidates'
import { pairThreshold, type Hops } from './hops'

/** Every pair through its best relay. There is no direct link, so a subcarrier that is not relayed stays idle. */
export class AfChannels implements PairingChannels {
  readonly carriers: number
  readonly weights = [1]
  readonly directThresholds: number[] = []

  constructor(private readonly hops: readonly Hops[]) {
    this.carriers = hops[0].first.length
    while (this.directThresholds.length < 2 * this.carriers) this.directThresholds.push(Infinity)
  }

  pairThreshold(_mode: number, k: number, l: number): number {
    const { hops } = this
    let lowest = Infinity
    for (let relay = 0; relay < hops.length; relay++) lowest = Math.min(lowest, pairThreshold(hops[relay], k, l))
    return lowest
  }

  writePairThresholds(_mode: number, k: number, row: Float64Array): void {
    const { hops } = this
    for (let relay = 0; relay < hops.length; relay++) {
      const { first, second } = hops[relay]
      const firstHop = first[k]
      for (let l = 0; l < row.length; l++) {
        const sum = firstHop + second[l]
        const threshold = sum * sum
        if (relay === 0 || threshold < row[l]) row[l] = threshold
      }
    }
  }
}
