// The real solver process, except that it dies or spins when it is given realization 3 of the first point and scheme.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

process.on('message', ({ trials = [] }) => {
  if (!trials.some((trial) => trial.join() === '3,0,0')) return
  if (process.env.SOLVER_FAULT === 'die') process.kill(process.pid, 'SIGKILL')
  while (process.env.SOLVER_FAULT === 'spin');
})
await import(pathToFileURL(join(process.env.SOLVER_FOLDER, 'solver.js')))
