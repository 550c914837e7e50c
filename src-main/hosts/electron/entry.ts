import { join } from 'node:path'
import { startShell } from './shell'

// Shared code lands in chunks/, so only an entry file knows where it is.
startShell({
  solver: join(import.meta.dirname, 'solver.js'),
  preload: join(import.meta.dirname, '..', 'preload', 'preload.cjs'),
  renderer: join(import.meta.dirname, '..', 'renderer')
})
