import { expect, it } from 'vitest'
import { pairMatrixOf } from '../../../src-shared/numerics/dual-decomposition/pair-matrix'
import { Random } from '../../../src-shared/numerics/random'
import { channelLagrangian } from '../../../src-shared/numerics/water-filling'

it('values a pair as water-filling does, from just under the level to 10³⁰⁰ below it', () => {
  const random = new Random(1)
  const { kernel, weights } = pairMatrixOf(1, 1)
  weights[0] = 1
  let worst = 0
  for (let sample = 0; sample < 20_000; sample++) {
    const level = Math.exp(3 * random.normal())
    const logRatio = 690 * 10 ** (-7 * random.uniform())
    const threshold = level * Math.exp(-logRatio)
    kernel.setLevels(level, 0, 0, 0, 0)
    const error = kernel.pairValue(0, threshold) - channelLagrangian(threshold, level)
    // Relative to the rate, which is what a selection's objective adds up.
    worst = Math.max(worst, Math.abs(error) / logRatio)
  }
  expect(worst).toBeLessThan(1e-13)
})
