import { describe, expect, it } from 'vitest'
import { cdfSteps, outage, sortedValues } from '../../../src-shared/analysis/distribution'
import { gapsAt } from '../../../src-shared/analysis/gap'
import { quantile } from '../../../src-shared/analysis/percentile'
import { metricOf } from '../../../src-shared/analysis/metrics'
import { orderRealizations, realizationPage } from '../../../src-shared/analysis/realizations'
import { overPowers, resultsOf } from '../../support/results'

describe('distributions', () => {
  it('gives NumPy’s inverted_cdf quantiles', () => {
    const sorted = Float64Array.of(12.1, 9.4, 15.8, 7.7, 11.3, 13.9, 8.2, 10.6).sort()
    expect([0.05, 0.5, 0.95].map((share) => quantile(sorted, share))).toEqual([7.7, 10.6, 15.8])
  })

  it('takes equal values in one step', () => {
    expect(cdfSteps(Float64Array.of(0, 0, 0, 2))).toEqual([
      { value: 0, count: 3 },
      { value: 2, count: 4 }
    ])
  })

  it('thins a CDF to exact points, and keeps both tails', () => {
    const steps = cdfSteps(new Float64Array(100_000).map((_, index) => index + 1))
    expect(steps.length).toBeLessThanOrEqual(300)
    expect(steps.every(({ value, count }) => value === count)).toBe(true)
    expect([...steps.slice(0, 2), ...steps.slice(-2)].map(({ count }) => count)).toEqual([1, 2, 99_999, 100_000])
  })

  it('pools a list over its entries', () => {
    const results = resultsOf(overPowers(null, 2), (_, __, draw) => ({
      objective: 1,
      metrics: { userRates: [5, draw] }
    }))
    const of = (name) => [...sortedValues(results, 0, 'proposed', metricOf(results.plan.system, name))]
    expect([of('userRates'), of('userRates.1')]).toEqual([
      [0, 1, 5, 5],
      [0, 1]
    ])
  })

  it('counts too much power and an infeasible draw as outages, and leaves a failed one out', () => {
    const watts = [0.0005, 0.001, 0.002, 'infeasible', 'failed']
    const results = resultsOf({ system: 'min-power', realizations: 5 }, (_, __, draw) => watts[draw])
    const inDbm = { metric: results.plan.system.metrics[0], threshold: 0 }
    expect(outage(results, 0, 'optimal', inDbm)).toMatchObject({ n: 4, mean: 0.5 })
  })
})

describe('the distance to the bound', () => {
  const gapOfMine = (system, bounds) => {
    const outcome = (scheme) => (scheme === 'mine' ? 8 : { objective: bounds[scheme], bound: bounds[scheme] })
    const schemes = Object.keys(bounds).map((name) => ({ name, scheme: name.replace(' again', '') }))
    const results = resultsOf({ system, schemes, realizations: 2 }, outcome, { outside: ['mine'] })
    return gapsAt(results, 0, results.schemes.at(-1))
  }

  it('borrows the tightest bound on the whole system', () => {
    const borrowed = { worst: expect.closeTo(0.2), isBorrowed: true, moments: { n: 2 } }
    expect(gapOfMine('downlink', { proposed: 16, 'proposed again': 10, reference: 9 })).toMatchObject(borrowed)
    expect(gapOfMine('min-power', { optimal: 4, 'optimal again': 6.4, direct: 7 })).toMatchObject(borrowed)
  })

  it('never borrows from a baseline whose bound holds only for its own narrower problem', () => {
    expect(gapOfMine('af-pairing', { 'equal-power': 9, 'best-relay': 9 }).worst).toBeNull()
    expect(gapOfMine('af-pairing', { 'equal-power': 9, optimal: 10 }).worst).toBeCloseTo(0.2)
  })
})

describe('the list of realizations', () => {
  const values = { proposed: [5, 'failed', 9, undefined, 7], reference: [1, 2, 8, 4, 'infeasible'] }
  const results = resultsOf(overPowers(null, 120), (scheme, _, draw) => values[scheme][draw])
  const selection = {
    point: 0,
    schemes: ['proposed', 'reference'],
    status: null,
    sort: 'realization',
    isDescending: false
  }
  const ordered = (changes) => [...orderRealizations(results, { ...selection, ...changes })]

  it('sorts either way, with the draws that have no value last', () => {
    expect(ordered({ sort: 'first' }).slice(0, 5)).toEqual([0, 4, 2, 1, 3])
    expect(ordered({ sort: 'first', isDescending: true }).slice(0, 5)).toEqual([2, 4, 0, 1, 3])
    expect(ordered({ sort: 'lead' }).slice(0, 3)).toEqual([2, 0, 1])
  })

  it('filters by the status of either scheme', () => {
    expect([ordered({ status: 'failed' }), ordered({ status: 'infeasible' })]).toEqual([[1], [4]])
  })

  it('gives the last page for one past the end', () => {
    const { page, rows, total, statuses } = realizationPage(
      results,
      selection,
      orderRealizations(results, selection),
      9
    )
    expect([page, rows.length, total, statuses]).toEqual([2, 20, 120, ['feasible', 'infeasible', 'failed']])
    expect(rows[0]).toEqual({ realization: 100, trials: [null, null] })
  })
})
