import { dirname, resolve } from 'node:path'
import { modeForNamed, SELF_TEST_FLAG } from '../../desktop-arguments'
import { runDesktop } from '../desktop'
import { interruption, print, remark, wholeNumber, type AddCommands, type Environment } from '../environment'

interface ServeOptions {
  port: number
  open: boolean
}

/** The launcher passes on a Ctrl+C that the terminal has already delivered. */
const ECHO_MS = 300

export const addServe: AddCommands = (program, environment) => {
  program
    .argument('[file]', 'opens the desktop app, else the browser host; the project is made if it is missing')
    .option(SELF_TEST_FLAG, 'try a solver process, a trial of each system, a project and a PDF, and say what fails')
    .action(async (file: string | undefined, options: { selfTest?: boolean }) => {
      if (options.selfTest) return runSelfTest(environment)
      const reason = await runDesktop(environment.packageFolder, file ? [resolve(file)] : [], interruption())
      if (reason === null) return
      remark(`The desktop app cannot start, because ${reason}; opening RelayLab in a browser.`)
      await serve(file, { port: 0, open: true }, environment)
    })

  program
    .command('serve')
    .description('run the workbench in a browser, on this machine only')
    .argument('[file]', 'a project to open; made if it is missing')
    .option('--port <n>', 'the port; 0 takes a free one', wholeNumber(0, 65535), 0)
    .option('--no-open', 'only print the address')
    .action((file: string | undefined, options: ServeOptions) => serve(file, options, environment))
}

async function runSelfTest({ packageFolder, spawnSolver }: Environment): Promise<void> {
  const reason = await runDesktop(packageFolder, [SELF_TEST_FLAG])
  if (reason === null) return
  remark(`The desktop app is not tested, because ${reason}; testing the command line and the browser host.`)
  const { selfTest } = await import('../../self-test')
  const { hasPassed, verdict, detail } = await selfTest(spawnSolver)
  await print(`${detail}\n${verdict}\n`)
  if (!hasPassed) process.exitCode = 1
}

async function serve(file: string | undefined, options: ServeOptions, environment: Environment): Promise<void> {
  const { BrowserHost } = await import('../../browser/server')
  const { defaultPreferencesPath } = await import('../../../workbench/preferences')
  const host = new BrowserHost({
    ...environment,
    preferencesPath: defaultPreferencesPath(),
    projectsFolder: file ? dirname(resolve(file)) : process.cwd()
  })
  const { session } = host.workbench
  try {
    if (file) await session.open(file, modeForNamed(file))
    const stopped = askedToQuit(() => session.isBusy)
    const address = await host.listen(options.port)
    await print(`${address}\n`)
    remark('RelayLab is running at the address above. Press Ctrl+C to quit.')
    if (options.open) await openBrowser(address)
    await stopped
  } finally {
    await host.close()
  }
}

/** In a terminal, Ctrl+C during a run asks first. */
function askedToQuit(isBusy: () => boolean): Promise<void> {
  return new Promise((quit) => {
    let askedAt: number | undefined
    interruption(['SIGTERM', 'SIGHUP']).addEventListener('abort', () => quit())
    process.on('SIGINT', () => {
      if (!isBusy() || !process.stderr.isTTY || performance.now() - (askedAt ?? Infinity) > ECHO_MS) return quit()
      if (askedAt === undefined)
        remark('\nA study is running. Press Ctrl+C again to stop it and quit; finished trials are kept.')
      askedAt ??= performance.now()
    })
  })
}

async function openBrowser(address: string): Promise<void> {
  const { default: open } = await import('open')
  await open(address).catch(() => remark('No browser could be started; open the address yourself.'))
}
