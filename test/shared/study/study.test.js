import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { FieldError } from '../../../src-shared/errors'
import { presetStudy, PRESETS } from '../../../src-shared/papers/presets'
import { planStudy } from '../../../src-shared/study/plan'
import { readQuantity } from '../../../src-shared/study/quantity'
import { readStudy, studyFileText } from '../../../src-shared/study/read-study'
import { axisValues, sweepables } from '../../../src-shared/study/sweep'
import { SYSTEMS } from '../../../src-shared/systems/registry'

const plan = (changes, channels = []) => planStudy(readStudy({ system: 'downlink', ...changes }), channels)
const keyOf = (changes) => plan(changes).points[0].key
const along = (parameter, values) => ({ sweep: [{ parameter, values }] })

describe('typed quantities', () => {
  it.each([
    ['35', 'dBW', 35],
    ['-2,5', 'dBW', -2.5],
    ['−3', '', -3],
    ['65 dBm', 'dBW', 35],
    ['100W', 'dBW', 20],
    ['0,1 w', 'dBm', 20],
    ['1 mW', 'dBm', 0],
    ['1e3 km', 'km', 1000],
    ['0,125', '', 0.125]
  ])('%s in %s is %f', (text, unit, value) => expect(readQuantity(text, unit)).toEqual({ value }))

  it.each([
    ['', /needs a number/],
    ['NaN', /not a number/],
    ['1,000', /two ways/],
    ['0 W', /above 0/],
    ['3 MW', /not a power unit/],
    ['1.2.3', /not a/]
  ])('"%s" is refused', (text, fault) => expect(readQuantity(text, 'dBW').fault).toMatch(fault))
})

describe('a study', () => {
  it.each(PRESETS.map(({ preset }) => preset.id))('%s can be planned, and survives its own file', (id) => {
    const study = { ...presetStudy(id), notes: 'a [\n  1\n],\n{\n "b"\n}\n' }
    expect(planStudy(study, []).points.length).toBeGreaterThan(0)
    expect(readStudy(JSON.parse(studyFileText(study)))).toEqual(study)
  })

  it.each(SYSTEMS.map((system) => [system.id, system]))('of %s can sweep each of its numbers', (_, system) => {
    const { scenario } = readStudy({ system: system.id })
    const keyAt = (path, value) => plan({ system: system.id, ...along(path, [value]) }).points[0].key
    for (const { path, value, integer, max } of sweepables(system.parameters, scenario, false)) {
      const [key, index, field] = path.split('.')
      const swept = integer ? value : Math.min(max, Math.round(value) + 0.25) - 0.125
      const entries =
        index &&
        scenario[key].map((place, at) => ([String(at), '*'].includes(index) ? { ...place, [field]: swept } : place))
      const typed = plan({ system: system.id, scenario: { [key]: entries ?? swept } }).points[0].key
      expect(keyAt(path, swept), path).toBe(typed)
      if (!integer) expect(typed, path).not.toBe(plan({ system: system.id }).points[0].key)
    }
  })

  it('reads keys and words in any letter case, and powers in any unit', () => {
    const typed = { System: 'DOWNLINK', SCENARIO: { PowerDBW: '1 W', profile: 'tdl-a' }, Schemes: [' Proposed'] }
    expect(readStudy(typed)).toEqual(readStudy({ system: 'downlink', scenario: { powerDbw: 0, profile: 'TDL-A' } }))
  })

  it.each([
    [{ from: 0.1, to: 0.9, step: 0.2 }, [0.1, 0.3, 0.5, 0.7, 0.9]],
    [{ from: -0.3, to: 0.15, step: 0.1 }, [-0.3, -0.2, -0.1, 0, 0.1]],
    [{ from: 10, to: 3, step: 3 }, [4, 7, 10]],
    [{ values: [3, 0.1 + 0.2] }, [0.3, 3]]
  ])('spells out the axis %j', (axis, values) => expect(axisValues(axis)).toEqual(values))

  it.each([
    [{ scenario: { powerDbw: NaN } }, /scenario.powerDbw: must be a number .* not NaN/],
    [{ scenario: { relays: [{ x: 0, y: 0 }] } }, /scenario.relays: one lies on one of the sources/],
    [{ scenario: { relays: [{ x: 0, y: 1, radius: 2 }] } }, /scenario.relays.0.radius: is not a known key/],
    [{ scenario: { profile: 'custom', tapPowersDb: [0] } }, /scenario.tapPowersDb: lists 1 powers for 3 delays/],
    [
      { scenario: { destinations: [{ shape: 'disc', x: 0, y: 9, radius: 1, count: 1000 }], carriers: 16_000 } },
      /gains in one draw are past the limit/
    ],
    [along('delaySpreadNs', [1]), /sweep.0.parameter: "delaySpreadNs" is not a number that counts/],
    [along('carriers', [8, 8.5]), /sweep.0.values: must be a whole number/],
    [along('powerDbw', [5, '35 dBm']), /sweep.0.values: gives 5 twice/],
    [{ ...along('destinations.0.count', [2, 3]), scenario: { weights: [1, 2] } }, /for 3 users.*at Number of users 3/],
    [{ sweep: [{ parameter: 'powerDbw', from: 0, to: 60, step: 1e-9 }] }, /past the limit of 2,500/],
    [{ sweep: [{ parameter: 'powerDbw', from: 0, to: 60, step: 0 }] }, /sweep.0.step: must be above 0/],
    [
      { sweep: ['relays.*.x', 'relays.1.x'].map((parameter) => ({ parameter, values: [1] })) },
      /same number as the first axis/
    ],
    [{ ...along('powerDbw', [1, 2, 3, 4, 5, 6]), realizations: 1e7 }, /60,000,000 trials, past the limit/],
    [{ schemes: ['fr', 'FR'] }, /schemes.1: "fr" is listed twice/],
    [{ channels: 'abc' }, /channels: this project has no imported channels/]
  ])('refuses %j, naming the field', (changes, message) => expect(() => plan(changes)).toThrow(message))

  it('meets any value in any field with a study or a field error', () => {
    const fields = [
      'name',
      'scenario',
      'sweep',
      'schemes',
      'realizations',
      'precision',
      'figures',
      'scenario.relays',
      'scenario.weights',
      'scenario.carriers'
    ]
    const property = fc.property(fc.constantFrom(...fields), fc.jsonValue({ maxDepth: 3 }), (field, value) => {
      try {
        plan(field.split('.').reduceRight((inner, key) => ({ [key]: inner }), value))
      } catch (error) {
        expect(error).toBeInstanceOf(FieldError)
      }
    })
    fc.assert(property, { seed: 1, numRuns: 600 })
  })
})

describe('a problem’s identity', () => {
  it('follows every setting that counts, and no other', () => {
    const changed = [
      {},
      { seed: 2 },
      { scenario: { carriers: 32 } },
      { scenario: { powerDbw: 1 } },
      { scenario: { decay: 1 } }
    ]
    expect(new Set(changed.map(keyOf)).size).toBe(changed.length)
    expect(keyOf({ name: 'other', realizations: 3, schemes: ['fr'], scenario: { delaySpreadNs: 5 } })).toBe(keyOf({}))
  })

  it('lets powers share their gains, but not positions', () => {
    const channelKeys = (changes) => new Set(plan(changes).points.map(({ channelKey }) => channelKey)).size
    expect([channelKeys(along('powerDbw', [1, 2])), channelKeys(along('relays.0.x', [1, 2]))]).toEqual([1, 2])
  })
})
