// Times the inspector from an input to the repaint, in the built program: node test/bench/inspector.js [presets]
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { launchBrowser } from '../support/find-browser.js'
import { milliseconds, printTable, run } from './harness.js'

/* global document, KeyboardEvent, MutationObserver, requestAnimationFrame */

const CLI = resolve(import.meta.dirname, '../..', process.env.RELAYLAB_OUT ?? 'out', 'main/cli.js')
const named = process.argv.slice(2)
const PRESETS =
  named.length > 0
    ? named
    : ['downlink-power', 'per-node-power', 'af-power', 'min-power-position', 'multicell-protocols']
const MOVES = 30

/** Runs in the page. Gives the seconds from one step of the slider or the source until the next frame is done. */
function timeMove(control) {
  const started = performance.now()
  const outcome = document.querySelector('[aria-busy]')
  const painted = new Promise((done) => {
    const observer = new MutationObserver(() => {
      if (outcome.ariaBusy === 'true') return
      observer.disconnect()
      requestAnimationFrame(() => setTimeout(() => done((performance.now() - started) / 1000)))
    })
    observer.observe(outcome, { attributeFilter: ['aria-busy'] })
  })
  if (control === 'slider') {
    const slider = document.querySelector('input[type=range]')
    slider.stepUp()
    slider.dispatchEvent(new Event('input'))
  } else {
    const source = document.querySelector('svg [role=button][aria-label^=Source]')
    source.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowUp' }))
  }
  return painted
}

async function timePreset(browser, folder, preset) {
  const surroundings = { cwd: folder, env: { ...process.env, RELAYLAB_CONFIG_DIR: folder } }
  const project = `${preset}.relaylab`
  run(process.execPath, [CLI, 'run', preset, '--project', project, '--realizations', '1'], surroundings)
  const host = spawn(process.execPath, [CLI, 'serve', project, '--no-open'], surroundings)
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } })
  try {
    await page.goto((await once(createInterface(host.stdout), 'line'))[0])
    await page.getByRole('tab', { name: 'Inspector' }).click()
    await page.getByRole('slider').waitFor()
    const row = { preset }
    for (const control of ['slider', 'node']) {
      await page.locator('[aria-busy=false] figure svg').first().waitFor()
      const seconds = []
      for (let move = 0; move < MOVES; move++) seconds.push(await page.evaluate(timeMove, control))
      seconds.sort((a, b) => a - b)
      row[`${control}, median`] = milliseconds(seconds[MOVES / 2])
      row[`${control}, 90%`] = milliseconds(seconds[0.9 * MOVES - 1])
      await page.getByRole('button', { name: 'Reset' }).click()
    }
    return row
  } finally {
    await page.close()
    host.kill()
    await once(host, 'close')
  }
}

const folder = mkdtempSync(join(tmpdir(), 'relaylab-bench-'))
const browser = await launchBrowser()
try {
  const rows = []
  for (const preset of PRESETS) rows.push(await timePreset(browser, folder, preset))
  printTable(rows, `Chromium ${browser.version()}`)
} finally {
  await browser.close()
  rmSync(folder, { recursive: true, force: true })
}
