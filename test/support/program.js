import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { afterAll } from 'vitest'

export const ROOT = resolve(import.meta.dirname, '../..')
export const OUT = resolve(ROOT, process.env.RELAYLAB_OUT ?? 'out')
export const CLI = join(OUT, 'main', 'cli.js')

/** A folder that is removed after the file's tests. Its name has a space and an accent, as users' folders do. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'relaylab tést-')))
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }))
  return folder
}

const environmentFor = (folder) => ({ ...process.env, RELAYLAB_CONFIG_DIR: join(folder, 'config') })

/** Runs the built command line to its end. */
export function relaylab(folder, args, options = {}) {
  const settings = { cwd: folder, env: environmentFor(folder), encoding: 'utf8', maxBuffer: 2 ** 29, ...options }
  return spawnSync(process.execPath, [CLI, ...args.map(String)], settings)
}

/** Like `relaylab`, but it must succeed. Gives its standard output. */
export function relaylabOk(folder, args, options) {
  const { status, stdout, stderr } = relaylab(folder, args, options)
  if (status !== 0) throw new Error(`relaylab ${args.join(' ')} gave ${status}: ${stderr}`)
  return stdout
}

/** Starts the built command line. `ended` gives its exit code and what it wrote to stderr. */
export function startRelaylab(folder, args, options = {}) {
  const child = spawn(process.execPath, [CLI, ...args.map(String)], {
    cwd: folder,
    env: environmentFor(folder),
    ...options
  })
  let stderr = ''
  child.stderr.on('data', (text) => (stderr += text))
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, stderr }))
  return { child, ended, stderr: () => stderr }
}

/** Starts the browser host on a free loopback port. */
export async function startHost(folder, args = []) {
  const { child, ended } = startRelaylab(folder, ['serve', ...args, '--no-open'])
  const failure = ended.then(({ stderr }) => Promise.reject(new Error(`the host ended: ${stderr}`)))
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), failure])
  return { url, child, stop: () => (child.kill(), ended) }
}
