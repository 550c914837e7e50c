import { expect, it, onTestFinished, vi } from 'vitest'
import { defaultSettings } from '../../../src-shared/parameters'
import { systemOf } from '../../../src-shared/systems/registry'
import { SharedWork } from '../../../src-shared/systems/shared-work'
import { solveAndAudit } from '../../../src-shared/systems/solve'
import { drawProblem } from '../../support/problems'

const downlink = systemOf('downlink')

it.each(downlink.schemes.filter(({ id }) => id !== 'subgradient'))('changes no result of $id', (scheme) => {
  const shared = new SharedWork()
  const options = defaultSettings(scheme.options ?? [])
  for (const realization of [0, 1]) {
    const drawn = drawProblem(downlink, { carriers: 12 }, realization)
    const unequal = drawn.data.weights.map((_, user) => 1 + user)
    for (const change of [{ power: 1 }, { power: 1e5 }, { weights: unequal }, { weights: unequal, power: 3 }]) {
      const problem = { ...drawn, data: { ...drawn.data, ...change } }
      const alone = solveAndAudit(downlink, scheme, problem, options)
      expect(solveAndAudit(downlink, scheme, problem, options, shared)).toEqual({
        ...alone,
        seconds: expect.any(Number)
      })
    }
  }
})

it('does the work once, and charges every trial for it', () => {
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now)
  onTestFinished(() => clock.mockRestore())
  const work = vi.fn(() => (now += 2000))
  const solve = ({ gains }, _, shared) => (shared.reuse([gains], work), { status: 'infeasible', allocation: [] })
  const [problem, shared] = [drawProblem(downlink, { carriers: 8 }, 0), new SharedWork()]
  const seconds = [1, 2, 3].map(() => solveAndAudit(downlink, { rules: {}, solve }, problem, {}, shared).seconds)
  expect([seconds, work.mock.calls.length]).toEqual([[2, 2, 2], 1])
})
