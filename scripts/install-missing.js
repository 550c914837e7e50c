// Lets `npm start` and `npm test` work in a fresh clone. With --electron it also fetches Electron's binary.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const root = join(import.meta.dirname, '..')
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'))

function isInstalled(path, { version, optional }) {
  return existsSync(join(root, path, 'package.json')) ? readJson(path, 'package.json').version === version : optional
}

const locked = Object.entries(readJson('package-lock.json').packages).filter(([path]) => path !== '')
if (!locked.every(([path, entry]) => isInstalled(path, entry))) {
  console.error('Installing dependencies…')
  // On Node 20 npm warns at length about the engines of packages that work all the same.
  const { status, stdout, error } = spawnSync('npm ci --include=dev --include=optional 2>&1', {
    cwd: root,
    shell: true,
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: Infinity
  })
  if (status !== 0) {
    console.error(`${error?.message ?? stdout}\nThe dependencies could not be installed: "npm ci" failed.`)
    process.exit(status ?? 1)
  }
}

const electron = join(root, 'node_modules', 'electron')
const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY
if (process.argv.includes('--electron') && hasDisplay && !existsSync(join(electron, 'path.txt'))) {
  console.error('Fetching Electron…')
  // Electron's installer ignores a proxy unless it is told to use it.
  const hasProxy = Object.entries(process.env).some(([name, value]) => /^https?_proxy$/i.test(name) && value)
  const env = hasProxy ? { ELECTRON_GET_USE_PROXY: 'true', ...process.env } : process.env
  // Where this fails, the launcher says that the binary is missing and opens the browser host.
  spawnSync(process.execPath, [join(electron, 'install.js')], { env, stdio: 'ignore', timeout: 600_000 })
}
