/* global document, MutationObserver, window */
import Database from 'better-sqlite3'
import { expect } from 'vitest'

/** `expect` for something that the window or the host gets to by itself. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 30 })

/** The studies in a project file, as they are saved now. */
export function savedStudies(path) {
  const database = new Database(path, { readonly: true })
  try {
    const definitions = database.prepare('SELECT definition FROM studies WHERE NOT deleted ORDER BY position')
    return definitions
      .pluck()
      .all()
      .map((json) => JSON.parse(json))
  } finally {
    database.close()
  }
}

/** Runs in the page. A toast goes by itself after a few seconds, so its text is kept for `isTold`. */
export function recordToasts() {
  const shown = document.getElementsByClassName('n-message')
  const recorded = new WeakSet()
  window.toasts = []
  new MutationObserver(() => {
    for (const toast of shown) {
      if (!recorded.has(toast)) window.toasts.push(toast.textContent)
      recorded.add(toast)
    }
  }).observe(document, { childList: true, subtree: true })
}

/** What a user does in the window of `describeInBrowser`'s current page. */
export function userOf(app) {
  const named = (role, name) => app.page.getByRole(role, { name, exact: typeof name === 'string' })
  const user = {
    button: (name) => named('button', name),
    field: (name) => named('textbox', name),
    tab: (name) => named('tab', name),
    listed: (name) => named('navigation', 'Studies').getByRole('button', { name, exact: true }),
    sees: (text) => app.page.getByText(text).first().waitFor(),
    /** Waits for a toast since the last one that was waited for, though it may have gone again. */
    async isTold(text) {
      const toasts = () => app.page.evaluate(() => window.toasts)
      await eventually(async () => (await toasts()).join('\n')).toMatch(text)
      await app.page.evaluate(() => (window.toasts = []))
    },
    status: () => app.page.locator('[data-run-status]').textContent(),
    /** The first is the header's, where a tab offers the same button. */
    press: (name) => user.button(name).first().click(),
    choose: (name, label) => named('combobox', name).selectOption({ label }),
    async type(name, text) {
      await user.field(name).fill(text)
      await user.field(name).press('Enter')
    },
    async pick(menu, item) {
      await user.press(new RegExp(`^${menu} menu`))
      await named('menuitem', item).click()
    },
    /** From the gallery that is on screen. */
    async addPreset(id) {
      await app.page.locator(`[data-preset="${id}"]`).click()
      await app.page.locator('[data-preset]').first().waitFor({ state: 'detached' })
    },
    /** Gives the path of the file that `action` downloads. */
    async download(action) {
      const [download] = await Promise.all([app.page.waitForEvent('download'), action()])
      return download.path()
    }
  }
  return user
}
