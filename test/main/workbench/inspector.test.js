import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { Project } from '../../../src-main/project/project'
import { seriesKey } from '../../../src-main/project/stored-results'
import { inspectorHandlers } from '../../../src-main/workbench/handlers/inspector'
import { figureSchema } from '../../../src-shared/figures/figure'
import { panelsFor } from '../../../src-shared/figures/replay/panels'
import { readStudy } from '../../../src-shared/study/read-study'
import { trialOf } from '../../../src-shared/study/summary'
import { schemeOf, systemOf, SYSTEMS } from '../../../src-shared/systems/registry'
import { auditImported, solveAndAudit } from '../../../src-shared/systems/solve'
import { scratchFolder } from '../../support/program'

const project = new Project(join(scratchFolder(), 'replays.relaylab'), 'create')
afterAll(() => project.close())

const solver = {
  calls: 0,
  async solve(systemId, { scheme: id, options }, problem) {
    solver.calls++
    const system = systemOf(systemId)
    await schemeOf(system, id).prepare?.()
    return solveAndAudit(system, schemeOf(system, id), problem, options)
  },
  solveTrial: (_, { plan, choice, problem }) => solver.solve(plan.system.id, choice, problem)
}

let seed = 0

/** A study of one point, with a seed of its own so that it shares no trials. */
function addStudy(file) {
  const study = readStudy({ system: 'downlink', scenario: { carriers: 8 }, realizations: 2, seed: ++seed, ...file })
  const { id, plan } = project.studies.add(study)
  const [first] = study.schemes
  const problem = project.problems(plan).problem(plan.points[0], 0)
  const defaults = { id, at: [], realization: 0, schemes: [first.name], changes: {}, panel: 'audit' }
  return {
    id,
    plan,
    problem,
    solve: () => solver.solve(study.system, first, problem),
    store(result, { kept, version } = {}) {
      const key = seriesKey(plan, 0, first)
      project.trials.add([{ key: { ...key, version: version ?? key.version }, trial: trialOf(result, 0), kept }])
    },
    replay: (input) =>
      inspectorHandlers.replay(
        { ...defaults, focus: { cell: 0, user: 0, stretch: 0 }, ...input },
        { session: { project, replayers: [solver] } }
      )
  }
}

const total = ({ curves }) => curves.flatMap(({ data }) => data).reduce((sum, { y }) => sum + y, 0)
const wattsIn = (figure) =>
  total(figure) / 1000 ** ['W', 'mW', 'µW', 'nW', 'pW'].indexOf(/\((.*)\)/.exec(figure.y.label)[1])

