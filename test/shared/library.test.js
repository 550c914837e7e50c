import { describe, expect, it } from 'vitest'
import { audit, generate, solve } from '../../src-shared/library'

const problem = {
  system: 'downlink',
  power: 10,
  weights: [1],
  gains: { sd: [[[1, 3]]], sr: [[[20, 1]]], rd: [[[4, 1]]] }
}
const direct = (k, watts) => ({
  mode: 'direct',
  destination: 0,
  first: k,
  second: k,
  source1: watts,
  source2: watts,
  relays: [0]
})

describe('solve', () => {
  it('gives plain JSON with the problem’s labels, and leaves the problem alone', async () => {
    const given = { ...problem, id: 7 }
    const before = structuredClone(given)
    const result = await solve(given)
    expect(result).toStrictEqual(JSON.parse(JSON.stringify(result)))
    expect(result).toMatchObject({ id: 7, status: 'optimal', objective: audit(problem, result).objective })
    expect(given).toStrictEqual(before)
  })

  it('drops the options of a scheme that is replaced', async () => {
    const named = { ...problem, scheme: 'proposed-subgradient', options: { unheardOf: 1 } }
    await expect(solve(named)).rejects.toThrow('options.unheardOf: is not a known key')
    expect((await solve(named, { scheme: 'proposed' })).status).toBe('optimal')
  })

  it.each([
    [undefined, 'problem: must be one object, not undefined'],
    [[problem], 'problem: must be one object, not a list'],
    [generate('af-power'), 'problem: must be one object, not a list'],
    [JSON.stringify(problem), 'problem: must be one object, not text'],
    [{ ...problem, power: -1 }, 'power: must be a number from 0'],
    [{ ...problem, scheme: 'best' }, 'scheme: "best" is not a scheme of downlink']
  ])('rejects a malformed problem, %#', async (given, message) => {
    await expect(solve(given)).rejects.toMatchObject({ name: 'UserError', message: expect.stringContaining(message) })
  })
})

describe('audit', () => {
  it('scores an allocation from the signal model', () => {
    const { valid, objective, metrics, violations } = audit(problem, [direct(0, 2), direct(1, 3)])
    expect([valid, violations]).toEqual([true, []])
    expect(objective).toBeCloseTo(2 * Math.log(1 + 2) + 2 * Math.log(1 + 9), 12)
    expect(metrics.userRates).toEqual([objective])
  })

  it('gives omitted fields their obvious values', () => {
    const brief = [2, 3].map((watts) => ({ source1: watts, source2: watts }))
    expect(audit(problem, brief)).toEqual(audit(problem, [direct(0, 2), direct(1, 3)]))
  })

  it('gives no objective to one that breaks a constraint, and says by how much', () => {
    expect(audit(problem, [direct(0, 6)])).toMatchObject({ valid: false, objective: null, violations: [{ amount: 2 }] })
    expect(audit(problem, [direct(0, NaN)]).valid).toBe(false)
  })

  it('refuses what is no allocation', () => {
    expect(() => audit(problem)).toThrow('allocation: must be a list of rows')
    expect(() => audit(problem, [{ source1: 'two' }])).toThrow('allocation[0].source1: must be a number')
  })
})

describe('generate', () => {
  const study = { system: 'downlink', scenario: { carriers: 8 }, sweep: [{ parameter: 'powerDbw', values: [0, 10] }] }

  it('goes through the sweep for each realization in turn', () => {
    const problems = [...generate(study, { realizations: 2 })]
    expect(problems.map(({ realization, sweep, power }) => [realization, sweep.powerDbw, power])).toEqual([
      [0, 0, 1],
      [0, 10, 10],
      [1, 0, 1],
      [1, 10, 10]
    ])
    expect(problems[1].gains).toEqual(problems[0].gains)
    expect(problems[2].gains).not.toEqual(problems[0].gains)
    expect(generate(study, { seed: 2 }).next().value.gains).not.toEqual(problems[0].gains)
  })

  it('gives problems that can be changed without touching later ones', () => {
    const problems = generate({ system: 'downlink' })
    problems.next().value.weights.fill(-1)
    expect(problems.next().value.weights).not.toContain(-1)
  })

  it.each([
    [['no-such'], '"no-such" is not a preset'],
    [[study, { scheme: 'best' }], '"best" is not a scheme of downlink'],
    [[study, { realisation: 3 }], 'settings.realisation: is not a known key'],
    [[study, { realizations: 0 }], 'realizations: '],
    [[{ system: 'downlink', channels: 'abc' }], 'channels: are imported']
  ])('refuses at the call, not at the first problem, %#', (args, message) => {
    expect(() => generate(...args)).toThrow(message)
  })
})
