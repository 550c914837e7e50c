// Times whole studies through the built program: node test/bench/studies.js [presets] [workers] [million]
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { launchBrowser } from '../support/find-browser.js'

const CLI = resolve(import.meta.dirname, '../..', process.env.RELAYLAB_OUT ?? 'out', 'main/cli.js')
const PRESETS = [
  'downlink-power',
  'per-node-power',
  'af-power',
  'min-power-position',
  'multicell-protocols',
  'multicell-methods'
]
const folder = mkdtempSync(join(tmpdir(), 'relaylab-bench-'))
const surroundings = { cwd: folder, env: { ...process.env, RELAYLAB_CONFIG_DIR: folder } }

async function secondsOf(work) {
  const started = performance.now()
  await work()
  return (performance.now() - started) / 1000
}

let runs = 0
function run(preset, ...flags) {
  const args = [CLI, 'run', preset, '--project', `${++runs}.relaylab`, ...flags]
  return secondsOf(() => execFileSync(process.execPath, args, { ...surroundings, stdio: 'pipe' }))
}

async function presets() {
  for (const preset of PRESETS)
    console.log(`${preset}: ${(await run(preset, '--workers', '2')).toFixed(1)} s on two workers`)
}

async function workers() {
  const one = await run('multicell-protocols', '--workers', '1')
  const two = await run('multicell-protocols', '--workers', '2')
  console.log(
    `multicell-protocols: ${one.toFixed(1)} s on one worker, ${two.toFixed(1)} s on two: ${(one / two).toFixed(2)}×`
  )
}

/** Runs `work` on a page of a fresh browser host, and gives the host's peak memory where the system tells it. */
async function withPage(browser, args, work) {
  const host = spawn(process.execPath, [CLI, 'serve', ...args, '--no-open'], {
    ...surroundings,
    stdio: ['ignore', 'pipe', 'ignore']
  })
  const [url] = await once(createInterface(host.stdout), 'line')
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } })
  page.setDefaultTimeout(3_600_000)
  try {
    await page.goto(url)
    await work(page)
    if (process.platform !== 'linux') return 'not measured'
    return `${(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${host.pid}/status`, 'utf8'))[1] / 1000).toFixed(0)} MB`
  } finally {
    await page.close()
    host.kill()
    await once(host, 'close')
  }
}

/** In the page: the time between frames, for as long as the page lives. */
function recordFrames() {
  globalThis.frameGaps = []
  let last = performance.now()
  const frame = () => {
    globalThis.frameGaps.push(performance.now() - last)
    last = performance.now()
    globalThis.requestAnimationFrame(frame)
  }
  frame()
}

/** In the page, since the test driver's own polling would add up to half a second. */
async function secondsToDashboard(button) {
  const started = performance.now()
  const isDrawn = () =>
    ['figure svg path', 'table'].every((part) => button.ownerDocument.querySelector(`[role=tabpanel] ${part}`))
  button.click()
  while (!isDrawn()) await new Promise(globalThis.requestAnimationFrame)
  await new Promise(globalThis.requestAnimationFrame)
  return (performance.now() - started) / 1000
}

async function million() {
  const realizations = 38_462
  const trials = 26 * realizations
  // One shard of very many sets the study up and leaves nearly all of it to the app.
  await run('downlink-power', '--realizations', String(realizations), '--shard', '1/9000')
  const project = `${runs}.relaylab`
  const browser = await launchBrowser()
  const curves = (page) => page.getByRole('tabpanel').getByRole('table').first().waitFor()
  const memory = await withPage(browser, [project], async (page) => {
    await page.getByRole('tab', { name: 'Dashboard' }).click()
    await curves(page)
    await page.evaluate(recordFrames)
    const seconds = await secondsOf(async () => {
      await page.getByRole('button', { name: /^(Run|Resume)$/ }).click()
      await page
        .getByText(`${trials.toLocaleString('en-US')} trials done`)
        .first()
        .waitFor()
    })
    const gaps = (await page.evaluate(() => globalThis.frameGaps)).sort((a, b) => b - a)
    const [worst, rare] = [gaps[0], gaps[Math.floor(gaps.length / 100)]].map((ms) => ms.toFixed(0))
    console.log(
      `${trials} trials in the app: ${seconds.toFixed(0)} s; between frames ${rare} ms (99th percentile), ${worst} ms (worst)`
    )
  })
  console.log(
    `Main process at its peak: ${memory}; on disk: ${(statSync(join(folder, project)).size / trials).toFixed(0)} bytes a trial`
  )
  await withPage(browser, [], async (page) => {
    const open = page.getByRole('button', { name: `Open ${runs}`, exact: true })
    await open.waitFor()
    const seconds = await open.evaluate(secondsToDashboard)
    console.log(`From a click on the recent project to its dashboard: ${seconds.toFixed(2)} s`)
  })
  await browser.close()
}

const PARTS = { presets, workers, million }
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]()
} finally {
  rmSync(folder, { recursive: true, force: true })
}
