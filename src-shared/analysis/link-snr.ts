import { ChannelGenerator } from '../channels/generator'
import type { Link } from '../channels/gains'
import { metresPerUnit } from '../channels/propagation'
import { sum } from '../numerics/statistics'
import { numberOf, type NumberParameter } from '../parameters'
import type { Plan, SweepPoint } from '../study/plan'
import { linksOf } from '../systems/problem-json'
import { toDb, toWatts, type PowerUnit } from '../units'

/** About this many links are drawn, which is quick enough to follow typing. */
const LINKS_DRAWN = 6000
const MOST_DRAWS = 500

/** In dB, over the links of one kind within cells, and over places and shadowing. 90% lie from `low` to `high`. */
export interface LinkSnr {
  link: Link
  mean: number
  low: number
  high: number
}

/** The SNR, averaged over fading, where a node spreads the budget evenly over the subcarriers and nobody interferes. */
export function linkSnrs(plan: Plan, point: SweepPoint): LinkSnr[] {
  const { system, study } = plan
  const links = linksOf(system)
  const generator = new ChannelGenerator(point.scenario, links, study.seed, metresPerUnit(system.parameters))
  const drawn = generator.drawLargeScale(0, { withinCells: true })
  const draws = Math.min(MOST_DRAWS, LINKS_DRAWN / drawn.length)
  for (let draw = 1; draw < draws; draw++) drawn.push(...generator.drawLargeScale(draw, { withinCells: true }))
  const watts = carrierWatts(plan, point)
  return links.map((link) => {
    const snrs = drawn.flatMap((own) => (own.link === link ? toDb(watts * own.meanGain) : [])).sort((a, b) => a - b)
    const [low, high] = [0.05, 0.95].map((share) => snrs[Math.floor(share * snrs.length)])
    return { link, mean: sum(snrs) / snrs.length, low, high }
  })
}

export function budgetParameter({ system }: Plan): NumberParameter | undefined {
  return system.parameters.filter((parameter) => parameter.kind === 'number').find(({ isPowerDb }) => isPowerDb)
}

/** 1 W stands in where the system has no budget. */
export function carrierWatts(plan: Plan, { scenario, size }: SweepPoint): number {
  const budget = budgetParameter(plan)
  const watts = budget ? toWatts(numberOf(scenario, budget.key), budget.unit as PowerUnit) : 1
  return budget?.isPerCarrier ? watts : watts / size.carriers
}
