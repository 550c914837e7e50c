import { COLUMN_INCHES } from '../../figures/saved/recipe'
import { hiding, overDraws, type PaperFigure } from './paper-figure'

const PRESET = 'min-power-grid'
const NOTHING_RELAYED = hiding(...[16, 32, 64].map((carriers) => `direct @ ${carriers}`))

export const figures: PaperFigure[] = [
  {
    number: 1,
    title: 'Power and relayed pairs',
    caption:
      '(a) Mean total power and (b) mean share of relayed pairs against the relay’s position, for 100 bits in each OFDM symbol. The values of $K$, the channel and the layout of the panels are ours.',
    panels: [
      { sources: [overDraws(PRESET, 'metric')] },
      { sources: [overDraws(PRESET, 'metric', { metric: 'relayedShare' }, NOTHING_RELAYED)] }
    ],
    width: COLUMN_INCHES['two-column'],
    height: 3.8,
    sharesLegend: true
  }
]
