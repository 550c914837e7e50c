import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { ROOT, scratchFolder } from '../support/program'

const clone = scratchFolder()

/** Runs the script in a clone that lacks a package, with a stand-in for npm that warns and then exits. */
function installWith(exitCode, args = [], variables = {}) {
  cpSync(join(ROOT, 'scripts'), join(clone, 'scripts'), { recursive: true })
  writeFileSync(join(clone, 'package.json'), '{ "type": "module" }')
  writeFileSync(join(clone, 'package-lock.json'), '{ "packages": { "node_modules/a": { "version": "1.0.0" } } }')
  mkdirSync(join(clone, 'tools'), { recursive: true })
  const npm = `#!/bin/sh\necho "npm warn EBADENGINE" >&2\necho "ran $1"\nexit ${exitCode}\n`
  writeFileSync(join(clone, 'tools/npm'), npm, { mode: 0o755 })
  const env = { ...variables, PATH: join(clone, 'tools') + delimiter + process.env.PATH }
  return spawnSync(process.execPath, [join(clone, 'scripts/install-missing.js'), ...args], { env, encoding: 'utf8' })
}

describe.skipIf(process.platform === 'win32')('the install before a first start', () => {
  it('prints one line', () => {
    expect(installWith(0)).toMatchObject({ status: 0, stdout: '', stderr: 'Installing dependencies…\n' })
  })

  it.each([
    [{}, 'undefined'],
    [{ HTTPS_PROXY: 'unused' }, 'true'],
    [{ https_proxy: 'unused' }, 'true']
  ])('tells Electron’s installer whether to use a proxy, given %o', (variables, told) => {
    mkdirSync(join(clone, 'node_modules/electron'), { recursive: true })
    const installer =
      "require('node:fs').writeFileSync(__dirname + '/told', String(process.env.ELECTRON_GET_USE_PROXY))"
    writeFileSync(join(clone, 'node_modules/electron/install.js'), installer)
    installWith(0, ['--electron'], { DISPLAY: 'unused', ...variables })
    expect(readFileSync(join(clone, 'node_modules/electron/told'), 'utf8')).toBe(told)
  })

  it('shows all of npm’s output when it fails', () => {
    const { status, stderr } = installWith(3)
    expect(status).toBe(3)
    expect(stderr).toMatch(/npm warn EBADENGINE\nran ci\n[^]*could not be installed/)
  })
})
