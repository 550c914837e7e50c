import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest'
import { findBrowser, launchBrowser } from './find-browser'
import { addLag } from './lag'
import { ROOT, scratchFolder, startHost } from './program'
import { recordToasts } from './window'

/**
 * A suite that drives the real renderer in Chromium at 1280 × 720. `define` gets `app`, with a scratch `folder`,
 * `start(...serveArguments)`, `stop()`, `page` and `screenshot(name)`. A console error or a request to
 * any other address fails the test that caused it.
 */
export function describeInBrowser(title, define) {
  describe.skipIf(!findBrowser() && !process.env.CI)(title, () => {
    let browser
    let host
    const faults = []
    const app = {
      folder: scratchFolder(),
      page: null,
      async start(...args) {
        await app.stop()
        host = await startHost(app.folder, args)
        const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' })
        const { origin } = new URL(host.url)
        page.setDefaultTimeout(60_000)
        page.on('console', (message) => message.type() === 'error' && faults.push(message.text()))
        page.on('pageerror', (error) => faults.push(error.stack))
        page.on(
          'request',
          (request) => /^http/.test(request.url()) && !request.url().startsWith(origin) && faults.push(request.url())
        )
        await page.addInitScript(recordToasts)
        await addLag(page)
        await page.goto(host.url)
        return (app.page = page)
      },
      async stop() {
        await app.page?.close()
        await host?.stop()
        app.page = host = null
      },
      /** Saves into screenshots/ when SCREENSHOTS is set. */
      async screenshot(name) {
        if (!process.env.SCREENSHOTS) return
        mkdirSync(join(ROOT, 'screenshots'), { recursive: true })
        await app.page.waitForTimeout(400)
        await app.page.screenshot({ path: join(ROOT, 'screenshots', `${name}.png`) })
      }
    }
    beforeAll(async () => {
      browser = await launchBrowser()
    })
    afterEach(() => expect(faults.splice(0)).toEqual([]))
    afterAll(async () => {
      await app.stop()
      await browser?.close()
    })
    define(app)
  })
}