describe('a replay', () => {
  it.each(SYSTEMS.map(({ id }) => id))(
    'of %s matches its trial, and its panels add up to the audit',
    async (system) => {
      const study = addStudy({ system })
      const result = await study.solve()
      study.store(result)
      const { size } = study.plan.points[0]
      let watts = 0
      for (let cell = 0; cell < size.sources; cell++) {
        for (const panel of panelsFor(study.plan.system, size, [])) {
          const { reports, figures } = await study.replay({ panel, focus: { cell, user: 99, stretch: 99 } })
          expect(reports).toMatchObject([
            { objective: result.objective, check: { outcome: 'matches' }, violations: [] }
          ])
          for (const figure of figures.flat()) expect(figureSchema.safeParse(figure).error).toBeUndefined()
          if (panel === 'power') watts += wattsIn(figures[0][0])
        }
      }
      const powers = result.allocation.flatMap(({ source1, source2, relays }) => [source1, source2, ...relays])
      expect(watts / powers.reduce((sum, power) => sum + power)).toBeCloseTo(1, 9)
    }
  )

  it('solves a draw that was never run, and says so', async () => {
    const [report] = (await addStudy().replay()).reports
    expect(report).toMatchObject({ status: 'optimal', check: { text: expect.stringMatching(/has not been run/) } })
  })

  it('says when it differs from a result of another solver version', async () => {
    const study = addStudy()
    study.store({ ...(await study.solve()), objective: 1.5 }, { version: 99 })
    const [{ check }] = (await study.replay()).reports
    expect(check).toEqual({ outcome: 'differs', text: expect.stringMatching(/1\.5 nats.*another solver version/) })
  })

  it('audits a kept allocation in place of solving, and solves once for all panels', async () => {
    const study = addStudy()
    const result = await study.solve()
    study.store(result, { kept: { allocation: result.allocation } })
    solver.calls = 0
    expect((await study.replay()).reports[0].check.text).toMatch(/^Audited again, it matches/)
    expect(solver.calls).toBe(0)
    for (const panel of ['power', 'modes']) await study.replay({ panel, realization: 1 })
    expect(solver.calls).toBe(1)
  })

  it('gives two schemes one range and one legend', async () => {
    const schemes = ['fr', 'direct']
    const [[relayed], [direct]] = (await addStudy({ schemes }).replay({ schemes, panel: 'power' })).figures
    expect(relayed.y).toEqual({ ...direct.y, min: 0, max: expect.any(Number) })
    expect(relayed.curves.map(({ name }) => name)).toEqual(direct.curves.map(({ name }) => name))
  })

  it('keeps to the relays and users in use where there are many', async () => {
    const region = (y, count) => [{ shape: 'disc', x: 0, y, radius: 5, count }]
    const scenario = { carriers: 8, relays: region(-8, 20), destinations: region(-20, 30) }
    const study = addStudy({ schemes: ['fr'], scenario })
    const used = (await study.solve()).allocation.flatMap(({ destination, relays }) => [
      `User ${destination + 1}`,
      ...relays.flatMap((watts, relay) => (watts > 0 ? `Relay ${relay + 1}` : []))
    ])
    const [[{ y, curves }]] = (await study.replay({ panel: 'modes' })).figures
    expect(curves.flatMap(({ data }) => data.map((datum) => y.categories[datum.y])).sort()).toEqual(used.sort())
    expect(new Set(y.categories)).toEqual(new Set(used))
  })

  it('joins each subcarrier to its partner', async () => {
    const study = addStudy({ system: 'af-pairing' })
    const [[{ curves }]] = (await study.replay({ panel: 'pairing' })).figures
    const drawn = curves.flatMap(({ data }) =>
      data.flatMap(({ x, y }, index) => (y === 1 ? `${x}-${data[index + 1].x}` : []))
    )
    const used = (await study.solve()).allocation.filter(({ source1 }) => source1 > 0)
    expect(drawn.sort()).toEqual(used.map(({ first, second }) => `${first + 1}-${second + 1}`).sort())
  })

  it.each([
    [{ realization: 2 }, /only 2 realizations/],
    [{ at: [7] }, /no such sweep point/],
    [{ schemes: ['gone'] }, /no scheme "gone"/],
    [{ changes: { powerDbw: 999 } }, /scenario\.powerDbw: must be/],
    [{ changes: { relays: [{ x: 0, y: 0 }] } }, /move them apart/]
  ])('refuses %j', (input, message) => expect(addStudy().replay(input)).rejects.toThrow(message))
})

describe('a what-if', () => {
  it('is what a study with that setting gives on the same draw, and stores nothing', async () => {
    const study = addStudy()
    const twin = addStudy({ seed: study.plan.study.seed, scenario: { carriers: 8, powerDbw: 20 } })
    const { isWhatIf, reports } = await study.replay({ changes: { powerDbw: 20 } })
    expect([isWhatIf, reports[0].objective]).toEqual([true, (await twin.solve()).objective])
    expect(project.results(twin.id).trials(0, 'proposed')).toEqual([])
    expect((await study.replay({ changes: { powerDbw: 35 } })).isWhatIf).toBe(false)
  })

  it('moves a node of a hexagonal layout', async () => {
    const scenario = { layout: 'hexagonal', cells: 3, usersPerCell: 2, carriers: 8 }
    const study = addStudy({ system: 'multicell', schemes: ['hse-uniform'], scenario })
    const relays = study.plan.points[0].scenario.relays.map((place) => ({ ...place, x: place.x + 20 }))
    const links = async (changes) => (await study.replay({ panel: 'gains', changes })).figures[0][0].curves
    const [[direct, firstHop], [sameDirect, movedHop]] = [await links({}), await links({ relays })]
    expect(sameDirect).toEqual(direct)
    expect(movedHop).not.toEqual(firstHop)
  })

  it('keeps the fading when a relay moves', async () => {
    const study = addStudy({ system: 'min-power' })
    const firstHop = async (changes) =>
      (await study.replay({ panel: 'gains', changes })).figures[0][0].curves.find(({ name }) => name === 'S → R').data
    const [before, after] = [await firstHop({}), await firstHop({ relays: [{ x: 0.25, y: 0 }] })]
    // Half the distance at exponent 3.
    expect(after.map(({ y }) => y)).toEqual(before.map(({ y }) => expect.closeTo(y + 30 * Math.log10(2), 9)))
  })
})

