import { PairingSubproblem } from '../../numerics/dual-decomposition/pairing'
import { dualValue, maximiseRate, type ParallelChannels } from '../../numerics/water-filling'
import type { Diagnostics } from '../diagnostics'
import { bestRoute, BITS_PER_NAT, hopsOf, pairThreshold } from './hops'
import { AfChannels } from './pairing-channels'
import type { AfData } from './problem-data'

/** In bit/s/Hz. The price is in bit/s/Hz per W, and a budget in W. */
function dualAt(channels: ParallelChannels, power: number, price: number): number {
  return BITS_PER_NAT * dualValue(channels, { on: 'power', value: power }, BITS_PER_NAT / price)
}

export const diagnostics: Diagnostics<AfData> = {
  dualOfPairing({ data: { power }, gains }, rows) {
    const hops = hopsOf(gains)
    const thresholds = rows.map(({ first, second, relays }) => {
      const relay = relays.findIndex((watts) => watts > 0)
      return pairThreshold(hops[relay < 0 ? bestRoute(hops, first, second).relay : relay], first, second)
    })
    const channels = { thresholds, weights: thresholds.map(() => 1) }
    return {
      at: (price) => dualAt(channels, power, price),
      bestPrice: BITS_PER_NAT / maximiseRate(channels, power).level
    }
  },
  dual({ data: { power }, gains }) {
    const pairing = new PairingSubproblem(new AfChannels(hopsOf(gains)))
    return (price) => dualAt(pairing.maximiseLagrangian(BITS_PER_NAT / price), power, price)
  }
}
