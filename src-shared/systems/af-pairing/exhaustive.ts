import type { Size } from '../../channels/gains'
import { UserError } from '../../errors'
import { formatNumber, superscript } from '../../format'
import { formatCount } from '../../limits'
import { log10, pow } from '../../numerics/elementary'
import { maximiseRate } from '../../numerics/water-filling'
import { numberOf, type NumberParameter, type Settings } from '../../parameters'
import type { Scheme } from '../system'
import { BITS_PER_NAT, hopsOf, pairThreshold, type Route } from './hops'
import { RATE_UNIT, RULES, type AfData } from './problem-data'
import { solutionOf, waterFillRoutes } from './routes'

const CASE_LIMIT: NumberParameter = {
  kind: 'number',
  key: 'caseLimit',
  group: 'option',
  label: 'Case limit',
  unit: '',
  default: 1e7,
  min: 1,
  max: 1e10,
  integer: true,
  ours: true,
  help: 'A problem with more pairings and relay choices than this, K!·Nᴷ, is refused.'
}

function refuse({ carriers, relays }: Size, settings: Settings): string | null {
  let digits = 0
  for (let k = 1; k <= carriers; k++) digits += log10(k * relays)
  const cases = Math.round(pow(10, digits))
  const limit = numberOf(settings, CASE_LIMIT.key)
  if (cases <= limit) return null
  const formula = `${carriers}!` + (relays > 1 ? `·${relays}${superscript(carriers)}` : '')
  const size =
    cases < 1e12
      ? `= ${formatCount(cases)}`
      : `≈ ${formatNumber(pow(10, digits % 1), 3)}×10${superscript(Math.floor(digits))}`
  return `an exhaustive search would try ${formula} ${size} cases, past its limit of ${formatCount(limit)}; use fewer subcarriers, or the optimal scheme`
}

/** The problem of `optimal.ts`, by water-filling each of the K!·Nᴷ pairings and relay choices. */
export const exhaustive: Scheme<AfData> = {
  id: 'exhaustive',
  label: 'Exhaustive search',
  summary: 'Water-fills every pairing and relay choice (ESM). For a few subcarriers only.',
  version: 1,
  rules: RULES,
  boundsProtocol: true,
  options: [CASE_LIMIT],
  refuse,
  solve({ data: { power }, gains }, settings) {
    const refusal = refuse(gains, settings)
    if (refusal) throw new UserError(refusal)
    const hops = hopsOf(gains)
    const routes = hops[0].first.map((_, k) => ({ relay: 0, second: k }))
    const channels = { thresholds: routes.map(() => Infinity), weights: routes.map(() => 1) }
    const isTaken = routes.map(() => false)
    const improvements: number[] = []
    let best: Route[] = []
    let bestRate = -Infinity

    const extend = (k: number): void => {
      if (k === routes.length) {
        const { objective } = maximiseRate(channels, power)
        if (objective <= bestRate) return
        bestRate = objective
        best = routes.map((route) => ({ ...route }))
        improvements.push(objective * BITS_PER_NAT)
        return
      }
      for (let second = 0; second < routes.length; second++) {
        if (isTaken[second]) continue
        isTaken[second] = true
        for (let relay = 0; relay < hops.length; relay++) {
          routes[k] = { relay, second }
          channels.thresholds[k] = pairThreshold(hops[relay], k, second)
          extend(k + 1)
        }
        isTaken[second] = false
      }
    }
    extend(0)
    const traces = [
      { label: 'Best found', unit: RATE_UNIT, step: 'Improvement', isObjective: true, values: improvements }
    ]
    return { ...solutionOf(hops, waterFillRoutes(hops, best, power), power), traces }
  }
}
