import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { describe, expect, it } from 'vitest'
import { childrenOf, isAlive } from '../support/processes'
import { ROOT, scratchFolder } from '../support/program'

const root = scratchFolder()

// As a user's shell would be: the machine's own Node, and nothing that npm set for this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^(npm_|node$|vitest|node_env)/i.test(key))
)
env.PATH = process.env.PATH.split(delimiter)
  .filter((part) => !part.includes('node_modules'))
  .join(delimiter)
env.RELAYLAB_CONFIG_DIR = root

const runIn = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' })

async function expectWorks(name, source) {
  const folder = join(root, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{ "private": true }')
  runIn(folder, 'npm', 'install', '--prefer-offline', source)
  const bin = join(folder, 'node_modules/.bin/relaylab')
  for (const preset of ['downlink-power', 'multicell-protocols'])
    runIn(folder, bin, 'run', preset, '--project', 'a.relaylab', '--realizations', '2')
  runIn(folder, bin, 'export', 'a.relaylab', '--format', 'pdf', '--out', 'a.pdf')
  expect(readFileSync(join(folder, 'a.pdf'), 'latin1')).toMatch(/^%PDF-[^]*DejaVu/)

  const host = spawn(bin, ['serve', 'a.relaylab', '--no-open'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'ignore']
  })
  try {
    const [url] = await once(createInterface(host.stdout), 'line')
    expect(await (await fetch(url)).text()).toContain('<div id="app">')
    // On an old Node the launcher has a child, which must not outlive it.
    const children = process.platform === 'linux' ? childrenOf(host.pid) : []
    host.kill('SIGKILL')
    await expect.poll(() => children.some(isAlive)).toBe(false)
  } finally {
    host.kill()
  }
  expectLibraryWorks(folder, bin)
}

const CONSUMER = `
import { audit, generate, solve, type Problem, type Result } from 'relaylab'

const problems: Problem[] = [...generate('multicell-protocols', { realizations: 1 })].slice(0, 2)
for (const problem of problems) {
  const result: Result = await solve(problem)
  const checked = audit(problem, result.allocation)
  const audited: number = checked.valid ? checked.objective : NaN
  console.log(JSON.stringify({ problem, result, audited }))
}

// @ts-expect-error A problem needs its gains.
export const incomplete = () => solve({ system: 'downlink' })
`

/** A consumer type-checks, and then runs on the machine's own Node with the SQLite driver out of reach. */
function expectLibraryWorks(folder, bin) {
  writeFileSync(join(folder, 'consumer.mts'), CONSUMER)
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc')
  runIn(folder, process.execPath, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'consumer.mts')

  const driver = join(folder, 'node_modules/better-sqlite3')
  renameSync(driver, `${driver}-hidden`)
  const lines = runIn(folder, 'node', 'consumer.mjs').trim().split('\n')
  renameSync(`${driver}-hidden`, driver)

  expect(lines).toHaveLength(2)
  for (const { problem, result, audited } of lines.map((line) => JSON.parse(line))) {
    writeFileSync(join(folder, 'problem.json'), JSON.stringify(problem))
    expect(result).toEqual({ ...JSON.parse(runIn(folder, bin, 'solve', 'problem.json')), seconds: expect.any(Number) })
    expect(audited).toBe(result.objective)
  }
}

describe.skipIf(process.platform === 'win32')(
  'installed in an empty folder, relaylab runs, serves, writes a PDF and is a library',
  () => {
    it('from the tarball', () => {
      const file = runIn(ROOT, 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', root)
        .trim()
        .split('\n')
        .at(-1)
      return expectWorks('from tarball', join(root, file))
    })

    // It installs the whole toolchain again, which is too slow for CI.
    it.skipIf(process.env.CI)('from a git URL', () => expectWorks('from git', `git+${pathToFileURL(ROOT)}`))
  }
)
