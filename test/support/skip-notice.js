import { findBrowser } from './find-browser'

/** Runs after the end-to-end suite, so that the notice is the last thing on screen. */
export function teardown() {
  if (findBrowser()) return
  const rule = '!'.repeat(78)
  console.error(
    `\n${rule}\nNO BROWSER FOUND: THE USER INTERFACE TESTS WERE SKIPPED.\nInstall Chromium or Chrome, or set CHROMIUM to its path.\n${rule}\n`
  )
}