describe('a what-if on options', () => {
  const schemes = ['optimal', 'dual-subgradient']
  const perNode = () => addStudy({ system: 'per-node', schemes })

  it('changes only the scheme that it names', async () => {
    const options = { 'dual-subgradient': { iterationLimit: 7 } }
    const { reports } = await perNode().replay({ schemes, options })
    expect(reports).toMatchObject([{ isWhatIf: false }, { isWhatIf: true, metrics: { iterations: 7 } }])
  })

  it('solves again where the allocation was kept, and refuses a bad value by name', async () => {
    const study = perNode()
    const result = await study.solve()
    study.store(result, { kept: { allocation: [] } })
    const tried = (nodeLimit) => study.replay({ options: { optimal: { nodeLimit } } })
    expect((await tried(1999)).reports[0].objective).toBe(result.objective)
    await expect(tried(0)).rejects.toThrow(/options\.nodeLimit: must be/)
  })
})

describe('units', () => {
  it('make the bars of the rates add up to the spectral efficiency', async () => {
    const study = addStudy({ system: 'per-node', units: { rate: 'bit/s/Hz' } })
    const { reports, figures } = await study.replay({ panel: 'rates' })
    expect(figures[0][0].y.label).toBe('Rate (bit/s/Hz)')
    expect(total(figures[0][0])).toBeCloseTo(reports[0].objective / 16, 12)
    const [[inMbit]] = (await study.replay({ panel: 'rates', units: { rate: 'Mbit/s' } })).figures
    expect(total(inMbit)).toBeCloseTo((reports[0].objective / 2) * 0.015, 12)
  })
})

describe('imperfect channel knowledge', () => {
  const changes = { csiCorrelation: 0.9 }

  it('lays the estimate over the channel that perfect knowledge shows', async () => {
    const study = addStudy()
    const curves = async (input) => {
      const [[figure]] = (
        await study.replay({ panel: 'gains', focus: { cell: 0, user: 1, relay: 2, stretch: 0 }, ...input })
      ).figures
      return Object.fromEntries(figure.curves.map(({ name, data }) => [name, data]))
    }
    const [perfect, estimated] = [await curves({}), await curves({ changes })]
    const links = ['S → U2', 'S → R3', 'R3 → U2']
    expect(Object.keys(estimated)).toEqual(links.flatMap((link) => [link, `${link}, estimate`]))
    for (const link of links) {
      expect(estimated[link]).toEqual(perfect[link].map(({ x, y }) => ({ x, y: expect.closeTo(y, 9) })))
      expect(estimated[`${link}, estimate`]).not.toEqual(perfect[link])
    }
  })

  it('marks the subcarriers on which the true gain is below the estimate', async () => {
    const study = addStudy({ system: 'per-node', schemes: ['direct'], scenario: { carriers: 32, powerDbw: 60 } })
    const chart = async (panel) => (await study.replay({ panel, changes })).figures[0][0].curves
    const [actual, estimate] = await chart('gains')
    const weaker = actual.data.filter(({ y }, k) => y < estimate.data[k].y).map(({ x }) => x)
    expect(weaker.length).toBeGreaterThan(0)
    for (const panel of ['rates', 'modes']) {
      expect((await chart(panel)).find(({ id }) => id === 'lost').data.map(({ x }) => x)).toEqual(weaker)
    }
    expect((await study.replay({ changes })).reports[0].delivery.symbolOutage).toBe(weaker.length / 32)
  })

  it('has no bound to certify', async () => {
    const { reports, certificationFaults } = await addStudy().replay({ changes, certify: true })
    expect([reports[0].bound, reports[0].canCertify, certificationFaults.length]).toEqual([null, false, 1])
  })
})

