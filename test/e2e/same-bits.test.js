// The desktop app solves in Electron's V8, and the command line in Node's. Chromium stands in for Electron here.
import { execFileSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { build } from 'vite'
import { expect, it } from 'vitest'
import { kernelPlugin } from '../../scripts/kernel-plugin.js'
import { isScored } from '../../src-shared/systems/problem'
import { findBrowser, launchBrowser } from '../support/find-browser'
import { ROOT, scratchFolder } from '../support/program'

const folder = scratchFolder()

async function bundleTrials() {
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [kernelPlugin()],
    build: {
      lib: { entry: join(ROOT, 'test/support/trial-bits.js'), formats: ['es'], fileName: () => 'trials.mjs' },
      outDir: folder,
      emptyOutDir: false,
      target: 'esnext',
      minify: false,
      rolldownOptions: { external: ['highs'], output: { paths: { highs: './highs.mjs' } } }
    }
  })
  cpSync(dirname(createRequire(import.meta.url).resolve('highs/runtime')), folder, { recursive: true })
}

const RUN = "import('./trials.mjs').then(async ({ runTrials }) => JSON.stringify(await runTrials()))"

const runInNode = () =>
  execFileSync(process.execPath, ['-e', `${RUN}.then(console.log)`], { cwd: folder, encoding: 'utf8' })

async function runInChromium() {
  const browser = await launchBrowser()
  try {
    const page = await browser.newPage()
    // Every request is answered from the folder, so no server is needed.
    await page.route('**/*', (route) => {
      const { pathname } = new URL(route.request().url())
      return route.fulfill(pathname === '/' ? { contentType: 'text/html', body: '' } : { path: join(folder, pathname) })
    })
    await page.goto('http://relaylab.invalid/')
    return await page.evaluate(RUN)
  } finally {
    await browser.close()
  }
}

it.skipIf(!findBrowser() && !process.env.CI)('every scheme gives the same bits in Chromium and in Node', async () => {
  await bundleTrials()
  const inNode = JSON.parse(runInNode())
  const unscored = Object.keys(inNode).filter((name) => !isScored(inNode[name].status))
  expect(unscored).toEqual([])
  expect(Object.keys(inNode).length).toBeGreaterThan(80)
  expect(JSON.parse(await runInChromium())).toEqual(inNode)
})
