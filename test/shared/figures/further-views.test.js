import { describe, expect, it } from 'vitest'
import { findings } from '../../../src-shared/analysis/findings'
import { meansTable } from '../../../src-shared/analysis/tables'
import { figureKinds, studyFigure } from '../../../src-shared/figures/study-figure'
import { studyView } from '../../../src-shared/figures/study/view'
import { thinned } from '../../../src-shared/study/traces'
import { overPowers, resultsOf } from '../../support/results'

const none = () => undefined
const viewOf = (kind, results, settings = {}) => studyView(kind, results, none, settings)
const pairs = ({ data }) => data.map(({ x, y }) => [x, y])

describe('mean convergence', () => {
  const trace = (values, more) => ({
    label: 'Rate',
    unit: '',
    step: 'Round',
    isObjective: true,
    firstStep: 0,
    values,
    ...more
  })
  const converging = (traces, realizations = traces.length) =>
    resultsOf(overPowers(null, realizations), (scheme, _, draw) =>
      scheme === 'reference' ? 7 + draw : traces[draw] ? { objective: 9, traces: traces[draw] } : 'failed'
    )

  it('starts at 0, holds a draw that has stopped, and draws a scheme that does not iterate level', () => {
    const results = converging([[trace([1, 3, 5, 9])], [trace([3, 5])], undefined])
    const { figure, tables } = viewOf('convergence', results)
    expect(figure.curves.map(pairs)).toEqual([
      [
        [0, 2],
        [1, 4],
        [2, 5],
        [3, 7]
      ],
      [
        [0, 8],
        [3, 8]
      ]
    ])
    expect(figure.x.label).toBe('Round')
    expect(figure.notes.join()).toMatch(/level line.*reference.*Left out of proposed: 1 failed/)
    expect(tables[0].rows.map((row) => row.at(-1))).toEqual(['3', '0'])
    expect(pairs(viewOf('convergence', results, { draws: 1 }).figure.curves[0]).at(-1)).toEqual([3, 9])
  })

  it('lines up long traces that are stored thinned with whole ones', () => {
    const rising = (length) =>
      trace(
        Array.from({ length }, (_, step) => step),
        { firstStep: 1 }
      )
    const [curve] = viewOf('convergence', converging([[thinned(rising(5000))], [rising(777)]])).figure.curves
    expect(curve.data.length).toBeLessThan(200)
    for (const { x, y } of curve.data) expect(y).toBe((x - 1 + Math.min(x - 1, 776)) / 2)
    expect(curve.data.at(-1).x).toBe(5000)
  })

  it('compares traces with the predicted rate where the channel is only estimated', () => {
    const results = resultsOf(overPowers(null, 1, { scenario: { csiCorrelation: 0.9 } }), (scheme) => ({
      objective: 5,
      metrics: { predictedRate: 8 },
      traces: scheme === 'proposed' ? [trace([1, 8])] : []
    }))
    expect(viewOf('convergence', results).figure.curves[1].data[0].y).toBe(8)
  })

  it('follows any other trace, and is not offered without one', () => {
    const price = trace([4, 2], { label: 'Price', unit: 'nats per W', isObjective: false })
    const { figure, choices } = viewOf('convergence', converging([[price]]))
    expect([choices.traces, figure.y.label, figure.curves.length]).toEqual([['Price'], 'Price (nats per W)', 1])
    expect(figureKinds(converging([[trace([1, 2], { step: 'Node' })]]))).not.toContain('convergence')
  })
})

describe('single draws and several points', () => {
  const results = resultsOf(overPowers([10, 20, 30], 3), (scheme, [db], draw) =>
    draw === 1 && scheme === 'reference' ? 'failed' : { objective: db + draw, metrics: { userRates: [db, draw] } }
  )

  it('draws a metric against the draw number, with a gap for a failed trial', () => {
    const { figure, tables } = viewOf('draws', results, { at: [20] })
    expect(figure.curves.map(pairs)[1]).toEqual([
      [1, 20],
      [2, null],
      [3, 22]
    ])
    expect(tables[0].links[2]).toMatchObject({ point: 1, realization: 2 })
  })

  it('puts one user’s CDF at two powers on one plot, under the scheme’s own legend name', () => {
    const settings = {
      metric: 'userRates.0',
      at: [10],
      also: [[30], [99]],
      names: { proposed: 'HSE' },
      hidden: ['reference']
    }
    const { curves } = studyFigure('cdf', results, none, settings)
    expect(curves.map(({ name, data, style }) => [name, data[0].x, style.dash])).toEqual([
      ['HSE, 10 dBW', 10, 'solid'],
      ['HSE, 30 dBW', 30, 'dashed']
    ])
  })
})

describe('a sweep over a node’s position', () => {
  const point = (x, y) => ({ shape: 'point', x, y })
  const over = (...parameters) =>
    resultsOf(
      {
        system: 'min-power',
        scenario: { sources: [point(0, 0)], relays: [point(0.5, 0)], destinations: [point(9, 0)] },
        sweep: parameters.map((parameter) => ({
          parameter,
          values: parameter.endsWith('x') ? [-0.2, 0.2, 0.6] : [-1, 3]
        })),
        realizations: 1
      },
      () => 1
    )

  it('opens as a heat map, with the other nodes at their places among the cells', () => {
    const { heat, curves, notes } = viewOf('metric', over('relays.0.x', 'relays.0.y')).figure
    expect(heat.cells).toHaveLength(6)
    expect(curves.flatMap(({ data }) => data)).toEqual([{ x: 0.5, y: 0.25, label: 'Source' }])
    expect(notes).toEqual(['Outside the map: destination.'])
    expect(viewOf('metric', over('relays.0.y', 'relays.0.x')).figure.curves[0].data[0]).toMatchObject({
      x: 0.25,
      y: 0.5
    })
  })

  it('is a family of curves on request, and for two different nodes', () => {
    expect(viewOf('metric', over('relays.0.x', 'relays.0.y'), { heat: '' }).figure.heat).toBeUndefined()
    expect(viewOf('metric', over('relays.0.x', 'sources.0.y')).figure.heat).toBeUndefined()
  })
})

