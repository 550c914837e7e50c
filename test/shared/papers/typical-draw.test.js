import { expect, it } from 'vitest'
import { drawProblem } from '../../support/problems'
import { amongTypicalDraws, onTypicalDraw } from '../../../src-shared/papers/claim'
import { presetStudy } from '../../../src-shared/papers/presets'
import { downlink } from '../../../src-shared/systems/downlink'

const upTo = (length) => Float64Array.from({ length }, (_, draw) => draw + 1)

it('needs over 5% of at least 40 draws, and counts none without a value', () => {
  const holdsUpTo = (most, values) => onTypicalDraw([values], (value) => value <= most)
  expect(holdsUpTo(5, upTo(100)).verdict).toBe('not reproduced')
  expect(holdsUpTo(6, upTo(100))).toEqual({ verdict: 'reproduced', measured: 'holds on 6 of 100 draws' })
  expect(holdsUpTo(40, upTo(40).with(0, NaN))).toEqual({ verdict: 'undecided', measured: 'holds on 39 of 39 draws' })
})

it('takes a published number to be typical within the middle 90%', () => {
  const verdicts = [5, 6, 95, 96].map((published) => amongTypicalDraws(upTo(100).reverse(), published, '%').verdict)
  expect(verdicts).toEqual(['not reproduced', 'reproduced', 'reproduced', 'not reproduced'])
})

it.each([40, 100, 199, 500])('tests an observation as the number 1 among 1s and 0s, on %i draws', (length) => {
  for (let passing = 0; passing <= length; passing++) {
    const outcomes = upTo(length).map((draw) => Number(draw <= passing))
    expect(onTypicalDraw([outcomes], Boolean).verdict).toBe(amongTypicalDraws(outcomes, 1, '').verdict)
  }
})

it('finds 26 of 4,000 draws as weak as the downlink paper’s, whose strongest user has 5.80 dB', () => {
  const { scenario } = presetStudy('downlink-single-draw')
  const strongestDb = (draw) => {
    const { sd, carriers } = drawProblem(downlink, scenario, draw).gains
    const sums = [0, 1, 2, 3].map((user) => sd.subarray(user * carriers, (user + 1) * carriers).reduce((a, b) => a + b))
    return 35 + 10 * Math.log10(Math.max(...sums) / carriers ** 2)
  }
  expect(upTo(4000).filter((draw) => strongestDb(draw - 1) <= 5.8)).toHaveLength(26)
})
