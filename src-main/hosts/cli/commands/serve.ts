import { once } from 'node:events'
import { dirname, resolve } from 'node:path'
import { interruption, print, remark, wholeNumber, type AddCommands, type Environment } from '../environment'

interface ServeOptions {
  port: number
  open: boolean
}

export const addServe: AddCommands = (program, environment) => {
  program
    .command('serve')
    .description('run the workbench in a browser, on this machine only')
    .argument('[file]', 'a project to open')
    .option('--port <n>', 'the port; 0 takes a free one', wholeNumber(0, 65535), 0)
    .option('--no-open', 'only print the address')
    .action((file: string | undefined, options: ServeOptions) => serve(file, options, environment))
}

async function serve(file: string | undefined, options: ServeOptions, environment: Environment): Promise<void> {
  const { BrowserHost } = await import('../../browser/server')
  const { defaultPreferencesPath } = await import('../../../workbench/preferences')
  const host = new BrowserHost({
    ...environment,
    preferencesPath: defaultPreferencesPath(),
    projectsFolder: file ? dirname(resolve(file)) : process.cwd()
  })
  try {
    if (file) await host.workbench.session.open(file, 'edit')
    const stopped = once(interruption(), 'abort')
    const address = await host.listen(options.port)
    await print(`${address}\n`)
    remark('RelayLab is running at the address above. Press Ctrl+C to quit.')
    if (options.open) await openBrowser(address)
    await stopped
  } finally {
    await host.close()
  }
}

async function openBrowser(address: string): Promise<void> {
  const { default: open } = await import('open')
  await open(address).catch(() => remark('No browser could be started; open the address yourself.'))
}