describe('certifying a draw', () => {
  it.each([
    ['per-node', 'heuristic', 'single-relay', 'Single relay'],
    ['per-node', 'dual-subgradient', 'optimal', 'Optimal'],
    ['af-pairing', 'equal-power', 'optimal', 'Optimal']
  ])('of %s measures %s against %s', async (system, scheme, certifier, boundFrom) => {
    const study = addStudy({ system, schemes: [scheme] })
    expect((await study.replay()).reports).toMatchObject([{ canCertify: true, boundFrom: null }])
    const { bound } = await addStudy({ system, schemes: [certifier], seed: study.plan.study.seed }).solve()
    expect((await study.replay({ certify: true })).reports).toMatchObject([{ canCertify: false, boundFrom, bound }])
  })

  it('is not offered for a scheme that proves its own protocol', async () => {
    expect((await addStudy().replay()).reports[0].canCertify).toBe(false)
  })
})

it('does not run a stranger’s algorithm, and still shows the scheme beside it', async () => {
  const algorithm = { file: '/elsewhere/theirs.py', version: 'a'.repeat(20) }
  const study = addStudy({ schemes: [{ algorithm }, 'proposed'] })
  study.store({ status: 'feasible', objective: 1.5, bound: null, seconds: 1, metrics: {} })
  solver.calls = 0
  const { reports } = await study.replay({ schemes: ['theirs', 'proposed'] })
  expect(reports).toMatchObject([
    { objective: 1.5, check: { text: expect.stringMatching(/stored result: theirs\.py is not allowed to run/) } },
    { status: 'optimal' }
  ])
  expect(solver.calls).toBe(1)
})

it('draws every scheme’s objective on one plot, ending at its result', async () => {
  const schemes = ['iterative', 'heuristic', 'direct']
  const study = addStudy({ system: 'per-node', schemes, scenario: { carriers: 32 } })
  const [[{ curves }]] = (await study.replay({ panel: 'objectives' })).figures
  expect(curves.map(({ id }) => id)).toEqual(schemes)
  for (const { id, data } of curves) {
    expect(data.at(-1).y).toBeCloseTo((await study.replay({ schemes: [id] })).reports[0].objective, 9)
  }
})

it('numbers a recorded start 0, and the first iteration 1', async () => {
  const schemes = ['dual-subgradient', 'iterative']
  const study = addStudy({ system: 'per-node', schemes, scenario: { carriers: 32 } })
  const { figures } = await study.replay({ schemes, panel: 'convergence' })
  expect(figures.map(([{ curves }]) => curves[0].data[0].x)).toEqual([0, 1])
})

it('begins a multi-cell trace that the first release kept at round 0', async () => {
  const study = addStudy({ system: 'multicell', schemes: ['hse-dr'], scenario: { carriers: 16 } })
  const result = await study.solve()
  const traces = result.traces.map(({ label, unit, step, values }) => ({ label, unit, step, values }))
  study.store(result, { kept: { allocation: result.allocation, traces } })
  const [[{ curves }]] = (await study.replay({ panel: 'objectives' })).figures
  expect(curves[0].data[0]).toEqual({ x: 0, y: expect.closeTo(result.metrics.startObjective, 9) })
})

it('shows where each downlink user is better direct, and better relayed', async () => {
  const study = addStudy({ scenario: { carriers: 16, powerDbw: 20 } })
  const [[, direct, relayed, betterDirect, betterRelayed]] = (await study.replay({ panel: 'gains' })).figures
  const marked = ({ curves }, x, user) => curves[0].data.some((mark) => mark.x === x && mark.y === user + 1)
  const rates = (user, k) => {
    const [sd, gain] = [direct, relayed].map(({ curves }) => 10 ** (curves[user].data[k].y / 10))
    return { sd, gain, isRelayedAtBudget: Math.log1p(100 * gain) >= 2 * Math.log1p(50 * sd) }
  }
  direct.curves.forEach(({ data }, user) =>
    data.forEach(({ x }, k) => {
      const { sd, gain, isRelayedAtBudget } = rates(user, k)
      expect([marked(betterDirect, x, user), marked(betterRelayed, x, user)]).toEqual([gain <= sd, isRelayedAtBudget])
    })
  )
  expect(betterRelayed.curves[0].data.length).toBeGreaterThan(0)
})

