import { extractAll, listPackage } from '@electron/asar'
import Ajv from 'ajv'
import { build, Platform } from 'electron-builder'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { ROOT, scratchFolder } from '../support/program'

const folder = scratchFolder()
const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'))
const config = readJson('electron-builder.json')

describe('the installers’ configuration', () => {
  it('fits electron-builder’s schema, and names an icon and the file type', () => {
    const validate = new Ajv({ strict: false }).compile(readJson('node_modules/app-builder-lib/scheme.json'))
    expect(validate(config) || validate.errors).toBe(true)
    expect(validate({ ...config, nsis: { oneClik: false } })).toBe(false)
    expect([config.linux.target, config.mac.target, config.win.target, config.fileAssociations[0].ext]).toEqual([
      'deb',
      'dmg',
      'nsis',
      'relaylab'
    ])
    expect(readFileSync(join(ROOT, config.icon)).readUInt32BE(16)).toBeGreaterThanOrEqual(512)
  })

  it('signs ad hoc for Apple Silicon, and gives Electron the name of the installed .desktop file', () => {
    // The hardened runtime would refuse the SQLite binary under an ad hoc signature.
    expect(config.mac).toMatchObject({ identity: '-', hardenedRuntime: false })
    expect(readJson('package.json').desktopName).toBe(`${config.linux.executableName}.desktop`)
  })

  // electron-builder packs the app around an empty file in place of Electron; the packed code then runs under Node.
  it.skipIf(process.platform !== 'linux')('packs everything that is needed at run time', async () => {
    const electronDist = join(folder, 'no-electron')
    mkdirSync(join(electronDist, 'resources'), { recursive: true })
    writeFileSync(join(electronDist, 'electron'), '')
    const output = join(folder, 'dist')
    await build({
      projectDir: ROOT,
      targets: Platform.LINUX.createTarget('dir'),
      config: { electronDist, directories: { output } }
    })

    const archive = join(
      output,
      process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
      'resources/app.asar'
    )
    const files = listPackage(archive)
    expect(files).toEqual(
      expect.arrayContaining([
        `/${readJson('package.json').main}`,
        '/out/main/solver.js',
        '/out/preload/preload.cjs',
        '/out/renderer/index.html'
      ])
    )
    expect(files.filter((file) => /^\/(src-|test|node_modules\/(node|electron|vite)\/)/.test(file))).toEqual([])
    expect(existsSync(`${archive}.unpacked/node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`)).toBe(
      true
    )

    extractAll(archive, join(folder, 'app'))
    const run = (...args) =>
      execFileSync(process.execPath, ['app/out/main/cli.js', ...args], { cwd: folder, stdio: 'pipe' })
    run('run', 'multicell-protocols', '--project', 'a.relaylab', '--realizations', '1')
    for (const format of ['html', 'pdf', 'png', 'mat'])
      run('export', 'a.relaylab', '--format', format, '--out', `a.${format}`)
    const packed = Object.keys(readJson('package.json').dependencies).filter((name) =>
      files.includes(`/node_modules/${name}/package.json`)
    )
    expect(packed).toEqual(Object.keys(readJson('package.json').dependencies))
  })
})
