import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { startShell } from '../../src-main/hosts/electron/shell'
import { utilitySolver } from '../../src-main/hosts/electron/utility-solver'
import { Project } from '../../src-main/project/project'
import { VERSION } from '../../src-main/version'
import { app, double, isPrevented, resetDouble } from '../support/electron-double'
import { OUT, scratchFolder } from '../support/program'

const root = scratchFolder()
const paths = {
  solver: join(OUT, 'main/solver.js'),
  preload: join(OUT, 'preload/preload.cjs'),
  renderer: join(OUT, 'renderer')
}
let launches = 0

async function launch({ file, solver = paths.solver, beforeReady, ...machine } = {}) {
  const folder = join(root, String(++launches))
  mkdirSync(folder)
  resetDouble({ documents: folder, ...machine })
  vi.stubEnv('RELAYLAB_CONFIG_DIR', folder)
  process.argv = ['electron', '--some-switch', '.', ...(file ? [file] : [])]
  startShell({ ...paths, solver })
  beforeReady?.()
  await double.becomeReady()
  const [window] = double.windows
  const events = []
  window?.page.relaylab.listen((...received) => events.push(...received))
  const call = async (method, input = {}) => {
    const reply = await window.page.relaylab.call(method, input)
    if (!reply.ok) throw new Error(reply.message)
    return reply.value
  }
  return { folder, window, events, call }
}

function emptyProject(name) {
  const project = new Project(join(root, name), 'create')
  project.close()
  return project.path
}

async function startRun(call, realizations) {
  const id = await call('addPreset', { preset: 'downlink-power' })
  await call('updateStudy', { id, changes: { realizations } })
  await call('runStudies', { ids: [id] })
  return async () => (await call('getState')).progress[id]
}

const menuItem = (label) => double.menu.flatMap(({ submenu = [] }) => submenu).find((item) => item.label === label)

afterEach(async () => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
  double.answers = [1]
  app.quit()
  await expect.poll(() => double.hasQuit).toBe(true)
  expect(double.errors).toEqual([])
})

