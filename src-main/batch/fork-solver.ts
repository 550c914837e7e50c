import { fork } from 'node:child_process'
import type { Message, SpawnSolver } from './protocol'

/** Solver processes for the hosts that run under plain Node. */
export function forkSolver(entry: string): SpawnSolver {
  return (listener) => {
    const child = fork(entry, [], { serialization: 'advanced', execArgv: [], stdio: ['ignore', 'pipe', 'pipe', 'ipc'] })
    let lastError = ''
    child.stdout?.on('data', listener.heartbeat)
    child.stderr?.on('data', (text: Buffer) => (lastError = /^.*error.*$/im.exec(text.toString())?.[0] ?? lastError))
    child.on('message', (message: Message) => listener.message(message))
    child.on('error', (error) => listener.exit(error.message))
    child.on('close', (code, signal) =>
      listener.exit([signal ?? `exit code ${code}`, lastError.slice(0, 200)].filter(Boolean).join(': '))
    )
    return {
      send: (request) => void child.send(request, () => undefined),
      kill: () => void child.kill('SIGKILL')
    }
  }
}
