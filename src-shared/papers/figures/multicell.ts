import { COLUMN_INCHES, type PanelRecipe } from '../../figures/saved/recipe'
import { hiding, naming, ofFirstDraw, overDraws, type PaperFigure } from './paper-figure'

const METHODS = { 'hse-milp': 'MILP', 'hse-rr': 'Randomised rounding', 'hse-dr': 'Direct rounding' }
const OUR_POWERS = 'The powers come from our accelerated condensation, not the paper’s own.'
const MEAN = 'Mean weighted sum of the cells’ minimum rates (WSMR), with 8 users in each cell'
const NODE_LIMIT = 'In most trials the MILP stops at our limit of 200 nodes, so its assignment is not proven best.'
const WSMR = { label: 'WSMR (nats per two slots)' }

/** Our condensation would make the objective rise and the rates equal by construction. */
const PAPERS_CONDENSATION = Object.fromEntries(
  Object.keys(METHODS).map((scheme) => [scheme, { condensation: 'paper' }])
)

const userRates = (cell: number): PanelRecipe => ({
  sources: Object.entries(METHODS).map(([scheme, name], index) =>
    ofFirstDraw('multicell-common-start', {
      at: [],
      schemes: [scheme],
      options: PAPERS_CONDENSATION,
      panel: 'users',
      focus: { cell, user: 0, stretch: 0 },
      curves: { after: { name, rank: index }, before: { name: 'Before optimisation', colour: 1, isHidden: index > 0 } }
    })
  )
})

export const figures: PaperFigure[] = [
  {
    number: 2,
    title: 'Convergence of the three methods',
    caption:
      'The weighted sum of the cells’ minimum rates (WSMR) after each round, for the paper’s twelve users at 20 dBm, with the paper’s own condensation. The draw is ours. The paper leaves the start open: here it is uniform power with every subcarrier direct, which we chose after the fact. The gain varies widely between draws, and this one gains far less than the paper’s.',
    panels: [
      {
        sources: [
          ofFirstDraw('multicell-common-start', {
            at: [],
            schemes: ['hse-rr'],
            options: PAPERS_CONDENSATION,
            panel: 'objectives',
            curves: naming(METHODS)
          })
        ],
        y: WSMR
      }
    ]
  },
  {
    number: 3,
    title: 'User rates before and after',
    caption:
      'Each user’s rate before optimisation and after each method, for the runs of Fig. 2. The powers come from the paper’s own condensation, in which nothing levels the rates afterwards.',
    panels: [0, 1, 2].map(userRates),
    width: COLUMN_INCHES['two-column'],
    height: 2.5,
    sharesY: true,
    sharesLegend: true
  },
  {
    number: 4,
    title: 'What optimisation gains',
    caption: `${MEAN}, before and after optimisation with the MILP. The start is ours: uniform power, and the MILP’s first assignment. ${NODE_LIMIT} ${OUR_POWERS}`,
    panels: [
      {
        sources: Object.entries({ objective: 'After optimisation', startObjective: 'Before optimisation' }).map(
          ([metric, name]) =>
            overDraws(
              'multicell-methods',
              'metric',
              { metric },
              { 'hse-milp': { name }, ...hiding('hse-rr', 'hse-dr') }
            )
        ),
        y: WSMR
      }
    ]
  },
  {
    number: 5,
    title: 'Three protocols',
    caption: `${MEAN}, under each protocol. The paper names no method here; ours is randomised rounding. ${OUR_POWERS}`,
    panels: [
      {
        sources: [
          overDraws(
            'multicell-protocols',
            'metric',
            {},
            {
              ...naming({ 'hse-rr': 'Proposed (HSE)', 'lse-rr': 'LSE', 'fr-rr': 'Fixed relaying (FR)' }),
              ...hiding('hse-uniform')
            }
          )
        ],
        y: WSMR
      }
    ]
  },
  {
    number: 6,
    title: 'Three methods',
    caption: `${MEAN}, for each way to assign the subcarriers. ${NODE_LIMIT} ${OUR_POWERS}`,
    panels: [{ sources: [overDraws('multicell-methods', 'metric', {}, naming(METHODS))], y: WSMR }]
  }
]
