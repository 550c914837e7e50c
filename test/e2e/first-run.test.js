import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { ROOT, scratchFolder } from '../support/program'

const clone = scratchFolder()

/** Runs the script in a clone that lacks a package, with a stand-in for npm that warns and then exits. */
function installWith(exitCode) {
  cpSync(join(ROOT, 'scripts'), join(clone, 'scripts'), { recursive: true })
  writeFileSync(join(clone, 'package.json'), '{ "type": "module" }')
  writeFileSync(join(clone, 'package-lock.json'), '{ "packages": { "node_modules/a": { "version": "1.0.0" } } }')
  mkdirSync(join(clone, 'tools'), { recursive: true })
  const npm = `#!/bin/sh\necho "npm warn EBADENGINE" >&2\necho "ran $1"\nexit ${exitCode}\n`
  writeFileSync(join(clone, 'tools/npm'), npm, { mode: 0o755 })
  const env = { ...process.env, PATH: join(clone, 'tools') + delimiter + process.env.PATH }
  return spawnSync(process.execPath, [join(clone, 'scripts/install-missing.js')], { env, encoding: 'utf8' })
}

describe.skipIf(process.platform === 'win32')('the install before a first start', () => {
  it('prints one line', () => {
    expect(installWith(0)).toMatchObject({ status: 0, stdout: '', stderr: 'Installing dependencies…\n' })
  })

  it('shows all of npm’s output when it fails', () => {
    const { status, stderr } = installWith(3)
    expect(status).toBe(3)
    expect(stderr).toMatch(/npm warn EBADENGINE\nran ci\n[^]*could not be installed/)
  })
})
