import { COLUMN_INCHES, type PanelRecipe } from '../../figures/saved/recipe'
import { hiding, naming, ofFirstDraw, overDraws, type PaperFigure } from './paper-figure'

const ALGORITHMS = {
  'dual-subgradient': 'Dual (Algorithm 1)',
  iterative: 'Iterative (Algorithm 4)',
  heuristic: 'Heuristic'
}
const OUR_SCENARIO = 'The scenario is ours, because our copy of the paper has lost its numbers.'
const RELAYS = [1, 2, 3, 4, 5, 6]

function hops(caption: string, hidden: string[]): PanelRecipe {
  const curves = hiding(...hidden)
  return {
    sources: [ofFirstDraw('per-node-allocation', { at: [20], schemes: ['optimal'], panel: 'gains', curves })],
    caption,
    legend: 'above'
  }
}

function rateAndEnergy(preset: string, what: string): Omit<PaperFigure, 'number' | 'title'> {
  const curves = { ...naming(ALGORITHMS), ...hiding('optimal', 'direct') }
  const panel = (metric: string, caption: string): PanelRecipe => ({
    sources: [overDraws(preset, 'metric', { metric }, curves)],
    y: metric === 'objective' ? undefined : { scale: 'log' },
    caption
  })
  return {
    caption: `${what} against each node’s budget. The energy counts (b) the power spent, or (c) the budgets, which is a reading that we chose after the fact. The dual algorithm’s limit of 1,000 iterations is ours. ${OUR_SCENARIO}`,
    panels: [
      panel('objective', 'Rate'),
      panel('energyPerBit', 'Energy spent'),
      panel('budgetEnergyPerBit', 'Energy budgeted')
    ],
    width: COLUMN_INCHES['two-column'],
    height: 3,
    sharesLegend: true
  }
}

const allocation = (number: number, scheme: keyof typeof ALGORITHMS, name: string): PaperFigure => ({
  number,
  title: `Allocation by the ${name}`,
  caption: `(a) The mode and the relays and (b) the powers that the ${name} gives each subcarrier, on the draw of Fig. 4 with 20 dBW for each node. ${OUR_SCENARIO}`,
  panels: (['modes', 'power'] as const).map((panel) => ({
    sources: [ofFirstDraw('per-node-allocation', { at: [20], schemes: [scheme], panel })],
    legend: 'above'
  })),
  width: COLUMN_INCHES['two-column'],
  columns: 1,
  height: 4.2
})

export const figures: PaperFigure[] = [
  {
    number: 4,
    title: 'One channel draw',
    caption: `The gain of every link on each subcarrier. The split into panels is our reading. ${OUR_SCENARIO}`,
    panels: [
      hops(
        'From the source',
        RELAYS.map((relay) => `R${relay} → D`)
      ),
      hops(
        'To the destination',
        RELAYS.map((relay) => `S → R${relay}`)
      )
    ],
    width: COLUMN_INCHES['two-column']
  },
  {
    number: 5,
    title: 'Rate and energy on one draw',
    ...rateAndEnergy('per-node-single-draw', 'Sum rate and energy per bit on the draw of Fig. 4,')
  },
  allocation(6, 'dual-subgradient', 'dual algorithm'),
  allocation(7, 'iterative', 'iterative algorithm'),
  allocation(8, 'heuristic', 'heuristic'),
  {
    number: 9,
    title: 'Mean rate and energy',
    ...rateAndEnergy('per-node-power', 'Mean sum rate and mean energy per bit')
  }
]
