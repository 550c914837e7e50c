import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, vi } from 'vitest'
import { runDesktop } from '../../src-main/hosts/cli/desktop'
import { relaylab, scratchFolder } from '../support/program'

const folder = scratchFolder()
const electron = join(folder, 'node_modules/electron')

describe.skipIf(process.platform === 'win32')('starting the desktop app, with a script for a binary', () => {
  it.each([
    [null, /the Electron binary is not installed/],
    ['echo "FATAL: The SUID sandbox helper binary was found" >&2; exit 133', /forbids the sandbox/],
    ['echo "libgtk-3.so.0: cannot open shared object file" >&2; exit 127', /stopped at once \(libgtk-3/],
    ['test "$2" = "$1/a b.relaylab"', null]
  ])('%s', async (script, reason) => {
    vi.stubEnv('DISPLAY', 'unused')
    mkdirSync(join(electron, 'dist'), { recursive: true })
    writeFileSync(join(electron, 'package.json'), '{}')
    writeFileSync(join(electron, 'path.txt'), 'script')
    if (script) writeFileSync(join(electron, 'dist/script'), `#!/bin/sh\n${script}\n`, { mode: 0o755 })
    const outcome = await runDesktop(folder, [join(folder, 'a b.relaylab')], new AbortController().signal)
    expect(outcome).toEqual(reason && expect.stringMatching(reason))
  })

  it('does not take a failed self-test for an Electron that cannot start', async () => {
    writeFileSync(join(electron, 'dist/script'), '#!/bin/sh\ntest "$2" = --self-test && exit 3\n')
    const outcome = await runDesktop(folder, ['--self-test'])
    const { exitCode } = process
    process.exitCode = undefined
    expect([outcome, exitCode]).toEqual([null, 1])
  })
})

it.skipIf(process.platform !== 'linux')('with no display, --self-test tests the command line and says so', () => {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', TMPDIR: folder }
  const { status, stdout, stderr } = relaylab(folder, ['--self-test'], { env })
  expect([status, stderr]).toEqual([0, expect.stringContaining('The desktop app is not tested')])
  expect(stdout).toMatch(/with a heartbeat\n(ok {6}.*\n){7}The self-test passed.\n$/)
  expect(readdirSync(folder).filter((name) => name.includes('self-test'))).toEqual([])
})
