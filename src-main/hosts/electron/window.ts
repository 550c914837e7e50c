import { BrowserWindow, nativeTheme, protocol, session, type IpcMainInvokeEvent } from 'electron'
import { readAsset } from '../assets'

const SCHEME = 'app'
const PAGE_ROOT = `${SCHEME}://relaylab/`

/** Must run once, before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } }
  ])
}

/** Must run after the app is ready. */
export function servePage(rendererFolder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const asset = url.startsWith(PAGE_ROOT) ? await readAsset(rendererFolder, new URL(url).pathname) : null
    return asset
      ? new Response(new Uint8Array(asset.body), { headers: asset.headers })
      : new Response(null, { status: 404 })
  })
  session.defaultSession.setPermissionRequestHandler((_, permission, decide) =>
    decide(permission === 'clipboard-sanitized-write')
  )
  // On Linux even a spell checker that is off downloads a dictionary for each of its languages.
  session.defaultSession.setSpellCheckerEnabled(false)
  session.defaultSession.setSpellCheckerLanguages([])
}

export function createWindow(preload: string): BrowserWindow {
  const window = new BrowserWindow({
    width: 1360,
    height: 840,
    minWidth: 1024,
    minHeight: 640,
    title: 'RelayLab',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#12161c' : '#f4f6f9',
    webPreferences: { preload, sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false }
  })
  window.webContents.on('will-navigate', (event) => event.preventDefault())
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  // A load that a reload or a close cuts short rejects, and needs no action.
  window.loadURL(`${PAGE_ROOT}index.html`).catch(() => undefined)
  return window
}

export function isFromPage({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): boolean {
  return sender === window.webContents && senderFrame === sender.mainFrame && senderFrame.url.startsWith(PAGE_ROOT)
}
