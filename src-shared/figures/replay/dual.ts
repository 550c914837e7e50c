import type { Replayed } from '../../analysis/replay'
import { formatNumber } from '../../format'
import { problemForScheme } from '../../systems/conditions'
import type { DualOfPrice } from '../../systems/diagnostics'
import type { Curve, Figure } from '../figure'
import { NEUTRAL_STYLE, shownAxis, styleOf, type Scope } from './scope'

const PRICES = 41
/** How far the prices reach past the minima, as a share of them. */
const REACH = 0.25
/** The maximum over all pairings takes one assignment at each price. */
const MOST_CARRIERS = 128
const HALVINGS = 30
/** A relative gap under this is round-off. */
const LEAST_GAP = 1e-7

/** The price that minimises a convex dual function, by bisection on its slope. Undefined if it lies outside the range. */
function minimiserOf(dual: DualOfPrice, from: number, to: number): number | undefined {
  let [low, high] = [from, to]
  for (let halving = 0; halving < HALVINGS; halving++) {
    const [middle, nudge] = [(low + high) / 2, (high - low) / 1000]
    if (dual(middle - nudge) > dual(middle + nudge)) low = middle - nudge
    else high = middle + nudge
  }
  return low > from && high < to ? (low + high) / 2 : undefined
}

/** The dual function of each scheme's pairing, with its minimum, under the maximum over all pairings. */
export function dualFigure(scope: Scope, sides: Replayed[]): Figure {
  const { diagnostics, metrics } = scope.system
  const problem = problemForScheme(scope.problem)
  const { axis, convert } = shownAxis(scope, { label: 'Dual function', unit: metrics[0].unit })
  const duals = sides.flatMap((side) => {
    const dual = side.score ? diagnostics?.dualOfPairing?.(problem, side.rows) : undefined
    return dual && dual.bestPrice > 0 && dual.bestPrice < Infinity ? { side, ...dual } : []
  })
  const bestPrices = duals.map(({ bestPrice }) => bestPrice)
  const [low, high] = [(1 - REACH) * Math.min(...bestPrices), (1 + REACH) * Math.max(...bestPrices)]
  const prices = Array.from({ length: PRICES }, (_, step) => low + ((high - low) * step) / (PRICES - 1))
  const dataOf = (at: DualOfPrice, xs: number[]): Curve['data'] => xs.map((x) => ({ x, y: convert(at(x)) }))

  const curves = duals.flatMap<Curve>(({ side, at, bestPrice }) => {
    const { name, label } = side.report.scheme
    const style = styleOf(scope, side)
    const line = { ...style, marker: 'none' } as const
    return [
      { id: name, name: `Pairing of ${label}`, shape: 'line', style: line, data: dataOf(at, prices) },
      { id: `${name} minimum`, name: '', shape: 'points', style, data: dataOf(at, [bestPrice]) }
    ]
  })
  const isSmall = problem.gains.carriers <= MOST_CARRIERS
  const overAll = isSmall && duals.length > 0 ? diagnostics?.dual?.(problem) : undefined
  if (overAll) {
    const style = { ...NEUTRAL_STYLE, dash: 'dotted', marker: 'none' } as const
    curves.push({
      id: 'all pairings',
      name: 'Best pairing at each price',
      shape: 'line',
      style,
      data: dataOf(overAll, prices)
    })
  }
  const boundPrice = overAll && minimiserOf(overAll, low, high)
  const gap =
    overAll && boundPrice ? 1 - Math.max(...duals.map(({ at, bestPrice }) => at(bestPrice))) / overAll(boundPrice) : 0
  if (overAll && boundPrice && gap > LEAST_GAP) {
    const style = { ...NEUTRAL_STYLE, marker: 'cross' } as const
    curves.push({ id: 'bound', name: 'Dual bound', shape: 'points', style, data: dataOf(overAll, [boundPrice]) })
  }
  return {
    title: 'Dual function',
    x: { label: `Price (${metrics[0].unit} per W)`, scale: 'linear' },
    y: axis,
    curves,
    notes: [
      'A marker is the most that its pairing can carry.',
      boundPrice &&
        (gap > LEAST_GAP
          ? `The highest lies ${formatNumber(100 * gap, 2)}% under the dual bound.`
          : 'The highest meets the dual bound, so there is no duality gap.'),
      !isSmall && `The best pairing at each price is drawn for up to ${MOST_CARRIERS} subcarriers.`,
      scope.problem.truth && 'These values hold for the estimated channel.'
    ].filter((note) => typeof note === 'string')
  }
}
