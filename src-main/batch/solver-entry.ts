// The solver process. Electron starts it as a utility process, and the other hosts by fork.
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

const service = new SolverService(send)
if (parentPort) parentPort.on('message', ({ data }) => void service.handle(data))
else process.on('message', (request: Request) => void service.handle(request))

// Ctrl+C reaches the whole process group; the parent saves its work and then ends this process.
process.on('SIGINT', () => undefined)
// In a utility process this would only warn, and the batch would wait for ever.
process.on('unhandledRejection', () => process.exit(1))
startWatchdog()
send({ type: 'ready' })
