import { app, clipboard, dialog, type BrowserWindow } from 'electron'
import type { SpawnSolver } from '../../batch/protocol'
import { SELF_TEST_FAILED } from '../desktop-arguments'
import { selfTest } from '../self-test'

/** For `--self-test`: opens no window, prints the report and exits. */
export async function printSelfTest(spawn: SpawnSolver): Promise<void> {
  const { hasPassed, verdict, detail } = await selfTest(spawn)
  process.stdout.on('error', () => undefined)
  process.stdout.write(`${detail}\n${verdict}\n`, () => app.exit(hasPassed ? 0 : SELF_TEST_FAILED))
}

/** For the Help menu. */
export async function showSelfTest(spawn: SpawnSolver, window: BrowserWindow): Promise<void> {
  const { hasPassed, verdict, detail } = await selfTest(spawn)
  if (window.isDestroyed()) return
  const { response } = await dialog.showMessageBox(window, {
    type: hasPassed ? 'info' : 'error',
    message: verdict,
    detail,
    buttons: ['Close', 'Copy'],
    defaultId: 0,
    cancelId: 0
  })
  if (response === 1) await clipboard.writeText(`${detail}\n${verdict}\n`)
}