describe('bounds', () => {
  const OBJECTIVES = { proposed: [10, 10, 10], reference: [8, 8, 8], fr: [5, 9, 5], mine: [6, 7, 8] }
  const BOUNDS = { proposed: [11, 12, 13], reference: [9, 9, 10.5], fr: [6, 10, 6] }
  const bounded = (schemes) =>
    resultsOf(
      overPowers(null, 3, { schemes }),
      (scheme, _, draw) => ({ objective: OBJECTIVES[scheme][draw], bound: BOUNDS[scheme]?.[draw] ?? null }),
      { outside: ['mine'] }
    )
  const results = bounded(['proposed', 'reference', 'fr'])

  it('run from each scheme’s mean to that of its own protocol’s bound', () => {
    const { figure, tables } = viewOf('bounds', results)
    expect(figure.curves.every(({ range }) => range)).toBe(true)
    expect(tables[1].rows.map(([, cell]) => cell)).toEqual(['10 to 12', '8 to 9.5', '6.333 to 7.333', '7 to 12'])
  })

  it('draw no band for a borrowed bound, which would cover its lender’s', () => {
    const data = viewOf('bounds', results).figure.curves.map(({ data }) => data[0])
    expect(data.map(({ high }) => high)).toEqual([12, 9.5, expect.closeTo(7.333), undefined])
    expect(data[3]).toMatchObject({ y: 7, detail: 'proven 7 to 12; 3 draws' })
  })

  it('count the draws on which an allocation passes the bounds of the other protocols', () => {
    expect(viewOf('bounds', results).tables[0].rows.slice(0, 2)).toEqual([
      ['proposed', '2 of 3', '2 of 3', '1 of 3'],
      ['reference', '–', '2 of 3', '–']
    ])
    expect(findings(results).join()).toContain('proposed passes the bounds of reference and fr on 1 of 3 draws.')
  })

  it('say where only a wider protocol lends one', () => {
    const outcome = (scheme) => ({ objective: 8, bound: scheme === 'proposed' ? 10 : null })
    const { notes } = viewOf('gap', resultsOf(overPowers(null, 2), outcome)).figure
    expect(notes.join()).toContain('Only a wider protocol bounds reference')
  })
})

describe('a mean of capped trials', () => {
  const results = resultsOf(overPowers([10, 20], 4), (scheme, [db], draw) => ({
    objective: db + draw + scheme.length,
    bound: 100,
    status: scheme === 'reference' && db === 20 && draw > 0 ? 'limit' : 'feasible',
    metrics: { userRates: [1, 2] }
  }))

  it('says so in its cell and in the findings', () => {
    expect(
      meansTable(results, 'objective')
        .rows.flat()
        .filter((cell) => cell.includes('limit'))
    ).toEqual([expect.stringMatching(/^30.5 ± 2.1; 3 stopped at a limit$/)])
    expect(findings(results).filter((text) => text.includes('limit'))).toHaveLength(1)
  })

  it.each(['metric', 'gain', 'outage', 'users', 'gap', 'time', 'bounds'])('is marked in the %s view', (kind) => {
    const { figure, tables } = viewOf(kind, results, { at: [20] })
    const marked = figure.curves.flatMap(({ data }) => data.filter(({ capped }) => capped))
    expect(new Set(marked.map(({ point }) => point))).toEqual(new Set([1]))
    expect(figure.notes.join()).toContain('reference stopped at a limit in 3 of')
    expect(tables.at(-1).rows.join()).toContain('3 stopped at a limit')
  })
})

describe('percentiles, times and the user’s own metrics', () => {
  const results = resultsOf(
    overPowers([10], 4),
    (scheme, _, draw) => ({
      objective: 1 + draw,
      seconds: draw === 3 ? 60 : 0.002,
      metrics: scheme === 'mine' ? { passes: 2 * draw, prices: [draw, 10 + draw] } : {}
    }),
    { outside: ['mine'] }
  )

  it('takes the median time, which one stalled trial does not move', () => {
    expect(viewOf('time', results).figure.curves[0].data[0].y).toBe(2)
  })

  it('offers the user’s numbers and lists after the system’s, and pools a list for a percentile', () => {
    const { choices, figure } = viewOf('metric', results, { metric: 'prices', percentile: 75 })
    expect(choices.metrics.map(({ key }) => key)).toEqual(['objective', 'passes', 'prices', 'prices.0', 'prices.1'])
    expect([figure.y.label, ...figure.curves.map(pairs)]).toEqual(['75th percentile of prices', [[10, 11]]])
    expect(figure.notes.join()).toMatch(/too few draws.*Not reported by proposed and reference/)
  })

  it.each(['metric', 'cdf', 'outage', 'draws', 'overlay'])('shows them in the %s view', (kind) => {
    for (const metric of ['passes', 'prices.1']) {
      expect(viewOf(kind, results, { metric }).figure.curves.map(({ id }) => id)).toEqual(['mine'])
    }
  })
})
