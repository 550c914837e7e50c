import { app, dialog, ipcMain, nativeTheme, type BrowserWindow } from 'electron'
import { join, resolve } from 'node:path'
import { z } from 'zod'
import type { Reply } from '../../../src-shared/api'
import type { AppEvent, AppState } from '../../../src-shared/api/state'
import { messageOf } from '../../../src-shared/errors'
import type { OpenMode } from '../../project/connection'
import { VERSION } from '../../version'
import { defaultPreferencesPath } from '../../workbench/preferences'
import { Workbench } from '../../workbench/workbench'
import { modeForNamed, SELF_TEST_FLAG } from '../desktop-arguments'
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels'
import { menuStateOf, setMenu } from './menu'
import { documentsFolder, NativeDialogs } from './native-dialogs'
import { printSelfTest, showSelfTest } from './self-test'
import { utilitySolver } from './utility-solver'
import { createWindow, isFromPage, registerPageScheme, servePage } from './window'

export interface ShellPaths {
  solver: string
  preload: string
  renderer: string
}

const handOver = z.object({ path: z.string().optional() })

export function startShell(paths: ShellPaths): void {
  // It takes no lock, so that it also works beside a running app.
  if (process.argv.includes(SELF_TEST_FLAG)) return whenReady(() => printSelfTest(utilitySolver(paths.solver)))

  // Unpackaged, the first argument is the app's own folder.
  const argument = process.argv.slice(1).filter((word) => !word.startsWith('-'))[app.isPackaged ? 0 : 1] as
    string | undefined
  let wanted = argument && resolve(argument)
  if (!app.requestSingleInstanceLock({ path: wanted })) return app.quit()

  let shell: Shell | undefined
  const open = (path: string | undefined): void => {
    if (shell) shell.show(path, modeForNamed)
    else wanted = path ?? wanted
  }
  app.on('second-instance', (_event, _argv, _folder, data) => open(handOver.safeParse(data).data?.path))
  app.on('open-file', (event, path) => {
    event.preventDefault()
    open(path)
  })
  registerPageScheme()
  whenReady(() => {
    shell = new Shell(paths)
    shell.show(wanted, modeForNamed)
  })
}

/** A top-level await of this would deadlock. */
function whenReady(start: () => unknown): void {
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('RelayLab cannot start', messageOf(error))
      app.exit(1)
    })
}

/** One window on one workbench. Closing the window quits, on every platform. */
class Shell {
  private readonly workbench: Workbench
  private readonly window: BrowserWindow
  private menuKey = ''
  private projectPath?: string
  private quitting: 'no' | 'asking' | 'done' = 'no'
  private isSelfTesting = false

  constructor(private readonly paths: ShellPaths) {
    this.workbench = new Workbench({
      kind: 'electron',
      spawnSolver: utilitySolver(paths.solver),
      emit: (event) => this.emit(event),
      preferencesPath: defaultPreferencesPath(),
      projectsFolder: join(documentsFolder(), 'RelayLab')
    })
    app.setAboutPanelOptions({ applicationName: 'RelayLab', applicationVersion: VERSION })
    servePage(paths.renderer)
    this.follow(this.workbench.session.state())
    this.window = createWindow(paths.preload)

    const dialogs = new NativeDialogs(this.window, () => this.projectPath)
    ipcMain.handle(CALL_CHANNEL, (event, method: unknown, input: unknown): Promise<Reply> | Reply =>
      isFromPage(event, this.window)
        ? this.workbench.call(method, input, dialogs)
        : { ok: false, message: 'This page may not call RelayLab.' }
    )
    this.window.on('close', (event) => this.holdQuit(event))
    app.on('before-quit', (event) => this.holdQuit(event))
    // The main process holds all state, so a crashed page only needs loading again.
    this.window.webContents.once(
      'render-process-gone',
      () => this.quitting === 'no' && this.window.webContents.reload()
    )
  }

  /** Brings the window forward, with this project if one is given. */
  show(path: string | undefined, modeFor: (path: string) => OpenMode): void {
    if (this.window.isMinimized()) this.window.restore()
    this.window.focus()
    if (path)
      this.openProject(path, modeFor(path)).catch((error: unknown) =>
        dialog.showErrorBox('The project cannot be opened', messageOf(error))
      )
  }

  private async openProject(path: string, mode: OpenMode): Promise<void> {
    if (path === this.projectPath || (await this.mayStopRun('Open'))) await this.workbench.session.open(path, mode)
  }

  private async selfTest(): Promise<void> {
    if (this.isSelfTesting) return
    this.isSelfTesting = true
    await showSelfTest(utilitySolver(this.paths.solver), this.window)
    this.isSelfTesting = false
  }

  private emit(event: AppEvent): void {
    if (this.window.isDestroyed()) return
    if (event.type === 'state') this.follow(event.state)
    if (event.type === 'progress') this.window.setProgressBar(event.progress.done / event.progress.total)
    else if (!this.workbench.session.isBusy) this.window.setProgressBar(-1)
    this.window.webContents.send(EVENT_CHANNEL, event)
  }

  /** Keeps the native parts in step with the workbench. */
  private follow(state: AppState): void {
    nativeTheme.themeSource = state.preferences.theme
    if (state.project && state.project.path !== this.projectPath) app.addRecentDocument(state.project.path)
    this.projectPath = state.project?.path
    const menuState = menuStateOf(state)
    if (JSON.stringify(menuState) === this.menuKey) return
    this.menuKey = JSON.stringify(menuState)
    setMenu(menuState, {
      command: (command) => this.emit({ type: 'command', command }),
      // A recent project that has gone is reported, not made again.
      openProject: (path) => this.show(path, () => 'edit'),
      selfTest: () => void this.selfTest()
    })
  }

  /** Quitting waits until the user has agreed, the solvers have ended and the project is closed. */
  private holdQuit(event: Electron.Event): void {
    if (this.quitting === 'done') return
    event.preventDefault()
    if (this.quitting === 'no') void this.quit()
  }

  private async quit(): Promise<void> {
    this.quitting = 'asking'
    if (!(await this.mayStopRun('Quit'))) return void (this.quitting = 'no')
    try {
      await this.workbench.session.close()
    } finally {
      this.quitting = 'done'
      app.quit()
    }
  }

  private async mayStopRun(action: 'Quit' | 'Open'): Promise<boolean> {
    if (!this.workbench.session.isBusy) return true
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'question',
      message: 'A study is still running.',
      detail: 'Finished trials are saved, and Run resumes it later.',
      buttons: ['Keep Running', `Stop and ${action}`],
      defaultId: 0,
      cancelId: 0
    })
    return response === 1
  }
}
