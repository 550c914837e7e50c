import { TrialPacker, unpackTrials } from '../../src-main/batch/packed-trials'
import { SolverService } from '../../src-main/batch/solver-service'

/** Solver processes that are no processes: the real service, in this one. `tamper` may change each trial. */
export function inlineSolver(tamper = (trial) => trial) {
  return (listener) => {
    const service = new SolverService((message) => {
      const packer = new TrialPacker()
      for (const entry of message.finished ? unpackTrials(message.finished) : [])
        packer.add({ ...entry, trial: tamper(entry.trial) })
      const finished = message.finished && packer.take()
      setImmediate(() => listener.message({ ...message, finished }))
    })
    setImmediate(() => listener.message({ type: 'ready' }))
    return { send: (request) => void service.handle(request), kill() {} }
  }
}
