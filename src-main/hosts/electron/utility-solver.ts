import { utilityProcess } from 'electron'
import type { Message, SpawnSolver } from '../../batch/protocol'

export function utilitySolver(entry: string): SpawnSolver {
  return (listener) => {
    const child = utilityProcess.fork(entry, [], {
      serviceName: 'RelayLab solver',
      stdio: ['ignore', 'pipe', 'ignore']
    })
    let isUnwanted = false
    const kill = (): void => {
      isUnwanted = true
      // child.kill() does nothing before the process exists, and only asks, which a frozen process ignores.
      if (child.pid === undefined) return
      try {
        process.kill(child.pid, 'SIGKILL')
      } catch {
        // It has ended already.
      }
    }
    child.on('spawn', () => isUnwanted && kill())
    child.stdout?.on('data', listener.heartbeat)
    child.on('message', (message: Message) => listener.message(message))
    child.on('error', (type) => listener.exit(type))
    child.on('exit', (code) => listener.exit(`exit code ${code}`))
    return { send: (request) => child.postMessage(request), kill }
  }
}
