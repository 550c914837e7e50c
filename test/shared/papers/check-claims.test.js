import { describe, expect, it } from 'vitest'
import { referredPreset } from '../../../src-shared/figures/saved/references'
import { checkClaims, claimRows } from '../../../src-shared/papers/check-claims'
import { presetStudy, PRESETS } from '../../../src-shared/papers/presets'
import { resultsOf } from '../../support/results'

const oneDraw = (changes, outcome) =>
  checkClaims(resultsOf({ ...presetStudy('downlink-single-draw'), ...changes }, outcome))

it('gives a verdict with its figure, either way', () => {
  expect(oneDraw({}, (scheme) => (scheme === 'proposed' ? 2 : 1))).toMatchObject({
    claims: [{ verdict: 'reproduced', measured: 'holds on 2 of 2 draws' }],
    changes: [],
    unfinished: null
  })
  expect(oneDraw({}, (scheme) => (scheme === 'proposed' ? 1 : 2)).claims[0].verdict).toBe('not reproduced')
})

it('says how a study differs from its preset, and that it is unfinished', () => {
  expect(oneDraw({ name: 'Mine', realizations: 2 }, (_, __, draw) => [1][draw])).toMatchObject({
    changes: ['Realizations: 2 (preset: 1)'],
    unfinished: 'Unfinished: 4 of 8 trials are stored.'
  })
})

it('says that failed trials are left out', () => {
  expect(oneDraw({}, () => 1).leftOut).toBeNull()
  expect(oneDraw({}, (scheme, [power]) => (scheme === 'proposed' && power === 60 ? 'failed' : 1)).leftOut).toBe(
    'The verdicts leave out 1 trial with no result.'
  )
})

it('follows a renamed scheme, and is not misled by a reused name or another axis', () => {
  const claimWith = (changes) => oneDraw(changes, () => 1).claims[0]
  expect(claimWith({ schemes: [{ name: 'Mine', scheme: 'proposed' }, 'reference'] }).verdict).toBe('reproduced')
  expect(claimWith({ schemes: [{ name: 'proposed', scheme: 'direct' }, 'reference'] })).toMatchObject({
    verdict: 'undecided',
    measured: 'the study does not run the scheme Proposed'
  })
  expect(claimWith({ sweep: [{ parameter: 'carriers', values: [35, 60] }] }).verdict).toBe('undecided')
})

it('has no claims for a study that began from no preset of its system', () => {
  for (const preset of [null, 'gone', 'af-power']) expect(oneDraw({ preset }, () => 1).claims).toEqual([])
})

it.each(PRESETS.map(({ preset }) => preset.id))('leaves every claim of %s undecided before a run', (id) => {
  const { claims } = checkClaims(resultsOf({ ...presetStudy(id), realizations: 1 }, () => undefined))
  expect(claims.filter(({ verdict }) => verdict !== 'undecided')).toEqual([])
})

describe('another reading', () => {
  const resultsWith = (id, lead, changes) =>
    resultsOf({ ...presetStudy(id), realizations: 3, ...changes }, (scheme) => (scheme === 'proposed' ? lead : 1))
  const closeAt35 = (weaker) =>
    checkClaims(resultsWith('downlink-power', 1.3), (id) =>
      id === 'preset:downlink-weaker-channel' ? weaker : undefined
    ).claims[1]

  it('stands under the printed verdict, which stays', () => {
    const [printed, other] = claimRows([closeAt35(resultsWith('downlink-weaker-channel', 1.03))])
    expect(printed[1]).toBe('not reproduced')
    expect(other.slice(0, 2)).toEqual([
      expect.stringMatching(/^Another reading, chosen after the fact/),
      '(reproduced)'
    ])
  })

  it('is not run until its own study is finished', () => {
    const half = resultsOf(
      { ...presetStudy('downlink-weaker-channel'), realizations: 4 },
      (_, __, draw) => [1, 1][draw]
    )
    for (const weaker of [undefined, half]) {
      const claim = closeAt35(weaker)
      expect(claim.readings[0].waitsFor).toBe('downlink-weaker-channel')
      expect(claimRows([claim])[1][1]).toBe('(not run)')
    }
  })

  it('names the preset that it lacks, or how its study differs from that', () => {
    expect(closeAt35(undefined).readings).toMatchObject([
      { verdict: 'undecided', measured: expect.stringContaining('downlink-weaker-channel') }
    ])
    const edited = resultsWith('downlink-weaker-channel', 1.03, { scenario: { noiseDbw: 0 } })
    expect(closeAt35(edited).readings[0].measured).toMatch(/Noise power: 0 dBW \(preset: /)
  })
})

it.each(PRESETS.filter(({ preset }) => preset.claims).map(({ preset }) => preset.id))(
  '%s and the presets of its readings run all that its claims ask for',
  (id) => {
    const full = (preset) => resultsOf({ ...presetStudy(preset), realizations: 1 }, () => 1)
    const rows = claimRows(checkClaims(full(id), (other) => full(referredPreset(other))).claims)
    expect(rows.filter(([, , measured]) => /does not|has no|add the preset/.test(measured))).toEqual([])
  }
)
