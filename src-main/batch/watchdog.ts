import { Worker } from 'node:worker_threads'

// A solver blocks its thread for as long as it works, so a second thread speaks for the process. Its beats
// tell the parent that the process is not frozen, and a beat that nobody reads means the parent is gone.
const WATCHDOG = `
  const { writeSync } = require('node:fs')
  setInterval(() => {
    try {
      writeSync(1, '.')
    } catch (error) {
      if (error.code !== 'EAGAIN') process.kill(process.pid, 'SIGKILL')
    }
  }, 200)
`

export function startWatchdog(): void {
  new Worker(WATCHDOG, { eval: true, execArgv: [], stdout: true, stderr: true }).unref()
}
