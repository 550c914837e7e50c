import { COLUMN_INCHES, type PanelRecipe } from '../../figures/saved/recipe'
import { hiding, naming, ofFirstDraw, overDraws, type PaperFigure } from './paper-figure'

const NO_SEARCH = 'Exhaustive search (ESM) is left out, since 16 subcarriers have over $10^{13}$ pairings'

const perCarrier = (preset: string, names: Record<string, string>, hidden: string[]): PanelRecipe[] => [
  {
    sources: [overDraws(preset, 'metric', { units: { rate: 'bit/s/Hz' } }, { ...naming(names), ...hiding(...hidden) })],
    x: { label: 'Power per subcarrier (dB)' },
    y: { label: 'Efficiency per subcarrier (bit/s/Hz)' }
  }
]

const summed = (preset: string, names: Record<string, string>): PanelRecipe[] => [
  { sources: [overDraws(preset, 'metric', {}, naming(names))] }
]

const dualFunctions = (powerDbw: number, caption: string): PanelRecipe => ({
  sources: [
    ofFirstDraw('af-duality-gap', {
      at: [powerDbw],
      schemes: ['optimal', 'fixed-pairing'],
      panel: 'dual',
      curves: {
        ...naming({ optimal: 'Subcarriers swapped (optimal)', 'all pairings': 'The larger, $g(\\lambda)$' }),
        'fixed-pairing': { name: 'Subcarriers in order', colour: 1, dash: 'dashed' },
        'fixed-pairing minimum': { colour: 1, marker: 'square' }
      }
    })
  ],
  x: { label: 'Price $\\lambda$ (bit/s/Hz per W)' },
  caption
})

export const figures: PaperFigure[] = [
  {
    number: 3,
    title: 'The dual function',
    caption:
      'The dual functions of the two ways to pair two subcarriers, each with its minimum. The dual method minimises the larger of the two. That gives (a) the higher minimum, or (b) their crossing, which lies above it. The paper has a sketch, so this is our reading. Gaps are rare and small: we picked the widest in 1,000 draws, and no verdict rests on it.',
    panels: [dualFunctions(-3, 'No gap, at −3 dB for each subcarrier'), dualFunctions(-1, 'A gap, at −1 dB')],
    width: COLUMN_INCHES['two-column'],
    sharesLegend: true
  },
  {
    number: 4,
    title: 'One relay: efficiency against power',
    caption: `Mean spectral efficiency for each subcarrier, with one relay at the midpoint. We leave out the scheme of Shi et al. (2005), which the paper does not describe. ${NO_SEARCH}; see Fig. 5.`,
    panels: perCarrier(
      'af-single-relay',
      { optimal: 'Optimal (OAS)', 'equal-fixed': 'Equal power, fixed pairing (EOS)' },
      ['equal-power', 'fixed-pairing']
    )
  },
  {
    number: 5,
    title: 'One relay: exhaustive search',
    caption:
      'Mean spectral efficiency, summed over 2 to 7 subcarriers, with one relay and 10 dB for each subcarrier. The two curves coincide.',
    panels: summed('af-exhaustive', { optimal: 'Optimal (OAS)', exhaustive: 'Exhaustive search (ESM)' })
  },
  {
    number: 6,
    title: 'Efficiency against the relay’s position',
    caption:
      'Mean spectral efficiency, summed over 16 subcarriers with 15 dB each, as one relay moves from the source (0) to the destination (1).',
    panels: summed('af-position', {
      optimal: 'Optimal (OAS)',
      'equal-power': 'Pairing alone',
      'fixed-pairing': 'Power allocation alone',
      'equal-fixed': 'Neither (EOS)'
    }).map((panel) => ({ ...panel, x: { label: 'Relay position $d_r/d_0$' } }))
  },
  {
    number: 7,
    title: 'Two relays: efficiency against power',
    caption: `Mean spectral efficiency for each subcarrier, with two relays near the midpoint. The radius of their region, a tenth of the link, is ours. ${NO_SEARCH}; see Fig. 8.`,
    panels: perCarrier('af-power', { optimal: 'Optimal (OAM)', 'best-relay': 'Best single relay, with OAS' }, [
      'equal-fixed'
    ])
  },
  {
    number: 8,
    title: 'Two relays: exhaustive search',
    caption:
      'Mean spectral efficiency, summed over 2 to 6 subcarriers, with two relays and 10 dB for each subcarrier. The two curves coincide.',
    panels: summed('af-exhaustive-relays', { optimal: 'Optimal (OAM)', exhaustive: 'Exhaustive search (ESM)' })
  },
  {
    number: 9,
    title: 'The price, round by round',
    caption:
      'The price $\\lambda$ that the distributed scheme (DOAM) announces in each round, on one draw at 15 dB. The first price and the tolerance are ours.',
    panels: [
      {
        sources: [ofFirstDraw('af-distributed', { at: [15], schemes: ['distributed'], panel: 'convergence' })],
        y: { label: 'Price $\\lambda$ (bit/s/Hz per W)', scale: 'log' }
      }
    ]
  },
  {
    number: 10,
    title: 'Efficiency, round by round',
    caption:
      'The spectral efficiency of the distributed scheme in each round, on the draw of Fig. 9. It passes the optimum in rounds that ask for more power than the budget.',
    panels: [
      {
        sources: [
          ofFirstDraw('af-distributed', {
            at: [15],
            schemes: ['distributed'],
            panel: 'objectives',
            curves: naming({ optimal: 'Optimal (OAM)', distributed: 'Distributed (DOAM)' })
          })
        ]
      }
    ]
  }
]
