import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** The full path of a program on the PATH, or undefined. */
export function findProgram(name) {
  const files = process.platform === 'win32' ? [`${name}.exe`, `${name}.cmd`] : [name]
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => files.map((file) => join(folder, file)))
    .find(existsSync)
}

export function findBrowser() {
  if (process.env.CHROMIUM) return existsSync(process.env.CHROMIUM) ? process.env.CHROMIUM : undefined
  const installed = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    join(process.env.PROGRAMFILES ?? '', 'Google/Chrome/Application/chrome.exe'),
    join(process.env['PROGRAMFILES(X86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe')
  ]
  return (
    ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'].map(findProgram).find(Boolean) ??
    installed.find(existsSync)
  )
}

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync'
]

export async function launchBrowser() {
  const executablePath = findBrowser()
  if (!executablePath) throw new Error('No Chromium or Chrome was found. Install one, or set CHROMIUM to its path.')
  const { chromium } = await import('playwright-core')
  return chromium.launch({ executablePath, args: FLAGS })
}
