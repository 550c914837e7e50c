import { describe, expect, it } from 'vitest'
import { differenceTable, faultTable } from '../../../src-shared/analysis/detail-tables'
import { findings } from '../../../src-shared/analysis/findings'
import { formatInterval } from '../../../src-shared/analysis/metrics'
import { gainTable, meansTable, qualityTable, scenarioTable } from '../../../src-shared/analysis/tables'
import { overPowers, resultsOf } from '../../support/results'

const VALUES = { proposed: [10, 12, 'failed', 14], reference: [8, 12, 100, 10], mine: [9] }
const gappy = resultsOf(overPowers([10], 4), (scheme, _, draw) => VALUES[scheme][draw], { outside: ['mine'] })

describe('tables', () => {
  it.each([
    [[43.3612, 42.84, 43.8824], '43.36 ± 0.52'],
    [[0.2, 0.16, 0.24], '0.200 ± 0.040'],
    [[-0.00001, -1.00001, 0.99999], '0.00 ± 1.00'],
    [[-27.76, -28.634, -27.03], '−27.76 (−28.63 to −27.03)'],
    [[3, -Infinity, 7.5], '3.00 (−∞ to 7.50)'],
    [[2.5e-9, 2e-9, 3e-9], '2.5×10⁻⁹ ± 5×10⁻¹⁰'],
    [[4, 4, 4], '4 ± 0'],
    [[4, null, null], '4']
  ])('write %j as %s', ([mean, low, high], text) => expect(formatInterval({ mean, low, high })).toBe(text))

  it('count what is left out of a mean', () => {
    expect(meansTable(gappy, 'objective').rows).toEqual([
      ['10', '12.0 ± 5.0; n = 3; 1 failed', '32.5 ± 71.7', '9; n = 1']
    ])
  })

  it('average watts before they become dBm', () => {
    const results = resultsOf({ system: 'min-power', realizations: 2 }, (_, __, draw) => [0.001, 0.199][draw])
    expect(meansTable(results, 'objective').rows).toEqual([['optimal', '20.0 (−∞ to 31.3)']])
  })

  it('compare each scheme with the baseline on the draws that it covers', () => {
    const { columns, rows } = gainTable(gappy)
    expect(columns.slice(2)).toEqual([
      'Gain (%)',
      'Difference (nats per two slots)',
      'Draws',
      'Won',
      'Tied',
      'Lost',
      'Left out'
    ])
    expect(rows.map((row) => row.slice(1))).toEqual([
      ['proposed', '20.0 ± 55.3', '2.00 ± 4.97', '3', '66.7%', '33.3%', '0%', 'proposed: 1 failed'],
      ['mine', '12.5', '1', '1', '100%', '0%', '0%', '–']
    ])
    expect(gainTable(resultsOf({ system: 'downlink', realizations: 1 }, () => 1))).toBeNull()
  })

  it('count each status, and gather the notes of failed trials by cause', () => {
    const notes = ['ran out after 3 s', 'crashed', 'ran out after 12.5 s']
    const results = resultsOf({ system: 'downlink', realizations: 4 }, (_, __, draw) =>
      draw === 0 ? { status: 'optimal', objective: 9, bound: 10 } : { status: 'failed', note: notes[draw - 1] }
    )
    expect(qualityTable(results).rows).toEqual([['proposed', '4', '1', '3', '10', '10', 'its own', '2', '2']])
    expect(faultTable(results)).toMatchObject({
      rows: [
        ['proposed', 'Failed', '2', 'Realization 2', 'ran out after 3 s'],
        ['proposed', 'Failed', '1', 'Realization 3', 'crashed']
      ],
      links: [{ realization: 1 }, { realization: 2 }]
    })
  })

  it('list a scenario, and only the settings in which studies differ', () => {
    expect(Object.fromEntries(scenarioTable(gappy).rows)).toMatchObject({
      'Total power': 'swept',
      Users: '8 in a box of 20 × 20 around (0, −20) m'
    })
    const other = resultsOf(overPowers([10], 4, { scenario: { powerDbw: 1, exponent: 3.5 }, seed: 2 }), () => 1)
    expect(differenceTable([gappy, other]).rows).toEqual([
      ['Path-loss exponent', '3', '3.5'],
      ['Seed', '1', '2']
    ])
  })
})

describe('findings', () => {
  it('state the lead, the power that it saves, and optimality', () => {
    const results = resultsOf(overPowers([0, 10, 20], 3), (scheme, [db], draw) => ({
      status: 'optimal',
      objective: (scheme === 'proposed' ? 2 : 1) * 10 ** (db / 10) * (9 + draw)
    }))
    expect(findings(results)).toEqual([
      'The mean weighted sum rate of proposed is highest at 20 dBW: 2000 ± 497 nats per two slots.',
      expect.stringMatching(
        /^proposed leads reference by up to 100.* and needs up to 3 dB less power for the same rate\.$/
      ),
      'Every trial is proven optimal for its protocol.'
    ])
  })

  it('say where the lead changes hands', () => {
    const results = resultsOf(overPowers([0, 10], 2), (scheme, [db]) => (scheme === 'proposed' ? 6 + db : 10))
    expect(findings(results).slice(1)).toEqual([
      'proposed leads reference by up to 60 ± 0% at 10 dBW, and trails it by up to 40 ± 0% at 0 dBW.',
      'proposed overtakes reference at 4 dBW, by interpolation.'
    ])
  })

  it('compare on shared draws, and name what is missing', () => {
    expect(findings(gappy).slice(1)).toEqual([
      'proposed leads reference by 20.0 ± 55.3% (within the noise) at 10 dBW.',
      'proposed leads mine by 11.11% (one draw) at 10 dBW.',
      'Left out of proposed: 1 failed, of 4 trials.',
      'mine covers 1 of 4 draws.'
    ])
    expect(findings(resultsOf(overPowers([0], 2), () => undefined))).toEqual(['Unfinished: 0 of 4 trials are stored.'])
  })
})
