import { describe, expect, it } from 'vitest'
import { mapChannels } from '../../../src-main/import/channels/channels'
import { fitStudy } from '../../../src-shared/import/fit-study'
import { linkText, readMapping } from '../../../src-shared/import/mapping-text'
import { planStudy } from '../../../src-shared/study/plan'
import { readStudy } from '../../../src-shared/study/read-study'
import { fixture, flatGains, scratchFiles } from '../../support/import-files'

const files = scratchFiles()
const ones = (length, ...rest) => Array.from({ length }, () => (rest.length > 0 ? ones(...rest) : 1))
const map = (arrays, mapping, plan) => files.map(JSON.stringify(arrays), mapping, plan)
const planOf = (study) => planStudy(readStudy(study), [])
const asked = ({ preview }) => preview.questions.map(({ field }) => field)

describe('inference', () => {
  it('settles axes that only one reading fits', async () => {
    const { preview } = await map({ H_sd: ones(3, 8), H_sr: ones(8, 2), H_rd: ones(2, 3, 8) }, { values: 'gain' })
    expect([preview.mapping.sd, preview.mapping.sr, preview.mapping.rd].map(linkText)).toEqual([
      'H_sd[destination, subcarrier]',
      'H_sr[subcarrier, relay]',
      'H_rd[relay, destination, subcarrier]'
    ])
    expect(preview.channels.size).toEqual({ sources: 1, relays: 2, destinations: 3, carriers: 8 })
  })

  it('asks where draws and subcarriers could be swapped, and follows one answer', async () => {
    const arrays = { sd: ones(5, 8), sr: ones(5, 8), rd: ones(5, 8) }
    expect(asked(await map(arrays, { values: 'gain' }))).toEqual(['sd', 'sr', 'rd'])
    expect((await map(arrays, { values: 'gain', sd: 'sd[draw, k]' })).preview.channels).toMatchObject({
      draws: 5,
      size: { carriers: 8 }
    })
  })

  it('asks where relays and users could be swapped', async () => {
    expect(
      asked(await map({ sd: ones(2, 8), sr: ones(2, 8), rd: ones(2, 2, 8) }, { values: 'gain', sd: 'sd[user, k]' }))
    ).toEqual(['rd'])
  })

  it('asks what real values are, and for the noise power; complex values speak for themselves', async () => {
    expect(asked(await map({ sr: [1, 2], rd: [3, 4] }))).toEqual(['values', 'noise'])
    expect(asked(await map({ sr: ['1j', 2], rd: ['3j', 4] }))).toEqual(['noise'])
  })

  it('needs a direct link only for a system that has one', async () => {
    const arrays = { sr: [1, 2], rd: [3, 4] }
    expect(asked(await map(arrays, { values: 'gain' }, planOf({ system: 'downlink' })))).toEqual(['sd'])
    expect(asked(await map(arrays, { values: 'gain' }, planOf({ system: 'af-pairing' })))).toEqual([])
  })
})

