// The fixtures were written by the release of format 1, and never change.
import { readFileSync } from 'node:fs'
import { describe, expect, it, onTestFinished } from 'vitest'
import { presetStudy } from '../../../src-shared/papers/presets'
import { optionsKey, problemId } from '../../../src-shared/study/identity'
import { planStudy, workKey } from '../../../src-shared/study/plan'
import { readStudy } from '../../../src-shared/study/read-study'
import { schemeOf, systemOf } from '../../../src-shared/systems/registry'

const released = (name) =>
  readFileSync(new URL(`../../fixtures/released/${name}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))

const keysOf = (study) => {
  const plan = planStudy(study, [])
  return {
    work: workKey(plan),
    firstProblems: plan.points.map(({ key }) => problemId(key, 0)),
    options: study.schemes.map((choice) => optionsKey(plan.system, choice))
  }
}

describe.each(released('presets'))('the released preset $id', ({ id, study, ...keys }) => {
  it('has its keys and problem ids when a project holds it', () => {
    expect(keysOf(readStudy(study))).toEqual(keys)
  })

  it('still asks for all of those trials', () => {
    const { firstProblems, options } = keysOf(presetStudy(id))
    expect(firstProblems).toEqual(expect.arrayContaining(keys.firstProblems))
    expect(options).toEqual(expect.arrayContaining(keys.options))
  })
})

describe.each(released('systems'))('the released system $id', ({ id, parameters, metrics, schemes }) => {
  const system = systemOf(id)
  const keyed = (list = []) => list.filter(({ neutral }) => neutral === undefined).map(({ key }) => key)

  it('gives every later parameter and option a neutral value', () => {
    expect(keyed(system.parameters).sort()).toEqual(parameters.toSorted())
    for (const scheme in schemes)
      expect(keyed(schemeOf(system, scheme).options).sort()).toEqual(schemes[scheme].toSorted())
  })

  it('lists later metrics and schemes after the released ones', () => {
    expect(system.metrics.slice(0, metrics.length).map(({ key }) => key)).toEqual(metrics)
    const ids = Object.keys(schemes)
    expect(system.schemes.slice(0, ids.length).map((scheme) => scheme.id)).toEqual(ids)
  })
})

it('changes a key only where a later setting leaves its neutral value', () => {
  const system = systemOf('downlink')
  const scheme = schemeOf(system, 'proposed')
  const before = { parameters: system.parameters, options: scheme.options }
  const study = (scenario, options) =>
    readStudy({ system: 'downlink', scenario, schemes: [{ scheme: 'proposed', options }] })
  const old = keysOf(study())
  const later = { kind: 'number', key: 'later', group: 'channel', unit: '', min: 0, max: 9, default: 5, neutral: 1 }
  system.parameters = [...before.parameters, later]
  scheme.options = [...before.options, later]
  onTestFinished(() => {
    system.parameters = before.parameters
    scheme.options = before.options
  })

  expect(keysOf(study())).toEqual(old)
  expect(keysOf(study({ later: 1 }, { later: 1 }))).toEqual(old)
  expect(keysOf(study({ later: 5 })).firstProblems).not.toEqual(old.firstProblems)
  expect(keysOf(study({}, { later: 5 })).options).not.toEqual(old.options)
})
