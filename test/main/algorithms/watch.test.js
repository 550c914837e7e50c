import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished, vi } from 'vitest'
import { allow } from '../../../src-main/algorithms/user-settings'
import { AlgorithmWatch } from '../../../src-main/algorithms/watch'
import { scratchFolder } from '../../support/program'

const folder = scratchFolder()

it('leaves code that it cannot read alone, until one of its files changes', () => {
  vi.useFakeTimers()
  vi.stubEnv('RELAYLAB_CONFIG_DIR', folder)
  // Each reading of the source decodes it.
  const decode = vi.spyOn(TextDecoder.prototype, 'decode')
  const changed = vi.fn()
  const watch = new AlgorithmWatch(changed)
  onTestFinished(() => {
    watch.stop()
    decode.mockRestore()
    vi.unstubAllEnvs()
    vi.useRealTimers()
  })
  const file = join(folder, 'mine.py')
  writeFileSync(file, 'FILES = ["weights.bin"]\n')
  allow(file)
  const study = { schemes: [{ name: 'mine', algorithm: { file, version: null } }] }
  const state = () => watch.mark(study, [{ name: 'mine' }])[0].code.state

  expect(state()).toBe('unreadable')
  vi.advanceTimersByTime(10_000)
  expect([decode.mock.calls.length, changed.mock.calls.length]).toEqual([2, 0])

  writeFileSync(join(folder, 'weights.bin'), '')
  vi.advanceTimersByTime(1000)
  expect([changed.mock.calls.length, state()]).toEqual([1, 'changed'])
})
