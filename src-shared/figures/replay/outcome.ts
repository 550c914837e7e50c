import type { Replayed } from '../../analysis/replay'
import { labelWithUnit } from '../../format'
import type { SubcarrierAllocation, Trace } from '../../systems/problem'
import type { Curve, CurveStyle, Figure } from '../figure'
import { carrierAxis, inCell, isInCell, isShown, titleOf } from './scope'
import { NEUTRAL_STYLE, RELAYED_STYLE, SOURCE_STYLE, type Scope } from './scope'

const MOST_STEPS = 1200

export function carrierRateFigure(scope: Scope, side: Replayed): Figure {
  function bars(mode: SubcarrierAllocation['mode'], name: string, style: CurveStyle): Curve {
    const rates = new Map<number, number>()
    side.rows.forEach((row, index) => {
      const isOwn = row.mode === mode && isInCell(scope, row) && isShown(scope, row.first)
      if (isOwn) rates.set(row.first, side.score?.rowRates[index] ?? 0)
    })
    const data = scope.carriers.map((carrier) => ({ x: carrier + 1, y: rates.get(carrier) ?? 0 }))
    return { id: mode, name, shape: 'bars', style, data }
  }
  return {
    title: titleOf('Rates', side),
    x: carrierAxis(scope, scope.system.rules.pairing ? 'Subcarrier in slot 1' : 'Subcarrier'),
    y: { label: labelWithUnit({ label: 'Rate', unit: scope.system.rateUnit }), scale: 'linear' },
    curves: [bars('direct', 'Direct', SOURCE_STYLE), bars('relay', 'Relayed', RELAYED_STYLE)],
    stacked: true,
    notes: []
  }
}

export function userRateFigure(scope: Scope, side: Replayed, style: CurveStyle): Figure {
  const { score, startUserRates } = side
  const dataOf = (rates: readonly number[]): Curve['data'] =>
    scope.users.map((user, x) => ({ x, y: rates[user] ?? null }))
  const name = startUserRates ? 'After optimisation' : ''
  const curves: Curve[] = [{ id: 'after', name, shape: 'bars', style, data: dataOf(score?.userRates ?? []) }]
  if (startUserRates) {
    curves.push({ id: 'before', name: 'Before', shape: 'points', style: NEUTRAL_STYLE, data: dataOf(startUserRates) })
  }
  return {
    title: titleOf('User rates', side),
    x: { label: inCell(scope, 'User'), scale: 'linear', categories: scope.users.map((user) => String(user + 1)) },
    y: { label: labelWithUnit({ label: 'Rate', unit: scope.system.rateUnit }), scale: 'linear' },
    curves,
    notes: []
  }
}

/** Traces that end near each other in one unit, such as an objective and its bound, share a figure. */
export function traceFigures(side: Replayed, style: CurveStyle): Figure[] {
  const groups: Trace[][] = []
  for (const trace of side.traces.filter(({ values }) => values.length > 1)) {
    const group = groups.find((others) => others.length === 1 && endTogether(trace, others[0]))
    if (group) group.push(trace)
    else groups.push([trace])
  }
  return groups.map((group) => {
    const [{ label, unit, step }] = group
    const curves = group.map((trace, index) => traceCurve(trace, index === 0 ? style : NEUTRAL_STYLE))
    const values = curves.flatMap(({ data }) => data.flatMap(({ y }) => y ?? []))
    const isLog = Math.min(...values) > 0 && Math.max(...values) > 100 * Math.min(...values)
    const length = Math.max(...group.map((trace) => trace.values.length))
    return {
      title: titleOf('Convergence', side),
      x: { label: step, scale: 'linear', integer: true },
      y: { label: labelWithUnit({ label, unit }), scale: isLog ? 'log' : 'linear' },
      curves: group.length > 1 ? curves : [{ ...curves[0], name: '' }],
      notes: length > MOST_STEPS ? [`One step in ${Math.ceil(length / MOST_STEPS)} is drawn.`] : []
    }
  })
}

function endTogether(a: Trace, b: Trace): boolean {
  const ratio = a.values[a.values.length - 1] / b.values[b.values.length - 1]
  return a.unit === b.unit && a.step === b.step && ratio > 0.8 && ratio < 1.25
}

function traceCurve({ label, values }: Trace, style: CurveStyle): Curve {
  const stride = Math.ceil(values.length / MOST_STEPS)
  const data = values.flatMap((value, index) =>
    index % stride === 0 || index === values.length - 1
      ? { x: index + 1, y: Number.isFinite(value) ? value : null }
      : []
  )
  return { id: label, name: label, shape: 'line', style, data }
}
