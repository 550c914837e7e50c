import { formatDuration } from '../../../src-shared/format'
import { formatCount } from '../../../src-shared/limits'
import type { BatchProgress } from '../../batch/batch'
import { printable, remark } from './environment'

/** In a log file, a line is added at most this often. */
const LOG_EVERY_MS = 2000

/** Progress on stderr: one line redrawn in a terminal, plain lines elsewhere. */
export class ProgressLine {
  private readonly started = performance.now()
  private lastLogged = this.started

  constructor(private readonly title: string) {}

  update({ saved, total, failed, secondsLeft, message }: BatchProgress): void {
    const left = secondsLeft === null || saved === total ? '' : `, ${formatDuration(secondsLeft)} left`
    const failures = failed ? `, ${formatCount(failed)} failed` : ''
    const counts = `${formatCount(saved)} of ${formatCount(total)} trials${failures}${left}`
    const text = `${this.title}: ${counts}${message ? `. ${message}` : ''}`
    const now = performance.now()
    if (process.stderr.isTTY) {
      process.stderr.write(`\r${printable(text).slice(1 - process.stderr.columns)}\x1b[K`)
    } else if (now - this.lastLogged > Math.max(LOG_EVERY_MS, (now - this.started) / 20)) {
      this.lastLogged = now
      remark(text)
    }
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K')
  }

  say(text: string): void {
    this.clear()
    remark(text)
  }
}
