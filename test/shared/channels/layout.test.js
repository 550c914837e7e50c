import { describe, expect, it } from 'vitest'
import { linkSnrs } from '../../../src-shared/analysis/link-snr'
import { drawPositions } from '../../../src-shared/channels/geometry'
import { momentsOf } from '../../../src-shared/numerics/statistics'
import { leftOutNote, planStudy } from '../../../src-shared/study/plan'
import { ProblemSource } from '../../../src-shared/study/problems'
import { readStudy } from '../../../src-shared/study/read-study'
import { SYSTEMS } from '../../../src-shared/systems/registry'

const planOf = (system, scenario, ...sweep) => planStudy(readStudy({ system, scenario, sweep }), [])
const over = (parameter, ...values) => ({ parameter, values })
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y)
const HEXAGONS = { layout: 'hexagonal', siteDistance: 500, relayDistance: 200, minDistance: 35, usersPerCell: 5 }

describe('a hexagonal layout', () => {
  it.each([
    [1, 0],
    [3, 3],
    [7, 12],
    [19, 42]
  ])('of %i cells has %i pairs of neighbours, and every node in its own cell', (cells, pairs) => {
    const { scenario, size } = planOf('multicell', { ...HEXAGONS, cells }).points[0]
    const { sources, relays } = scenario
    expect(size).toMatchObject({ sources: cells, relays: cells, destinations: 5 * cells })
    const distances = sources.flatMap((a, index) => sources.slice(0, index).map((b) => Math.round(apart(a, b))))
    expect(distances.filter((distance) => distance <= 500)).toEqual(new Array(pairs).fill(500))
    relays.forEach((relay, cell) => expect(apart(relay, sources[cell])).toBeCloseTo(200, 6))
    for (let realization = 0; realization < 20; realization++) {
      drawPositions(scenario, 1, realization).destinations.forEach(([x, y], user) => {
        const toSources = sources.map((source) => apart(source, { x, y }))
        expect(toSources.indexOf(Math.min(...toSources))).toBe(Math.floor(user / 5))
        expect(Math.min(...toSources)).toBeGreaterThanOrEqual(35)
      })
    }
  })

  it('fills a hexagon evenly', () => {
    const { scenario } = planOf('downlink', {
      destinations: [{ shape: 'hexagon', x: 0, y: 0, radius: 2, count: 1000 }]
    }).points[0]
    const users = [0, 1, 2, 3].flatMap((realization) => drawPositions(scenario, 1, realization).destinations)
    // The mean square distance from the centre is 5R²/12.
    expect(momentsOf(users.map(([x, y]) => x * x + y * y)).mean).toBeCloseTo(5 / 3, 1)
  })

  it.each(SYSTEMS)('of $id has the key of the same places, listed', ({ id }) => {
    const [point] = planOf(id, { layout: 'hexagonal' }).points
    expect(point.scenario.destinations[0].shape).toBe('hexagon')
    expect(planOf(id, point.scenario).points[0].key).toBe(point.key)
  })

  it.each([
    [{ cells: 5 }, 'cells: must be 1, 3, 7 or 19'],
    [{ relayDistance: 300 }, 'relayDistance: must be at most the cell’s radius, 288.7'],
    [{ minDistance: 250 }, 'minDistance: must be less than half'],
    [{ siteDistance: 0 }, 'siteDistance: must be'],
    [{ layout: 'places', cells: 4 }, 'cells: is 4, but the places hold 3 cells'],
    [
      { layout: 'places', destinations: [{ shape: 'hexagon', x: 0, y: 0, radius: 1, minDistance: 0.9, count: 6 }] },
      'destinations.0.minDistance: must be at most 0.866'
    ]
  ])('refuses %j by name', (changes, message) => {
    expect(() => planOf('multicell', { ...HEXAGONS, ...changes })).toThrow(`scenario.${message}`)
  })
})

describe('a sweep over the number of', () => {
  it('relays takes the first ones, with their gains and budgets', () => {
    const scenario = { carriers: 4, relayOffsetsDb: [0, 10, 20, 30, 40, 50] }
    const { system, points } = planOf('per-node', scenario, over('relaysPerCell', 2, 6))
    const [two, six] = points.map((point) => new ProblemSource(system, 1).problem(point, 0))
    expect([two.gains.sr, two.data.relayPowers]).toEqual([six.gains.sr.slice(0, 8), [100, 1000]])
    expect(points[1].key).toBe(planOf('per-node', scenario).points[0].key)
    expect(() => planOf('per-node', {}, over('relaysPerCell', 2, 7))).toThrow('is 7, but the places hold 6 relays')
  })

  it('users and cells keeps each cell’s users in its own region', () => {
    const { points } = planOf('multicell', { weights: [1, 2, 3] }, over('usersPerCell', 2, 10), over('cells', 2, 3))
    expect(points.map(({ size }) => size.destinations)).toEqual([4, 20, 6, 30])
    expect(points[1].scenario.destinations).toMatchObject([
      { x: -90, count: 10 },
      { x: 90, count: 10 }
    ])
    expect(points[1].data.weights).toEqual([1, 2])
  })

  it('users gives the problems of a sweep over their region’s count', () => {
    const keysOf = (path) => planOf('downlink', {}, over(path, 1, 16)).points.map(({ key }) => key)
    expect(keysOf('usersPerCell')).toEqual(keysOf('destinations.0.count'))
  })
})

describe('a sweep point with two nodes on one spot', () => {
  it('is left out with a note', () => {
    const plan = planOf('min-power', {}, over('relays.0.x', 0, 0.5, 1), over('relays.0.y', 0, 1))
    expect(plan.points.map(({ at }) => at)).toEqual([
      [0.5, 0],
      [0, 1],
      [0.5, 1],
      [1, 1]
    ])
    expect(leftOutNote(plan)).toBe(
      '2 sweep points are left out, with two nodes on one spot: Relay x 0 km, Relay y 0 km; Relay x 1 km, Relay y 0 km.'
    )
    expect(leftOutNote(planOf('min-power', {}))).toBeNull()
  })

  it('is refused where no other is left', () => {
    expect(() => planOf('min-power', {}, over('relays.0.x', 0, 1))).toThrow('move them apart')
    expect(() => planOf('min-power', { relays: [{ x: 0, y: 0 }] })).toThrow('move them apart')
  })
})

it('gives each link’s mean SNR at the budget of one subcarrier', () => {
  const meansOf = (...study) => {
    const plan = planOf(...study)
    return linkSnrs(plan, plan.points[0]).map(({ mean }) => Number(mean.toFixed(2)))
  }
  const ends = { relays: [{ x: 10, y: 0 }], destinations: [{ x: 100, y: 0 }] }
  // 35 dBW over 100 subcarriers and −30 dBW of noise is 45 dB at 1 m.
  expect(meansOf('downlink', { ...ends, carriers: 100 })).toEqual([-15, 15, -13.63])
  expect(meansOf('af-pairing', ends)).toEqual([-15, -43.63])
  const cells = {
    sources: [
      { x: 0, y: 0 },
      { x: 0, y: 1e4 }
    ],
    carriers: 10,
    powerDbm: 0
  }
  for (const role in ends) cells[role] = [ends[role][0], { ...ends[role][0], y: 1e4 }]
  expect(meansOf('multicell', cells)).toEqual([0, 30, 1.37])
})
