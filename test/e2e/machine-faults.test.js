import Database from 'better-sqlite3'
import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { constants } from 'node:os'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { projectError } from '../../src-main/project/faults'
import { findProgram } from '../support/find-browser'
import { relaylab, ROOT, scratchFolder } from '../support/program'

const folder = scratchFolder()

describe.skipIf(process.platform !== 'linux')('a machine that cannot hold a project', () => {
  function loadFault(change) {
    const binary = readFileSync(
      join(ROOT, `node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`),
      'latin1'
    )
    const nativeBinding = join(folder, 'prebuilds', 'changed.node')
    mkdirSync(join(folder, 'prebuilds'), { recursive: true })
    writeFileSync(nativeBinding, change(binary), 'latin1')
    try {
      new Database(':memory:', { nativeBinding })
    } catch (error) {
      return projectError(error, 'a.relaylab').message
    }
  }

  it('is told how to compile SQLite where its glibc is too old', () => {
    const message = loadFault((binary) => binary.replaceAll('GLIBC_2.34', 'GLIBC_9.34'))
    expect(message).toContain('(GLIBC_9.34 is missing)')
    expect(message).toContain(`cd '${folder}' && npm run build-release`)
  })

  it('is told why any other binary does not load', () => {
    expect(loadFault(() => 'no binary')).toMatch(/^SQLite cannot be loaded \(.*file too short\)/)
  })

  it.skipIf(!findProgram('gcc') && !process.env.CI).each(['ENOLCK', 'ENOSYS'])(
    'blames no other program where locks fail with %s',
    (errno) => {
      const shim = join(folder, 'no-locks.so')
      execFileSync('gcc', ['-shared', '-fPIC', '-o', shim, join(ROOT, 'test/support/no-locks.c'), '-ldl'])
      // LD_PRELOAD splits at spaces, so the path is relative.
      const env = { ...process.env, LD_PRELOAD: './no-locks.so', LOCK_ERRNO: constants.errno[errno] }
      const { status, stderr } = relaylab(folder, ['run', 'af-power', '--project', 'a.relaylab'], { env })
      expect([status, stderr]).toEqual([
        1,
        expect.stringMatching(/^relaylab: .*a.relaylab lies on .* refuses file locks/)
      ])
      expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([])
    }
  )
})