describe('the Electron shell, against a double', () => {
  it('opens one sandboxed window that cannot navigate or open others', async () => {
    const { window } = await launch()
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false
    })
    expect(isPrevented(window.webContents, 'will-navigate')).toBe(true)
    expect(window.onWindowOpen()).toEqual({ action: 'deny' })
    expect(Object.keys(window.page.relaylab)).toEqual(['call', 'listen'])
    const decide = vi.fn()
    double.onPermission(window.webContents, 'media', decide)
    expect(decide).toHaveBeenCalledWith(false)
  })

  it('downloads no dictionary, and fills the About panel', async () => {
    await launch()
    expect(double.dictionaries).toEqual([])
    expect(double.aboutPanel).toEqual({ applicationName: 'RelayLab', applicationVersion: VERSION })
  })

  it('uses the home folder where there is none for documents', async () => {
    for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, root)
    const { call } = await launch({ documents: null })
    double.answers = [null]
    await call('newProject')
    await call('addPreset', { preset: 'downlink-power' })
    expect(dirname(double.dialogs[0].defaultPath)).toBe(root)
    expect(dirname(double.recentDocuments[0])).toBe(join(root, 'RelayLab'))
  })

  it('serves the page with a content security policy, and nothing outside its folder', async () => {
    const { window } = await launch()
    const get = (url) => double.protocols.get('app')({ url })
    const page = await get(window.webContents.mainFrame.url)
    expect(page.headers.get('content-security-policy')).toContain("default-src 'self'")
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await page.text())
    expect((await get(new URL(script, window.webContents.mainFrame.url).href)).status).toBe(200)
    for (const url of [
      'app://relaylab/..%2Fmain%2Fcli.js',
      'app://relaylab/%2e%2e/main/cli.js',
      'app://other/index.html'
    ]) {
      expect((await get(url)).status).toBe(404)
    }
  })

  it('answers only the main frame of its own page', async () => {
    const { window } = await launch()
    const [handler] = double.handlers.values()
    const sender = window.webContents
    for (const event of [
      { sender, senderFrame: null },
      { sender, senderFrame: { url: 'app://relaylab/' } },
      { sender: {}, senderFrame: sender.mainFrame }
    ]) {
      expect(await handler(event, 'getState', {})).toMatchObject({ ok: false })
    }
  })

  it('runs a study in utility processes, replacing one that is killed', async () => {
    const { call, window } = await launch()
    const progress = await startRun(call, 100)
    await expect.poll(() => double.children[0]?.pid).toBeDefined()
    double.children[0].end()
    await expect.poll(progress).toMatchObject({ state: 'idle', done: 2600, failed: 0 })
    await expect.poll(() => double.children.some(({ isAlive }) => isAlive)).toBe(false)
    expect(window.progress).toBe(-1)
  })

  it('ends a solver that is killed before it has spawned', async () => {
    await launch()
    const exit = vi.fn()
    utilitySolver(paths.solver)({ message() {}, heartbeat() {}, exit }).kill()
    await expect.poll(() => exit.mock.calls.length).toBe(1)
  })

  it('asks before quitting during a run, and keeps the results', async () => {
    const { call, window, folder } = await launch()
    const progress = await startRun(call, 100_000)
    await expect.poll(async () => (await progress()).done).toBeGreaterThan(0)
    double.answers = [0]
    window.close()
    await expect.poll(() => double.dialogs.length).toBe(1)
    const { state, done } = await progress()
    expect([state, double.hasQuit, window.isDestroyed()]).toEqual(['running', false, false])

    double.answers = [1]
    app.quit()
    await expect.poll(() => double.hasQuit).toBe(true)
    await expect.poll(() => double.children.some(({ isAlive }) => isAlive)).toBe(false)
    const project = new Project(double.recentDocuments[0], 'edit')
    expect(project.path.startsWith(join(folder, 'RelayLab'))).toBe(true)
    expect(project.results(project.chooseStudy().id).progress().done).toBeGreaterThanOrEqual(done)
    project.close()
  })

  it('opens projects from the command line, from macOS before it is ready, and from a second instance', async () => {
    const [first, second, third] = ['a.relaylab', 'b.relaylab', 'c.relaylab'].map(emptyProject)
    const { call } = await launch({ file: first, beforeReady: () => isPrevented(app, 'open-file', second) })
    const openPath = async () => (await call('getState')).project?.path
    expect(double.lockData).toEqual({ path: first })
    await expect.poll(openPath).toBe(second)
    app.emit('second-instance', {}, [], root, { path: third })
    await expect.poll(openPath).toBe(third)
    menuItem('Open Recent').submenu[1].click()
    await expect.poll(openPath).toBe(second)

    writeFileSync(join(root, 'notes.txt'), 'Not a project. '.repeat(20))
    app.emit('second-instance', {}, [], root, { path: join(root, 'notes.txt') })
    await expect.poll(() => double.errors.length).toBe(1)
    expect(double.errors.pop()).toMatch(/notes.txt is not a RelayLab project/)
    expect(await openPath()).toBe(second)
  })

  it('makes a missing project that a command line names, but not a recent one that has gone', async () => {
    const [first, second] = ['new.relaylab', 'newer.relaylab'].map((name) => join(root, name))
    const { call } = await launch({ file: first })
    const openPath = async () => (await call('getState')).project?.path
    await expect.poll(openPath).toBe(first)
    app.emit('second-instance', {}, [], root, { path: second })
    await expect.poll(openPath).toBe(second)

    const recent = menuItem('Open Recent').submenu[1]
    rmSync(first)
    recent.click()
    await expect.poll(() => double.errors.length).toBe(1)
    expect([double.errors.pop(), existsSync(first)]).toEqual([expect.stringContaining('new.relaylab'), false])
  })

  it('leaves the work to the first instance', async () => {
    await launch({ hasLock: false })
    expect([double.hasQuit, double.windows]).toEqual([true, []])
  })

  it('sends menu commands to the page, and enables them with a study', async () => {
    const { call, events } = await launch()
    expect(menuItem('Run')).toMatchObject({ enabled: false, accelerator: 'CmdOrCtrl+Enter' })
    await call('addPreset', { preset: 'downlink-power' })
    expect(menuItem('Run').enabled).toBe(true)
    menuItem('Run').click()
    expect(events.at(-1)).toEqual({ type: 'command', command: 'run' })
    menuItem('Undo').click()
    expect(events.at(-1)).toEqual({ type: 'command', command: 'undo' })
    expect(events.every(({ type }) => type)).toBe(true)
  })

  it('reaches files only through dialogs, which open beside the project', async () => {
    const { call, folder } = await launch()
    double.answers = [null, join(folder, 'thesis'), join(folder, 'study.json'), join(folder, 'study')]
    expect(await call('newProject')).toBe(false)
    expect(await call('newProject')).toBe(true)
    expect(existsSync(join(folder, 'thesis.relaylab'))).toBe(true)
    const id = await call('addPreset', { preset: 'downlink-power' })
    await call('exportStudy', { id })
    expect(JSON.parse(readFileSync(join(folder, 'study.json'), 'utf8')).system).toBe('downlink')
    await expect(call('exportStudy', { id })).rejects.toThrow(/study.json already exists/)
    expect(double.dialogs.every(({ defaultPath }) => defaultPath.startsWith(folder))).toBe(true)
    await expect(call('openRecent', { path: emptyProject('never-opened.relaylab') })).rejects.toThrow(
      /not a recent project/
    )
  })
})

describe('the self-test', () => {
  async function printed(settings) {
    let text = ''
    vi.spyOn(process.stdout, 'write').mockImplementation((piece, written) => ((text += piece), written?.()))
    await launch({ file: '--self-test', ...settings })
    await expect.poll(() => double.exitCode).not.toBeNull()
    await expect.poll(() => double.children.some(({ isAlive }) => isAlive)).toBe(false)
    return text
  }

  it('passes beside a running app, with no window, although solvers cannot write to descriptor 1', async () => {
    const text = await printed({ hasLock: false, childOutput: 'refused' })
    expect(text).toMatch(
      /no heartbeat.*\n(ok {6}Trial of .*\n){5}ok {6}Project.*4 trials\nok {6}PDF.*\nThe self-test passed/
    )
    expect([double.exitCode, double.windows]).toEqual([0, []])
  })

  it('names what failed, and tries the rest', async () => {
    const text = await printed({ solver: join(root, 'missing.js') })
    expect(text).toMatch(
      /FAILED {2}Solver process: it ended at once.*\n(skipped .*\n){5}(ok .*\n){2}.*failed: Solver process/
    )
    expect(double.exitCode).toBe(3)
  })

  it('runs from Help, once at a time, and its report can be copied', async () => {
    await launch({ childOutput: 'lost' })
    double.answers = [1]
    menuItem('Run Self-Test').click()
    menuItem('Run Self-Test').click()
    await expect.poll(() => double.clipboard).toContain('ok      PDF report')
    expect(double.dialogs).toMatchObject([{ type: 'info', message: 'The self-test passed.' }])
  })
})
