import { writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { afterEach, expect, it, vi } from 'vitest'
import { Scheduler } from '../../../src-main/batch/slurm/scheduler'
import { scratchFolder } from '../../support/program'

const folder = scratchFolder()
afterEach(() => vi.unstubAllEnvs())

it.skipIf(process.platform === 'win32')(
  'reads each task’s state from its attempts, and asks at most every 5 s',
  async () => {
    const listing = ['0 RUNNING', '0 FAILED', '1 TIMEOUT', '1 COMPLETED', '2 COMPLETED', '2 NODE_FAIL', '3 UNHEARD_OF']
    writeFileSync(join(folder, 'squeue'), `#!/bin/sh\necho '${listing.join('\n')}'\n`, { mode: 0o755 })
    vi.stubEnv('PATH', folder + delimiter + process.env.PATH)
    const scheduler = new Scheduler('relaylab-1')
    const started = performance.now()
    expect([...(await scheduler.states()).values()]).toEqual(['live', 'completed', 'failed', 'live'])
    await scheduler.states()
    // A busy machine only makes this longer.
    expect(performance.now() - started).toBeGreaterThan(4990)
  }
)