it('draws dual functions whose minima are the rates, under the maximum over all pairings', async () => {
  const schemes = ['optimal', 'fixed-pairing']
  const { reports, figures } = await addStudy({ system: 'af-pairing', schemes }).replay({ schemes, panel: 'dual' })
  const data = Object.fromEntries(figures[0][0].curves.map(({ id, data }) => [id, data]))
  schemes.forEach((scheme, side) => {
    const [minimum] = data[`${scheme} minimum`]
    expect(minimum.y).toBeCloseTo(reports[side].objective, 9)
    data[scheme].forEach(({ y }, at) => {
      expect(y).toBeGreaterThanOrEqual(minimum.y - 1e-9)
      expect(y).toBeLessThanOrEqual(data['all pairings'][at].y + 1e-9)
    })
  })
})

it('marks the dual bound where it leaves a gap, and only there', async () => {
  async function dualAt(carrierPowerDbw) {
    const schemes = ['optimal', 'fixed-pairing']
    const study = addStudy({ system: 'af-pairing', schemes, seed: 452, scenario: { carriers: 2, carrierPowerDbw } })
    const [[{ curves, notes }]] = (await study.replay({ schemes, panel: 'dual' })).figures
    return { bound: curves.find(({ id }) => id === 'bound')?.data[0], note: notes[1] }
  }
  expect(await dualAt(-3)).toEqual({ bound: undefined, note: expect.stringContaining('no duality gap') })
  expect(await dualAt(-1)).toEqual({
    bound: { x: expect.closeTo(0.47775, 5), y: expect.closeTo(1.41186, 5) },
    note: 'The highest lies 1.2% under the dual bound.'
  })
})

it('puts the second symbol of a direct pair on its own subcarrier and user', async () => {
  const study = addStudy({ schemes: ['paired'], scenario: { carriers: 16, powerDbw: 60 } })
  const { allocation } = await study.solve()
  const direct = allocation.filter(({ source2 }) => source2 > 0)
  const [[, { y, curves }]] = (await study.replay({ panel: 'modes' })).figures
  expect(direct.length).toBeGreaterThan(0)
  expect(curves[0].data.map((mark) => [mark.x, y.categories[mark.y]])).toEqual(
    direct.map(({ second, destination, destination2 = destination }) => [second + 1, `User ${destination2 + 1}`])
  )
})

describe('an imported scheme', () => {
  async function withImported(change) {
    const study = addStudy()
    const optimum = await study.solve()
    study.store(optimum)
    const result = auditImported(study.plan.system, study.problem, optimum.allocation.map(change))
    await project.addImported(study.id, 'mine', [{ point: 0, realization: 0, result }])
    return { optimum, replay: (input) => study.replay({ schemes: ['mine'], panel: 'power', ...input }) }
  }

  it('is measured against the stored bound, and has nothing on a draw that it does not cover', async () => {
    const { optimum, replay } = await withImported((row) => ({ ...row, source1: row.source1 / 2 }))
    const [report] = (await replay()).reports
    expect(report).toMatchObject({ bound: optimum.bound, boundFrom: 'Proposed', check: { outcome: 'matches' } })
    expect(report.gap).toBeCloseTo(1 - report.objective / optimum.bound, 12)
    expect(await replay({ realization: 1 })).toMatchObject({ reports: [{ status: null }], figures: [[]] })
    expect((await replay({ changes: { powerDbw: 40 } })).reports[0].bound).toBeNull()
  })

  it('shows a broken budget with its amount, and draws no malformed rows', async () => {
    const over = await withImported((row) => ({ ...row, source1: row.source1 + 10 }))
    expect((await over.replay()).reports).toMatchObject([
      {
        status: 'invalid',
        objective: null,
        violations: [{ constraint: 'the total power', amount: expect.closeTo(80) }]
      }
    ])
    const malformed = await withImported((row) => ({ ...row, relays: [] }))
    expect(await malformed.replay()).toMatchObject({ reports: [{ violationCount: 8 }], figures: [[]] })
  })
})

it('orders the realizations again when a trial arrives', async () => {
  const study = addStudy()
  const input = {
    id: study.id,
    at: [],
    schemes: ['proposed'],
    status: 'optimal',
    sort: 'first',
    isDescending: true,
    page: 0
  }
  const count = () => inspectorHandlers.listRealizations(input, { session: { project } }).total
  expect(count()).toBe(0)
  study.store(await study.solve())
  expect(count()).toBe(1)
})
