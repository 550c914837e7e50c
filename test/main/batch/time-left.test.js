import { expect, it } from 'vitest'
import { TimeLeft } from '../../../src-main/batch/time-left'

it('says nothing at first, then forgets a slow start', () => {
  const timeLeft = new TimeLeft()
  // 10 trials a second for 2 s, then 1,000 a second.
  const savedAt = (ms) => (ms <= 2000 ? ms / 100 : ms - 1980)
  const forecasts = Array.from({ length: 41 }, (_, step) =>
    timeLeft.secondsLeft(savedAt(250 * step), 100_000, 250 * step)
  )
  expect(forecasts.slice(0, 4)).toEqual([null, null, null, null])
  expect(forecasts[40]).toBeCloseTo((100_000 - savedAt(10_000)) / 1000, 6)
})
