// The solver process. Electron starts it as a utility process, and the other hosts by fork.
import { join } from 'node:path'
import type { Message, Request } from './protocol'
import { SolverService } from './solver-service'
import { startWatchdog } from './watchdog'

interface UtilityPort {
  postMessage(message: Message): void
  on(event: 'message', listener: (event: { data: Request }) => void): void
}

const { parentPort } = process as { parentPort?: UtilityPort }

function send(message: Message): void {
  if (parentPort) parentPort.postMessage(message)
  else process.send?.(message, (error) => error && process.exit(1))
}

// How the Python package reaches the command line, from inside the user's scheme.
process.env.RELAYLAB_COMMAND = JSON.stringify([process.execPath, join(import.meta.dirname, 'cli.js')])

const service = new SolverService(send)
if (parentPort) parentPort.on('message', ({ data }) => void service.handle(data))
else process.on('message', (request: Request) => void service.handle(request))

// Ctrl+C reaches the whole process group; the parent saves its work and then ends this process.
process.on('SIGINT', () => undefined)
// In a utility process this would only warn, and the batch would wait for ever.
process.on('unhandledRejection', () => process.exit(1))
// A heartbeat that works has then beaten before the first trial.
void startWatchdog().then(() => send({ type: 'ready' }))
