import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { expect, it, onTestFinished } from 'vitest'
import { isAlive } from '../support/processes'
import { OUT, scratchFolder } from '../support/program'

const folder = scratchFolder()

// A parent whose solver cannot write to descriptor 1, and is stuck in its work once it has said that it is ready.
const PARENT = `
  const output = require('node:fs').openSync(process.execPath, 'r')
  const child = require('node:child_process').fork('stuck.mjs', { execArgv: [], stdio: ['ignore', output, 'ignore', 'ipc'] })
  child.on('message', () => child.send({}, () => console.log(String(child.pid))))
`
const STUCK = `
  process.on('message', () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0))
  await import('${pathToFileURL(join(OUT, 'main/solver.js'))}')
`

it.skipIf(process.platform !== 'linux')(
  'a solver whose heartbeat never works lives as long as its parent',
  async () => {
    writeFileSync(join(folder, 'stuck.mjs'), STUCK)
    const parent = spawn(process.execPath, ['-e', PARENT], { cwd: folder })
    const solver = Number(await once(parent.stdout, 'data'))
    onTestFinished(() => [parent.pid, solver].filter(isAlive).forEach((pid) => process.kill(pid, 'SIGKILL')))
    // Several beats fail in this time.
    await setTimeout(1000)
    expect(isAlive(solver)).toBe(true)
    parent.kill('SIGKILL')
    await expect.poll(() => isAlive(solver)).toBe(false)
  }
)
