import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { SolverClient } from '../../../src-main/batch/solver-client'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

/** A process that is ready, takes a request and never answers. */
function silentSolver() {
  let listener
  const client = new SolverClient((given) => ((listener = given), { send() {}, kill() {} }), 100)
  listener.message({ type: 'ready' })
  const loss = client.request({ type: 'trials', trials: [] }, () => true).catch(({ message }) => message)
  return { client, listener, loss }
}

it('takes a heartbeat that stops for a frozen process', async () => {
  const { listener, loss } = silentSolver()
  listener.heartbeat()
  vi.advanceTimersByTime(11_000)
  expect(await loss).toContain('stopped responding')
})

it('leaves a process that never had a heartbeat to the trial’s timeout', async () => {
  const { client, loss } = silentSolver()
  vi.advanceTimersByTime(100_000)
  expect(client.isAlive).toBe(true)
  vi.advanceTimersByTime(1000)
  expect(await loss).toContain('still on one trial after 100 s')
})
