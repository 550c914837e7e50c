import type { Progress } from '../../../src-shared/api/state'
import { formatDuration, plural } from '../../../src-shared/format'
import { formatCount } from '../../../src-shared/limits'

export const isActive = ({ state }: Progress): boolean => state === 'running' || state === 'queued'

/** Rounded down, so that 100% means finished. */
export const percentDone = ({ done, total }: Progress): number => Math.floor((100 * done) / total)

/** A few words for the study list. */
export function shortStatus(progress: Progress): string {
  const { state, done, failed, total } = progress
  const percent = `${percentDone(progress)}%`
  if (state === 'running') return `Running, ${percent}`
  if (state === 'queued') return 'Queued'
  if (state === 'error') return `Stopped by an error at ${percent}`
  if (done >= total) return failed > 0 ? `Done, ${formatCount(failed)} failed` : 'Done'
  if (state === 'stopped') return `Stopped at ${percent}`
  return done === 0 ? 'Not run yet' : `${percent} done`
}

export function runningStatus({ done, total, secondsLeft }: Progress): string {
  const count = `${formatCount(done)} of ${plural(total, 'trial')}`
  return secondsLeft === null ? count : `${count}, ${formatDuration(secondsLeft)} left`
}

/** `seconds` is undefined while the estimate is on its way, and null where there is none. */
export function workAhead(missing: number, seconds: number | null | undefined): string {
  const trials = plural(missing, 'new trial')
  if (seconds === undefined) return trials
  if (seconds === null) return `${trials}, time unknown`
  return `${trials}, ${seconds < 1 ? '' : 'about '}${formatDuration(seconds)}`
}
