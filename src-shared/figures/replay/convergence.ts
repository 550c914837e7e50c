import type { Replayed } from '../../analysis/replay'
import type { Trace } from '../../systems/problem'
import type { Curve, CurveStyle, Figure } from '../figure'
import { NEUTRAL_STYLE, shownAxis, styleOf, titleOf, type Scope } from './scope'

const MOST_STEPS = 1200

/** Traces that end near each other in one unit, such as an objective and its bound, share a figure. */
export function traceFigures(scope: Scope, side: Replayed): Figure[] {
  const groups: Trace[][] = []
  for (const trace of side.traces.filter(({ values }) => values.length > 1)) {
    const group = groups.find((others) => others.length === 1 && endTogether(trace, others[0]))
    if (group) group.push(trace)
    else groups.push([trace])
  }
  return groups.map((group) => {
    const { axis, convert } = shownAxis(scope, group[0])
    const curves = group.map((trace, index) =>
      traceCurve(trace, convert, index === 0 ? styleOf(scope, side) : NEUTRAL_STYLE)
    )
    const values = curves.flatMap(({ data }) => data.flatMap(({ y }) => y ?? []))
    const [least, most] = [Math.min(...values), Math.max(...values)]
    const isLog = least > 0 && most > 100 * least && !axis.label.includes('(dB')
    return {
      title: titleOf('Convergence', side),
      x: { label: group[0].step, scale: 'linear', integer: true },
      y: { ...axis, scale: isLog ? 'log' : 'linear' },
      curves: group.length > 1 ? curves : [{ ...curves[0], name: '' }],
      notes: notesOn(scope, group)
    }
  })
}

/** Every scheme's objective on one plot. A scheme that records no steps is a level line at its result. */
export function objectivesFigure(scope: Scope, sides: Replayed[]): Figure {
  const { metrics, rateUnit } = scope.system
  const { axis, convert } = shownAxis(scope, metrics[0])
  const traceOf = ({ traces }: Replayed): Trace | undefined =>
    traces.find(({ isObjective, values }) => isObjective && values.length > 1)
  const traces = sides.flatMap((side) => traceOf(side) ?? [])
  const steps = [...new Set(traces.map(({ step }) => step))]
  const first = Math.min(1, ...traces.map((trace) => stepAt(trace, 0)))
  const last = Math.max(2, ...traces.map((trace) => stepAt(trace, trace.values.length - 1)))

  function curveOf(side: Replayed): Curve[] {
    const { score, report } = side
    if (!score || report.objective === null) return []
    const { name, label } = report.scheme
    const [trace, style] = [traceOf(side), styleOf(scope, side)]
    const named = { id: name, name: label, scheme: name }
    if (trace) return [{ ...traceCurve(trace, convert, style), ...named }]
    const y = convert(metrics[0].unit === rateUnit ? score.delivery.predictedRate : report.objective)
    return [
      { ...named, shape: 'line', style: { ...style, marker: 'none' }, data: [first, last].map((x) => ({ x, y })) }
    ]
  }
  const curves = sides.flatMap(curveOf)
  const missing = sides.filter(({ report }) => report.objective === null).map(({ report }) => report.scheme.label)
  return {
    title: 'Convergence of all schemes',
    x: { label: steps.length === 1 ? steps[0] : 'Step', scale: 'linear', integer: true },
    y: axis,
    curves,
    notes: [
      ...notesOn(scope, traces),
      ...(curves.length > traces.length ? ['A level line is the result of a scheme that records no such steps.'] : []),
      ...(missing.length > 0 ? [`No result on this draw: ${missing.join(', ')}.`] : [])
    ]
  }
}

const stepAt = ({ firstStep = 1 }: Trace, index: number): number => firstStep + index
const strideOf = ({ values }: Trace): number => Math.ceil(values.length / MOST_STEPS)

function notesOn({ problem }: Scope, traces: Trace[]): string[] {
  const stride = Math.max(...traces.map(strideOf))
  return [
    stride > 1 && `One step in ${stride} is drawn.`,
    problem.truth && 'These values hold for the estimated channel.'
  ].filter((note) => typeof note === 'string')
}

function endTogether(a: Trace, b: Trace): boolean {
  const ratio = a.values[a.values.length - 1] / b.values[b.values.length - 1]
  return a.unit === b.unit && a.step === b.step && ratio > 0.8 && ratio < 1.25
}

function traceCurve(trace: Trace, convert: (value: number) => number, style: CurveStyle): Curve {
  const { label, values } = trace
  const stride = strideOf(trace)
  const data = values.flatMap((value, index) => {
    if (index % stride !== 0 && index !== values.length - 1) return []
    const y = convert(value)
    return { x: stepAt(trace, index), y: Number.isFinite(y) ? y : null }
  })
  return { id: label, name: label, shape: 'line', style, data }
}
