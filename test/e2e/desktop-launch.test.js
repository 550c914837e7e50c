import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, vi } from 'vitest'
import { runDesktop } from '../../src-main/hosts/cli/desktop'
import { scratchFolder } from '../support/program'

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
    const outcome = await runDesktop(folder, join(folder, 'a b.relaylab'), new AbortController().signal)
    expect(outcome).toEqual(reason && expect.stringMatching(reason))
  })
})
