import type { Gains } from '../../channels/gains'
import type { SubcarrierAllocation } from '../problem'
import { ratesOf, scorer, type SignalModel, type Symbols } from '../signal-model'
import { RATE_UNIT, type AfData } from './problem-data'

const model: SignalModel<AfData> = {
  symbols: ({ gains }, rows) => amplifiedSymbols(gains, rows, 0),
  rateUnit: RATE_UNIT,
  rate: (userRates) => userRates[0],
  assess: (problem, rows, { delivery, usage }) => ({
    objective: delivery.supportedRate,
    budgets: [{ name: 'the total power', used: usage.totalPower, limit: problem.data.power, unit: 'W' }],
    metrics: { trueRate: ratesOf(model, problem, amplifiedSymbols((problem.truth ?? problem).gains, rows, 1)).rate }
  })
}

/** Σ ½log₂(1 + XY/(X + Y)) in bit/s/Hz, where X and Y are the SNRs of the two hops. */
export const score = scorer(model)

/** SNR = XY/(X + Y + noiseTerm). The term is 1 in truth, and 0 in the paper's approximation. */
function amplifiedSymbols(gains: Gains, rows: readonly SubcarrierAllocation[], noiseTerm: number): Symbols {
  const { sr, rd, carriers } = gains
  const snrs = new Array<number>(2 * rows.length)
  for (let index = 0; index < rows.length; index++) {
    const { first, second, source1, relays } = rows[index]
    let relay = 0
    while (relay < relays.length - 1 && relays[relay] === 0) relay++
    const x = source1 * sr[relay * carriers + first]
    const y = relays[relay] * rd[relay * carriers + second]
    snrs[2 * index] = x > 0 && y > 0 ? x * (y / (x + y + noiseTerm)) : 0
    snrs[2 * index + 1] = 0
  }
  return { rows, snrs }
}
