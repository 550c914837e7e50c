import { packTrials, unpackTrials } from '../../src-main/batch/packed-trials'
import { SolverService } from '../../src-main/batch/solver-service'

/** Solver processes that are no processes: the real service, in this one. `tamper` may change each trial. */
export function inlineSolver(tamper = (trial) => trial) {
  return (listener) => {
    const service = new SolverService((message) => {
      const finished =
        message.finished &&
        packTrials(unpackTrials(message.finished).map((entry) => ({ ...entry, trial: tamper(entry.trial) })))
      setImmediate(() => listener.message({ ...message, finished }))
    })
    setImmediate(() => listener.message({ type: 'ready' }))
    return { send: (request) => void service.handle(request), kill() {} }
  }
}
