import { spawn } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { SELF_TEST_FAILED } from '../desktop-arguments'

/** An Electron that fails within this time never showed a window. */
const START_MS = 15_000

/** Runs the desktop app until it quits. Gives null then, or the reason why it cannot start. */
export async function runDesktop(
  packageFolder: string,
  args: readonly string[],
  signal?: AbortSignal
): Promise<string | null> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'there is no display'
  const binary = electronBinary(packageFolder)
  if (!binary) return 'the Electron binary is not installed'

  const started = performance.now()
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const child = spawn(binary, [packageFolder, ...args], {
    env,
    signal,
    stdio: ['ignore', 'inherit', 'pipe']
  })
  let errors = ''
  child.stderr.on('data', (text: Buffer) => (errors = (errors + text.toString()).slice(-4000)))
  child.on('error', (error) => (errors += error.message))
  const code = await new Promise<number | null>((settle) => child.on('close', settle))
  if (code === 0 || signal?.aborted) return null
  if (code !== SELF_TEST_FAILED && performance.now() - started < START_MS) return explain(errors)
  process.exitCode = 1
  return null
}

/** Importing `electron` under Node would start a download, so this reads where its installer put the binary. */
function electronBinary(packageFolder: string): string | undefined {
  try {
    const folder = dirname(createRequire(join(packageFolder, 'package.json')).resolve('electron/package.json'))
    const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim())
    return existsSync(binary) ? binary : undefined
  } catch {
    return undefined
  }
}

function explain(errors: string): string {
  if (errors.includes('SUID sandbox helper'))
    return 'this system forbids the sandbox of an unpackaged Electron (the .deb package sets it up)'
  if (errors.includes('Running as root')) return 'Electron does not run as root'
  return `Electron stopped at once (${errors.trim().split('\n').at(-1)?.slice(0, 160) || 'with no message'})`
}
