import { COLUMN_INCHES, type InspectorSource, type PanelRecipe } from '../../figures/saved/recipe'
import { naming, ofFirstDraw, overDraws, type PaperFigure } from './paper-figure'

const PROTOCOLS = { reference: 'Reference protocol', proposed: 'Proposed protocol' }
type Protocol = keyof typeof PROTOCOLS
const BOTH: Protocol[] = ['reference', 'proposed']

const PICKED_DRAW = 'The draw is the one that we picked for Fig. 4, and no verdict rests on it.'
const USER_RATE = { label: 'Rate of user 1 (nats per two slots)' }
const ROWS = { directGains: 1, relayedGains: 2, directUsers: 3, relayedUsers: 4 }
const TWO_COLUMNS = { width: COLUMN_INCHES['two-column'], columns: 2, sharesLegend: true }

type Draw = Pick<InspectorSource, 'at' | 'changes'>

const LOW: Draw = { at: [35] }
const HIGH: Draw = { at: [60] }
const WEIGHTED: Draw = { ...HIGH, changes: { weights: [0.4, 0.2, 0.2, 0.2] } }

const panelOf = (
  draw: Draw,
  chart: Pick<InspectorSource, 'schemes' | 'panel' | 'column' | 'row'>,
  caption?: string
): PanelRecipe => ({ sources: [ofFirstDraw('downlink-example', { ...draw, ...chart })], caption })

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
    caption:
      'Each user’s gain on each subcarrier: (a) from the source alone, (b) through the best set of relays. The settings are the printed ones, but the paper does not publish its draw. We picked the first seed whose draw shows what the paper describes in Figs. 5 to 11. Such draws are rare, and no verdict rests on this one.',
    panels: [
      gains(LOW, ROWS.directGains, 'Direct, $G_{s,u}(k)$'),
      gains(LOW, ROWS.relayedGains, 'Relayed, $G_{u,1}(k)$')
    ],
    sharesLegend: true
  },
  {
    number: 5,
    title: 'Direct and relayed users at 35 dBW',
    caption: `A dot marks a user who is better served (a) directly or (b) through relays, at every power up to 35 dBW. With no dot in either, the better mode depends on the power. ${PICKED_DRAW}`,
    panels: [
      gains(LOW, ROWS.directUsers, 'Direct, $\\mathcal{U}_D(k)$'),
      gains(LOW, ROWS.relayedUsers, 'Relayed, $\\mathcal{U}_R(k)$')
    ]
  },
  {
    number: 6,
    title: 'Allocations at 35 dBW',
    caption: `Each subcarrier’s user, mode and relays (above) and its power (below) at 35 dBW. The layout is our reading. ${PICKED_DRAW}`,
    panels: choicesAndPowers(LOW, BOTH),
    ...TWO_COLUMNS
  },
  {
    number: 7,
    title: 'Source and relay powers at 35 dBW',
    caption: `The power of the source and of each relay on each subcarrier at 35 dBW. Relays cooperate where a bar holds several of them. The source’s second slot is our addition. ${PICKED_DRAW}`,
    panels: allocation('power', LOW, BOTH),
    ...TWO_COLUMNS
  },
  {
    number: 8,
    title: 'Relayed users at 60 dBW',
    caption: `A dot marks a user who is better served through relays at every power up to 60 dBW. Most subcarriers have none. ${PICKED_DRAW}`,
    panels: [gains(HIGH, ROWS.relayedUsers)]
  },
  {
    number: 9,
    title: 'Allocations at 60 dBW',
    caption: `Each subcarrier’s user, mode and relays (above) and its power (below) at 60 dBW, with equal weights. The layout is our reading. ${PICKED_DRAW}`,
    panels: choicesAndPowers(HIGH, BOTH),
    ...TWO_COLUMNS
  },
  {
    number: 10,
    title: 'Source and relay powers at 60 dBW',
    caption: `The power of the source and of each relay on each subcarrier at 60 dBW, under the reference protocol. Relays cooperate where a bar holds several of them. ${PICKED_DRAW}`,
    panels: allocation('power', HIGH, ['reference'])
  },
  {
    number: 11,
    title: 'Allocation with unequal weights',
    caption: `Each subcarrier’s (a) user and mode and (b) power under the proposed protocol at 60 dBW. User 1 has the weight 0.4, and the others 0.2. ${PICKED_DRAW}`,
    panels: choicesAndPowers(WEIGHTED, ['proposed']),
    sharesLegend: true
  },
  {
    number: 12,
    title: 'Weighted sum rate by draw',
    caption:
      'The weighted sum rate of the first 100 draws at (a) 35 and (b) 60 dBW, with $K = 64$ subcarriers and 8 users. The means over all draws are in (c), where the other powers are our addition. With the printed settings the protocols part near 20 dBW; in the paper they are still close at 35 dBW.',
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
      '(a) The distribution of user 1’s rate at 35 and 60 dBW. The axis starts at 0.7, since a user gets no subcarrier on most draws. (b) Its mean, where the other powers are our addition.',
    panels: [
      {
        sources: [overDraws('downlink-power', 'cdf', { metric: 'userRates.0', at: [35], also: [[60]] })],
        x: USER_RATE,
        y: { min: 0.7 }
      },
      { sources: [overDraws('downlink-power', 'metric', { metric: 'userRates.0' })], y: USER_RATE }
    ],
    ...TWO_COLUMNS,
    sharesLegend: false
  }
]
