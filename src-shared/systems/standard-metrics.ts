// The metrics that are the same for every system. They are part of the audit: no solver may import this file.
import { DEFAULT_SPACING_HZ } from '../channels/band'
import { sum } from '../numerics/statistics'
import type { MetricValues, Problem, SubcarrierAllocation } from './problem'
import { spectralEfficiency } from './rate-units'
import type { Metric, Score, System } from './system'

/** They follow the system's own. */
export function standardMetrics({ metrics, rateUnit }: System): Metric[] {
  const rate = { unit: rateUnit, better: 'higher' } as const
  const isRateMaximised = metrics[0].unit === rateUnit
  // A trial from before these metrics had perfect knowledge.
  const delivered = (key: string, label: string): Metric => ({
    key,
    label,
    ...rate,
    ofChannelKnowledge: true,
    derive: isRateMaximised ? (_, objective) => objective : undefined
  })
  const overUsers: Metric[] = [
    { key: 'sumRate', label: 'Sum rate', ...rate, derive: fromUserRates(sum) },
    { key: 'minUserRate', label: 'Lowest user rate', ...rate, derive: fromUserRates((rates) => Math.min(...rates)) },
    { key: 'jainIndex', label: 'Jain’s fairness index', unit: '', better: 'higher', derive: fromUserRates(jainIndex) }
  ]
  return [
    ...(metrics.some(({ key }) => key === 'userRates') ? overUsers : []),
    {
      key: 'energyEfficiency',
      label: 'Energy efficiency',
      unit: 'bit/J',
      better: 'higher',
      growsWithSpacing: true,
      isStoredRounded: true
    },
    delivered('predictedRate', 'Predicted rate'),
    ...(isRateMaximised ? [] : [delivered('supportedRate', 'Supported rate')]),
    delivered('goodput', 'Goodput'),
    {
      key: 'symbolOutage',
      label: 'Symbol outage',
      unit: '',
      better: 'lower',
      ofChannelKnowledge: true,
      derive: () => 0
    }
  ]
}

export function standardValues(
  system: System,
  problem: Problem,
  rows: readonly SubcarrierAllocation[],
  { userRates, delivery, usage }: Score
): Partial<MetricValues> {
  const sumRate = sum(userRates)
  const { predictedRate, supportedRate, goodput, symbolOutage } = delivery
  return {
    userRates,
    sumRate,
    minUserRate: Math.min(...userRates),
    jainIndex: jainIndex(userRates),
    energyEfficiency: energyEfficiency(system, problem, rows, sumRate, usage.totalPower),
    predictedRate,
    supportedRate,
    goodput,
    symbolOutage
  }
}

function fromUserRates(of: (rates: number[]) => number | undefined): Metric['derive'] {
  return ({ userRates }) => (Array.isArray(userRates) ? of(userRates) : undefined)
}

/** (Σ R)²/(U·Σ R²): 1 for equal rates, and 1/U where one user has all. It has no value where nobody has any. */
function jainIndex(rates: number[]): number | undefined {
  const total = sum(rates)
  if (total === 0) return undefined
  let squares = 0
  for (const rate of rates) squares += (rate / total) * (rate / total)
  return Math.min(1, 1 / (rates.length * squares))
}

/** The sum rate in bit/s, over the watts drawn: both are means over the two slots. */
function energyEfficiency(
  system: System,
  problem: Problem,
  rows: readonly SubcarrierAllocation[],
  sumRate: number,
  totalPower: number
): number | undefined {
  const { gains, circuitPower = 0, amplifierEfficiency = 1, spacing = DEFAULT_SPACING_HZ } = problem
  const circuits = circuitPower > 0 ? circuitPower * activeNodes(problem, rows) : 0
  const watts = totalPower / 2 / amplifierEfficiency + circuits
  const bitsPerSecond = spectralEfficiency(system, sumRate, gains.carriers) * gains.carriers * spacing
  return watts > 0 ? bitsPerSecond / watts : undefined
}

/** The sources and relays that send, and the destinations that are sent to. */
function activeNodes({ gains }: Problem, rows: readonly SubcarrierAllocation[]): number {
  const [sources, relays, destinations] = [new Set<number>(), new Set<number>(), new Set<number>()]
  for (const { destination, destination2 = destination, source1, source2, relays: relayPowers } of rows) {
    if (source1 + source2 > 0) sources.add(Math.floor((destination * gains.sources) / gains.destinations))
    if (source1 > 0) destinations.add(destination)
    if (source2 > 0) destinations.add(destination2)
    relayPowers.forEach((watts, relay) => watts > 0 && relays.add(relay))
  }
  return sources.size + relays.size + destinations.size
}
