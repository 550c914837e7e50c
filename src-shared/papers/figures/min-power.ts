import { COLUMN_INCHES } from '../../figures/saved/recipe'
import { hiding, naming, overDraws, type PaperFigure } from './paper-figure'

const PRESET = 'min-power-grid'
const CARRIERS = [16, 32, 64]
const PROTOCOLS = { optimal: 'Optimal pairing', 'fixed-pairing': 'Fixed pairing', direct: 'Direct only' }
const NAMES = naming(
  Object.fromEntries(
    Object.entries(PROTOCOLS).flatMap(([scheme, name]) =>
      CARRIERS.map((carriers) => [`${scheme} @ ${carriers}`, `${name}, $K = ${carriers}$`])
    )
  )
)
const NOTHING_RELAYED = hiding(...CARRIERS.map((carriers) => `direct @ ${carriers}`))

export const figures: PaperFigure[] = [
  {
    number: 1,
    title: 'Power and relayed pairs',
    caption:
      '(a) Mean total power and (b) mean share of relayed pairs against the relay’s position, for 100 bits in each OFDM symbol. The values of $K$, the channel and the layout of the panels are ours.',
    panels: [
      { sources: [overDraws(PRESET, 'metric', {}, NAMES)] },
      { sources: [overDraws(PRESET, 'metric', { metric: 'relayedShare' }, NOTHING_RELAYED)] }
    ],
    width: COLUMN_INCHES['two-column'],
    height: 3.8,
    sharesLegend: true
  }
]
