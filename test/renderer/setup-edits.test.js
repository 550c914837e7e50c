import { describe, expect, it } from 'vitest'
import { mapItems, placeParameters, pulled } from '../../src-renderer/components/map/map-items'
import { placeTags } from '../../src-renderer/components/map/map-tags'
import { fitView, ticks, toPixels } from '../../src-renderer/components/map/map-view'
import { fieldLabel } from '../../src-renderer/views/setup/fields/field-label'
import { reshaped, withoutPlace, withPlaceAdded } from '../../src-renderer/views/setup/network/place-edits'
import { asList, asRange, startingAxis } from '../../src-renderer/views/setup/sweep/axis-edits'
import { presetStudy } from '../../src-shared/papers/presets'
import { point } from '../../src-shared/parameters'
import { readStudy } from '../../src-shared/study/read-study'
import { axisValues, sweepables } from '../../src-shared/study/sweep'
import { systemOf, SYSTEMS } from '../../src-shared/systems/registry'

const study = presetStudy('downlink-power')
const over = (parameter) => ({ parameter, values: [1, 2, 3] })

describe('an axis', () => {
  it.each(SYSTEMS)('starts readable and with several points, for every number of $id', ({ id, parameters }) => {
    const { scenario } = readStudy({ system: id })
    for (const number of sweepables(parameters, scenario, false)) {
      const { sweep } = readStudy({ system: id, sweep: [startingAxis(number, scenario)] })
      expect(axisValues(sweep[0]).length, number.path).toBeGreaterThan(1)
    }
  })

  it('keeps its points and label between a range and a list', () => {
    const range = { parameter: 'relays.0.x', label: 'Position', from: 0.1, to: 0.9, step: 0.1 }
    expect(asList(range).values).toEqual([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9])
    expect(asRange(asList(range), false)).toEqual(range)
    expect(asRange({ parameter: 'carriers', values: [16, 32, 64, 128] }, true)).toMatchObject({ from: 16, step: 37 })
  })
})

describe('a place', () => {
  it('takes its own axes with it, and leaves the others on their nodes', () => {
    const sweep = ['relays.0.x', 'relays.1.x', 'relays.2.y', 'relays.*.y', 'destinations.0.x'].map(over)
    const after = withoutPlace({ ...study, sweep }, 'relays', 1)
    expect(after.scenario.relays.map(({ x }) => x)).toEqual([-15, 5, 15])
    expect(after.sweep).toEqual(['relays.0.x', 'relays.1.y', 'relays.*.y', 'destinations.0.x'].map(over))
  })

  it('is added on no other node', () => {
    const scenario = { sources: [point(0, 0)], relays: [point(9, 0)], destinations: [point(10, 0)] }
    expect(withPlaceAdded(scenario, 'relays')).toEqual([point(9, 0), point(11, 0)])
  })

  it('keeps its centre, size and count in another shape', () => {
    const [box] = study.scenario.destinations
    const disc = reshaped(box, 'disc', study.scenario)
    expect(disc).toEqual({ shape: 'disc', x: 0, y: -20, radius: 10, count: 8 })
    expect(reshaped(disc, 'box', study.scenario)).toEqual(box)
  })
})

describe('the map', () => {
  const relays = placeParameters(systemOf('downlink')).find(({ key }) => key === 'relays')

  it('numbers nodes through their regions', () => {
    const places = [point(0, 0), { shape: 'disc', x: 1, y: 1, radius: 1, count: 3 }, point(2, 2)]
    expect(mapItems(relays, places, []).map(({ tag }) => tag)).toEqual(['R1', 'R2–4', 'R5'])
  })

  it('puts a tag beside its node where another node is just above', () => {
    const view = { width: 200, height: 200, centre: [0, 0], scale: 1 }
    const [upper, lower] = placeTags(mapItems(relays, [point(0, 25), point(0, 0)], []), view)
    expect(upper).toMatchObject({ text: 'R1', at: [100, 59] })
    expect(lower).toMatchObject({ text: 'R2', at: [83, 100] })
  })

  it('moves to round values, and leaves a swept or untouched coordinate alone', () => {
    const [free] = mapItems(relays, [point(0.123, 0.456)], [])
    expect(pulled(free, 'move', [0.2, 0], 0.1)).toEqual({ x: 0.3 })
    const [swept] = mapItems(relays, [point(0, 0)], [over('relays.*.x')])
    expect(pulled(swept, 'move', [1, 1], 0.1)).toEqual({ y: 1 })
  })

  it.each([
    [
      [
        [0, 0],
        [1e-6, 0]
      ]
    ],
    [
      [
        [-1e9, 5],
        [1e9, 7]
      ]
    ],
    [[[3, 3]]]
  ])('shows all of %j, with a few ticks', (points) => {
    const view = fitView(points, 400, 300)
    for (const [x, y] of points.map((at) => toPixels(view, at)))
      expect(Math.min(x, y, 400 - x, 300 - y)).toBeGreaterThan(30)
    expect(ticks(view, 0).length).toBeGreaterThan(2)
    expect(ticks(view, 0).length).toBeLessThan(11)
  })

  it('holds still until a node nears its edge', () => {
    const view = fitView(
      [
        [0, 0],
        [10, 10]
      ],
      400,
      300
    )
    expect(
      fitView(
        [
          [0, 0],
          [9, 8]
        ],
        400,
        300,
        view
      )
    ).toBe(view)
    expect(
      fitView(
        [
          [0, 0],
          [10, 12]
        ],
        400,
        300,
        view
      ).scale
    ).toBeLessThan(view.scale)
  })
})

it('calls a faulty field what the form calls it', () => {
  const fields = [
    'scenario.relays.1.x',
    'scenario.weights.3',
    'scenario',
    'sweep.1.step',
    'schemes.1',
    'precision.most',
    ''
  ]
  expect(fields.map((field) => fieldLabel(study, field))).toEqual([
    'Relay 2 x',
    'Weights',
    'Network',
    'Sweep axis 2',
    'Reference',
    'Precision target',
    ''
  ])
})
