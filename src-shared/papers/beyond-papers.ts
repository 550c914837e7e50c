// Presets for what no paper here assumes: imperfect channel knowledge, and a real link budget.
import type { Preset } from './preset'

const CORRELATIONS = { parameter: 'csiCorrelation', values: [0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 1] }
const KNOWLEDGE_NOTE =
  'Schemes allocate on an estimate and are scored on the true channel. Goodput also loses each symbol whose true SNR ' +
  'is more than the 3 dB margin below its estimate.'

export const BEYOND_PAPERS: Partial<Record<string, readonly Preset[]>> = {
  downlink: [
    {
      id: 'downlink-imperfect-csi',
      summary: 'What imperfect channel knowledge costs each protocol, in rate and in goodput. Not in the paper.',
      note: KNOWLEDGE_NOTE,
      study: {
        name: 'Downlink: imperfect channel knowledge',
        scenario: { powerDbw: 20, rateMarginDb: 3 },
        sweep: [CORRELATIONS],
        schemes: ['proposed', 'reference', 'single-relay', 'direct'],
        realizations: 500
      }
    }
  ],
  multicell: [
    {
      id: 'multicell-imperfect-csi',
      summary: 'The three protocols when signal and interference are known only roughly. Not in the paper.',
      note: KNOWLEDGE_NOTE,
      study: {
        name: 'Multi-cell: imperfect channel knowledge',
        scenario: { rateMarginDb: 3 },
        sweep: [CORRELATIONS],
        schemes: ['hse-rr', 'lse-rr', 'fr-rr'],
        realizations: 50
      }
    },
    {
      id: 'multicell-urban',
      summary: 'Seven hexagonal urban cells at 2 GHz under the 3GPP relay model, in Mbit/s. Not in the paper.',
      note:
        'Each subcarrier stands for a resource block of 180 kHz. Antennas are omnidirectional, with 14 dBi at a source ' +
        'and 5 dBi at a relay, and users lose 20 dB indoors. Nothing interferes from beyond the seven cells.',
      study: {
        name: 'Multi-cell: seven urban cells',
        scenario: {
          layout: 'hexagonal',
          cells: 7,
          usersPerCell: 4,
          siteDistance: 500,
          relayDistance: 190,
          minDistance: 35,
          pathLoss: '3gpp-urban',
          sdGainDb: 14 - 20,
          srGainDb: 14 + 5,
          rdGainDb: 5 - 20,
          noiseFigureDb: 9,
          profile: 'ETU',
          carriers: 25,
          spacingKhz: 180,
          powerDbm: 40
        },
        sweep: [{ parameter: 'powerDbm', from: 10, to: 50, step: 10 }],
        schemes: ['hse-rr', 'lse-rr', 'fr-rr'],
        realizations: 20,
        units: { rate: 'Mbit/s' }
      }
    }
  ]
}