describe('gains', () => {
  it.each([
    ['amplitude', [2, 0], [2, 0]],
    ['power', [3, 0], [1.5, 0]],
    ['db', [20, '-inf'], [50, 0]],
    ['complex', ['3-4i', -2], [12.5, 2]],
    ['gain', [3, 0], [3, 0]]
  ])('turns %s values into |h|² over the noise', async (values, given, expected) => {
    const { draws } = await map({ sr: given, rd: given }, { values, noise: '2000 mW' })
    expect([...draws[0].sr]).toEqual(expected)
  })

  it('takes links, draws and subcarriers from one array in either memory order', async () => {
    const mapping = { sd: '[draw, 1, k]', sr: '[draw, 3, k]', rd: '[draw, 2, k]', noise: '1 W', leaveOut: '1, 3-3' }
    const gain = (i, j) => [1, 3].map((k) => (100 * i + 10 * j + k) ** 2 + (k + 1) ** 2)
    const expected = [0, 1].map((i) => ({ sd: gain(i, 0), sr: gain(i, 2), rd: gain(i, 1) }))
    for (const name of ['fortran.npy', 'stored.npz']) {
      expect((await files.map(fixture(name), mapping)).draws.map(flatGains)).toEqual(expected)
    }
  })

  it('reads rows as sender–receiver pairs, and an axis as real and imaginary parts', async () => {
    const rows = { h: [1, 2, 3, 4, 5, 6, 7, 8].map((value) => [value, 1]) }
    const mapping = {
      sd: 'h[user=1-2, complex]',
      sr: 'h[relay=4 3, complex]',
      rd: 'h[pair=5-end, complex]',
      noise: '0 dBW'
    }
    const { draws } = await map(rows, mapping)
    expect(draws[0]).toMatchObject({ relays: 2, destinations: 2, carriers: 1 })
    expect(flatGains(draws[0])).toEqual({ sd: [2, 5], sr: [17, 10], rd: [26, 37, 50, 65] })
  })

  it('joins one file for each link', async () => {
    const read = await Promise.all([files.read('1 2', 'G_sr.txt'), files.read('3\n4', 'G_rd.txt')])
    expect((await mapChannels(read, { values: 'gain' })).draws.map(flatGains)).toEqual([
      { sd: [0, 0], sr: [1, 2], rd: [3, 4] }
    ])
  })

  it('accepts NaN on a subcarrier that is left out', async () => {
    const { draws } = await map({ sr: [null, 2], rd: [null, 4] }, { values: 'gain', leaveOut: 1 })
    expect([...draws[0].rd]).toEqual([4])
  })

  it.each([
    [{ sr: [1, -2] }, { values: 'amplitude', noise: '1 W' }, /no amplitude is negative/],
    [{ sr: [1, 900] }, { values: 'db', noise: '1 W' }, /past the limit/],
    [{ sr: ['1j', 1] }, { values: 'power', noise: '1 W' }, /holds complex numbers/],
    [{}, { values: 'power', noise: '-90' }, /noise: needs a unit/],
    [{}, { values: 'power', noise: '0 W' }, /noise: .*above 0/],
    [{ sr: [1, 2, 3] }, {}, /number of subcarriers: sr has 3, rd has 2/],
    [{ sr: ones(3, 2) }, { sr: 'sr[relay, k]' }, /do not fit one network: sr has 1 source × 3 relays/],
    [{}, { sr: 'sr[k=0-1]' }, /count from 1/],
    [{}, { sr: 'other' }, /no array "other"; choose from sr, rd/],
    [{}, { leaveOut: '1-2' }, /leaves no subcarrier/]
  ])('refuses %j with %j', async (arrays, mapping, message) => {
    const { preview, draws } = await map({ sr: [1, 2], rd: [1, 2], ...arrays }, { values: 'gain', ...mapping })
    expect(preview.fault).toMatch(message)
    expect(draws).toEqual([])
  })

  it('refuses a network that the study’s system cannot have', async () => {
    const { preview } = await map(
      { sd: ones(4), sr: ones(2, 4), rd: ones(2, 4) },
      { values: 'gain' },
      planOf({ system: 'min-power' })
    )
    expect(preview.fault).toMatch(/relay/)
  })

  it('refuses an unknown axis or key', () => {
    expect(() => readMapping({ sd: 'h[relay, k]' })).toThrow(/sd: "relay" is not an axis/)
    expect(() => readMapping({ nosie: '1 W' })).toThrow(/nosie: is not a known key/)
  })
})

describe('fitting a study to its channels', () => {
  const set = {
    id: 'set',
    name: 'lab',
    draws: 4,
    hasDirectLink: true,
    size: { sources: 1, relays: 1, destinations: 1, carriers: 64 }
  }

  it('caps the realizations, and drops what no longer applies with a note for each', () => {
    const power = { parameter: 'powerDbw', values: [0, 10] }
    const scenario = { weights: ones(8), carriers: 8 }
    const { changes, notes } = fitStudy(
      planOf({ system: 'downlink', scenario, sweep: [{ parameter: 'relays.0.x', values: [1, 2] }, power] }),
      set
    )
    expect(changes).toMatchObject({
      channels: 'set',
      realizations: 4,
      sweep: [power],
      scenario: { weights: [], carriers: 8 }
    })
    expect(notes).toEqual([/Weights/, /Relay 1 x/, /from 100 to 4/].map((pattern) => expect.stringMatching(pattern)))
  })

  it('drops a scheme that refuses the size', () => {
    const plan = planOf({
      system: 'af-pairing',
      scenario: { carriers: 4 },
      schemes: ['optimal', 'exhaustive'],
      realizations: 4
    })
    const { changes, notes } = fitStudy(plan, set)
    expect(changes.schemes.map(({ name }) => name)).toEqual(['optimal'])
    expect(notes).toEqual([expect.stringContaining('“exhaustive” is removed')])
  })
})
