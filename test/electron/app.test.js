// Drives the real desktop app. It needs Electron's binary and a display.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { _electron } from 'playwright-core'
import { expect, it } from 'vitest'
import { ROOT, scratchFolder } from '../support/program'
import { storedTrials } from '../support/studies'

const folder = scratchFolder()
const project = join(folder, 'desktop.relaylab')

function launch(...args) {
  const installed = join(ROOT, 'node_modules/electron')
  if (!existsSync(join(installed, 'path.txt')))
    throw new Error('Electron’s binary is not installed, so the desktop app was NOT tested.')
  const executablePath = join(installed, 'dist', readFileSync(join(installed, 'path.txt'), 'utf8').trim())
  return _electron.launch({
    executablePath,
    args: [ROOT, ...args],
    env: { ...process.env, RELAYLAB_CONFIG_DIR: folder }
  })
}

const saveAs = (app, filePath) =>
  app.evaluate(
    ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ canceled: false, filePath })),
    filePath
  )

const clickMenu = (app, label) =>
  app.evaluate(({ Menu }, label) => {
    const items = Menu.getApplicationMenu().items.flatMap((item) => item.submenu?.items ?? [])
    items.find((item) => item.label === label).click()
  }, label)

it('runs the downlink preset from the menus, and reopens it', async () => {
  let app = await launch()
  try {
    let page = await app.firstWindow()
    const call = (method, input) =>
      page.evaluate(([method, input]) => globalThis.relaylab.call(method, input), [method, input])
    await page.getByRole('button').first().waitFor()
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined'])
    await saveAs(app, project)
    await clickMenu(app, 'New Project…')
    await expect.poll(async () => (await call('getState', {})).value.project?.path).toBe(project)
    await call('addPreset', { preset: 'downlink-power' })
    await page.getByRole('tab', { name: 'Dashboard' }).waitFor()
    await clickMenu(app, 'Run')
    await expect.poll(() => storedTrials(project)).toBe(13_000)
    await app.close()

    app = await launch(project)
    page = await app.firstWindow()
    await page.getByRole('table').first().waitFor()
    expect(Object.values((await call('getState', {})).value.progress)).toMatchObject([{ done: 13_000, failed: 0 }])
  } finally {
    await app.close()
  }
})
