import { Worker } from 'node:worker_threads'

// A solver blocks its thread for as long as it works, so a second thread speaks for the process. Its beats
// tell the parent that the process is not frozen, and a beat that nobody reads any more means the parent is gone.
// Descriptor 1 may never work, as perhaps in a utility process on Windows, so no other failed beat proves anything.
const WATCHDOG = `
  const { writeSync } = require('node:fs')
  const { parentPort, workerData: parent } = require('node:worker_threads')
  let hasBeaten = false

  function isOrphan() {
    try {
      process.kill(parent, 0)
      return process.ppid !== parent
    } catch (error) {
      return error.code === 'ESRCH'
    }
  }

  function beat() {
    try {
      writeSync(1, '.')
      hasBeaten = true
    } catch (error) {
      if ((hasBeaten && error.code === 'EPIPE') || isOrphan()) process.kill(process.pid, 'SIGKILL')
    }
  }

  beat()
  setInterval(beat, 200)
  parentPort.postMessage('started')
`
const START_MS = 3000

/** Settles once the first beat has been tried. Where the thread cannot start, the process works without it. */
export function startWatchdog(): Promise<unknown> {
  return new Promise((settle) => {
    setTimeout(settle, START_MS)
    const thread = new Worker(WATCHDOG, {
      eval: true,
      execArgv: [],
      workerData: process.ppid,
      stdout: true,
      stderr: true
    })
    thread.once('message', settle).on('error', settle).unref()
  }).catch(() => undefined)
}
