import { COLUMN_INCHES, type InspectorSource, type PanelRecipe } from '../../figures/saved/recipe'
import { naming, ofFirstDraw, overDraws, type PaperFigure } from './paper-figure'

const PROTOCOLS = { reference: 'Reference protocol', proposed: 'Proposed protocol' }
type Protocol = keyof typeof PROTOCOLS
const BOTH: Protocol[] = ['reference', 'proposed']

const OUR_DRAW = 'The draw is ours, with $K = 32$ subcarriers and 4 users.'
const USER_RATE = { label: 'Rate of user 1 (nats per two slots)' }
const ROWS = { directGains: 1, relayedGains: 2, directUsers: 3, relayedUsers: 4 }
const TWO_COLUMNS = { width: COLUMN_INCHES['two-column'], columns: 2, sharesLegend: true }

type Draw = Pick<InspectorSource, 'at' | 'changes'> & { preset: string; mark?: string }

const LOW: Draw = { preset: 'downlink-single-draw', at: [35] }
const HIGH: Draw = { ...LOW, at: [60] }
/** A factor 1/√K in the FFT would divide each gain by K = 32. Raising the noise does the same. */
const WEAKER: Draw = { ...LOW, changes: { noiseDbw: -14.95 }, mark: 'weaker channel' }
const WHY_WEAKER =
  'The paper’s draw is far weaker than the printed settings usually give, so we repeat ours with every gain 15.05 dB lower, a reading that we chose after the fact.'

const panelOf = (
  { preset, mark, ...draw }: Draw,
  chart: Pick<InspectorSource, 'schemes' | 'panel' | 'column' | 'row'>,
  caption?: string
): PanelRecipe => ({
  sources: [ofFirstDraw(preset, { ...draw, ...chart })],
  caption: [caption, mark].filter(Boolean).join(', ')
})

const gains = (draw: Draw, row: number, caption?: string): PanelRecipe =>
  panelOf(draw, { schemes: ['proposed'], panel: 'gains', row }, caption)

const allocation = (panel: 'modes' | 'power', draw: Draw, schemes: Protocol[]): PanelRecipe[] =>
  schemes.map((scheme, column) =>
    panelOf(draw, { schemes, panel, column }, schemes.length > 1 ? PROTOCOLS[scheme] : '')
  )

const choicesAndPowers = (draw: Draw, schemes: Protocol[]): PanelRecipe[] =>
  (['modes', 'power'] as const).flatMap((panel) => allocation(panel, draw, schemes))

export const figures: PaperFigure[] = [
  {
    number: 4,
    title: 'Direct and relayed gains',
    caption: `Each user’s gain on each subcarrier: (a) from the source alone, (b) through the best set of relays. ${OUR_DRAW}`,
    panels: [
      gains(LOW, ROWS.directGains, 'Direct, $G_{s,u}(k)$'),
      gains(LOW, ROWS.relayedGains, 'Relayed, $G_{u,1}(k)$')
    ],
    sharesLegend: true
  },
  {
    number: 5,
    title: 'Direct and relayed users at 35 dBW',
    caption: `A dot marks a user who is better served directly (left) or through relays (right), at every power up to 35 dBW. ${OUR_DRAW} ${WHY_WEAKER}`,
    panels: [LOW, WEAKER].flatMap((draw) => [
      gains(draw, ROWS.directUsers, 'Direct, $\\mathcal{U}_D(k)$'),
      gains(draw, ROWS.relayedUsers, 'Relayed, $\\mathcal{U}_R(k)$')
    ]),
    ...TWO_COLUMNS
  },
  {
    number: 6,
    title: 'Allocations at 35 dBW',
    caption: `Each subcarrier’s user, mode and relays at 35 dBW. The powers are in Fig. 7. ${OUR_DRAW} ${WHY_WEAKER}`,
    panels: [LOW, WEAKER].flatMap((draw) => allocation('modes', draw, BOTH)),
    ...TWO_COLUMNS
  },
  {
    number: 7,
    title: 'Source and relay powers at 35 dBW',
    caption: `The power of the source and of each relay on each subcarrier at 35 dBW. The source’s second slot is our addition. ${OUR_DRAW} ${WHY_WEAKER} No relays cooperate on this draw.`,
    panels: [LOW, WEAKER].flatMap((draw) => allocation('power', draw, BOTH)),
    ...TWO_COLUMNS
  },
  {
    number: 8,
    title: 'Relayed users at 60 dBW',
    caption: `A dot marks a user who is better served through relays at every power up to 60 dBW. ${OUR_DRAW} It has no such user; the paper’s has none on most subcarriers.`,
    panels: [gains(HIGH, ROWS.relayedUsers)]
  },
  {
    number: 9,
    title: 'Allocations at 60 dBW',
    caption: `Each subcarrier’s user, mode and relays (above) and its power (below) at 60 dBW, with equal weights. ${OUR_DRAW}`,
    panels: choicesAndPowers(HIGH, BOTH),
    ...TWO_COLUMNS
  },
  {
    number: 10,
    title: 'Source and relay powers at 60 dBW',
    caption: `The power of the source and of each relay on each subcarrier at 60 dBW, under the reference protocol. ${OUR_DRAW} No relays cooperate on it.`,
    panels: allocation('power', HIGH, ['reference'])
  },
  {
    number: 11,
    title: 'Allocation with unequal weights',
    caption: `Each subcarrier’s user, mode and power at 60 dBW, with weights 0.4, 0.2, 0.2 and 0.2. User 1 is the heaviest, as in the paper’s text. ${OUR_DRAW}`,
    panels: choicesAndPowers({ ...HIGH, preset: 'downlink-weights' }, ['proposed']),
    sharesLegend: true
  },
  {
    number: 12,
    title: 'Weighted sum rate by draw',
    caption:
      'The weighted sum rate of the first 100 draws at (a) 35 and (b) 60 dBW, with $K = 64$ subcarriers and 8 users. The means over all draws are in (c), where the other powers are our addition.',
    panels: [
      ...[35, 60].map((powerDbw) => ({
        sources: [overDraws('downlink-power', 'draws', { at: [powerDbw], draws: 100 })],
        caption: `${powerDbw} dBW`
      })),
      {
        sources: [
          overDraws(
            'downlink-power',
            'metric',
            {},
            naming({ proposed: 'Proposed, mean', reference: 'Reference, mean' })
          )
        ],
        caption: 'Mean'
      }
    ],
    ...TWO_COLUMNS,
    columns: 3,
    height: 2.8
  },
  {
    number: 13,
    title: 'The rate of user 1',
    caption:
      '(a) The distribution of user 1’s rate at 35 and 60 dBW. It starts high because a user often gets no subcarrier. (b) Its mean, where the other powers are our addition.',
    panels: [
      {
        sources: [overDraws('downlink-power', 'cdf', { metric: 'userRates.0', at: [35], also: [[60]] })],
        x: USER_RATE
      },
      { sources: [overDraws('downlink-power', 'metric', { metric: 'userRates.0' })], y: USER_RATE }
    ],
    ...TWO_COLUMNS,
    sharesLegend: false
  }
]
