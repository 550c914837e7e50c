// Stands in for the `electron` module, with Electron's documented pitfalls kept.
import { fork } from 'node:child_process'
import { EventEmitter } from 'node:events'
import { closeSync, openSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'

/** What the tests see and steer. */
export const double = {}
export let app, ipcMain, nativeTheme

/** Without `documents` the system has no such folder. `childOutput` may be 'refused' or 'lost'. */
export function resetDouble({ documents, hasLock = true, childOutput = 'piped' }) {
  for (const child of double.children ?? []) child.end()
  let becomeReady
  const ready = new Promise((resolve) => (becomeReady = resolve))
  Object.assign(double, { isReady: false, hasQuit: false, schemes: null, handlers: new Map(), protocols: new Map() })
  Object.assign(double, {
    windows: [],
    children: [],
    menu: null,
    answers: [],
    dialogs: [],
    errors: [],
    recentDocuments: [],
    childOutput,
    exitCode: null,
    lockData: null,
    clipboard: '',
    // Linux fills this panel with nothing by itself, and downloads a dictionary for each language even with the checker off.
    aboutPanel: {},
    dictionaries: ['en-US']
  })
  double.becomeReady = async () => {
    double.isReady = true
    becomeReady()
    await new Promise(setImmediate)
  }
  nativeTheme = { shouldUseDarkColors: false }
  ipcMain = { handle: (channel, handler) => double.handlers.set(channel, handler) }
  app = Object.assign(new EventEmitter(), {
    isPackaged: false,
    whenReady: () => ready,
    requestSingleInstanceLock: (data) => ((double.lockData = structuredClone(data)), hasLock),
    getPath(name) {
      if (!documents) throw new Error(`Failed to get '${name}' path`)
      return documents
    },
    setAboutPanelOptions: (options) => (double.aboutPanel = options),
    addRecentDocument: (path) => double.recentDocuments.push(path),
    exit: (exitCode = 0) => Object.assign(double, { hasQuit: true, exitCode }),
    quit() {
      if (isPrevented(app, 'before-quit')) return
      double.hasQuit = double.windows.every((window) => window.close())
    }
  })
}

export function isPrevented(emitter, name, ...args) {
  let prevented = false
  emitter.emit(name, { preventDefault: () => (prevented = true) }, ...args)
  return prevented
}

function requireReady(what) {
  if (!double.isReady) throw new Error(`${what} cannot be used before the app is ready`)
}

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    if (double.isReady || double.schemes) throw new Error('schemes are registered once, before the app is ready')
    double.schemes = schemes
  },
  handle(scheme, handler) {
    requireReady('protocol.handle')
    double.protocols.set(scheme, handler)
  }
}

export const session = {
  get defaultSession() {
    requireReady('session')
    return {
      setPermissionRequestHandler: (handler) => (double.onPermission = handler),
      setSpellCheckerEnabled() {},
      setSpellCheckerLanguages: (languages) => (double.dictionaries = languages)
    }
  }
}

export const clipboard = { writeText: async (text) => void (double.clipboard = text) }

/** An item with a role never calls its `click`, and the roles of the Edit menu reach text fields only. */
const built = ({ role, click, submenu, ...item }) => ({
  ...item,
  role,
  click: role ? undefined : click,
  submenu: submenu?.map(built)
})

export const Menu = {
  buildFromTemplate: (template) => template.map(built),
  setApplicationMenu: (menu) => (double.menu = menu)
}

/** Each dialog takes the next of `double.answers`; null cancels. */
const answering = (shape) => async (_, options) => {
  double.dialogs.push(options)
  if (double.answers.length === 0) throw new Error('a dialog opened that the test did not expect')
  return shape(double.answers.shift())
}
export const dialog = {
  showOpenDialog: answering((path) => ({ canceled: path === null, filePaths: path === null ? [] : [path] })),
  showSaveDialog: answering((path) => ({ canceled: path === null, filePath: path ?? '' })),
  showMessageBox: answering((response) => ({ response })),
  showErrorBox: (_, message) => double.errors.push(message)
}

export class BrowserWindow extends EventEmitter {
  #isDestroyed = false
  #toPage = new EventEmitter()
  /** What the preload exposed. */
  page = {}

  constructor(options) {
    super()
    requireReady('BrowserWindow')
    this.options = options
    this.webContents = Object.assign(new EventEmitter(), {
      mainFrame: { url: '' },
      setWindowOpenHandler: (handler) => (this.onWindowOpen = handler),
      reload: () => this.loadURL(this.webContents.mainFrame.url),
      send: (channel, value) => {
        if (this.#isDestroyed) throw new TypeError('Object has been destroyed')
        this.#toPage.emit(channel, { sender: 'the IPC event' }, structuredClone(value))
      }
    })
    double.windows.push(this)
  }

  /** Runs the preload as the sandbox does: plain CommonJS, no Buffer, and nothing to require but electron. */
  async loadURL(url) {
    const { webContents } = this
    webContents.mainFrame.url = url
    this.#toPage.removeAllListeners()
    const invoke = async (channel, ...args) => {
      const event = { sender: webContents, senderFrame: webContents.mainFrame }
      return structuredClone(await double.handlers.get(channel)(event, ...structuredClone(args)))
    }
    const electron = {
      contextBridge: { exposeInMainWorld: (name, value) => (this.page[name] = value) },
      ipcRenderer: { invoke, on: (channel, listener) => this.#toPage.on(channel, listener) }
    }
    const require = (name) => {
      if (name !== 'electron') throw new Error(`module not found: ${name}`)
      return electron
    }
    runInNewContext(readFileSync(this.options.webPreferences.preload, 'utf8'), { require, exports: {} })
  }

  close() {
    this.#isDestroyed ||= !isPrevented(this, 'close')
    return this.#isDestroyed
  }

  isDestroyed = () => this.#isDestroyed
  isMinimized = () => false
  focus() {}
  setProgressBar(share) {
    this.progress = share
  }
}

export const utilityProcess = {
  fork(entry, args, { env, stdio = 'inherit' } = {}) {
    requireReady('utilityProcess.fork')
    const streams = Array.isArray(stdio) ? [...stdio] : ['ignore', stdio, stdio]
    // Nobody has seen descriptor 1 work there on Windows. A file that is open for reading refuses every write.
    if (double.childOutput === 'refused') streams[1] = openSync(import.meta.filename, 'r')
    if (double.childOutput === 'lost') streams[1] = 'ignore'
    const real = fork(join(import.meta.dirname, 'utility-child.js'), [entry], {
      env,
      execArgv: [],
      serialization: 'advanced',
      stdio: [...streams, 'ipc']
    })
    if (double.childOutput === 'refused') closeSync(streams[1])
    const child = Object.assign(new EventEmitter(), {
      pid: undefined,
      stdout: real.stdout,
      isAlive: true,
      postMessage: (message) => void real.send(message, () => undefined),
      kill: () => child.pid !== undefined && real.kill(),
      end: () => real.kill('SIGKILL')
    })
    real.on('spawn', () => {
      child.pid = real.pid
      child.emit('spawn')
    })
    real.on('message', (message) => child.emit('message', message))
    real.on('exit', (code) => {
      Object.assign(child, { pid: undefined, isAlive: false })
      // A killed child can report code 0.
      child.emit('exit', code ?? 0)
    })
    double.children.push(child)
    return child
  }
}
