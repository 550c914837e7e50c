import type { Replayed } from '../../analysis/replay'
import { formatNumber } from '../../format'
import type { SubcarrierAllocation } from '../../systems/problem'
import type { Curve, CurveStyle, Datum, Figure } from '../figure'
import { activeRows, carrierAxis, isInCell, isPaired, isShown, relayName, relayStyle, titleOf, userName } from './scope'
import { LOST_STYLE, RELAYED_STYLE, SECOND_SLOT_STYLE, SOURCE_STYLE, type Scope } from './scope'

/** With more subcarriers, lines between the slots are a tangle, and a matrix takes their place. */
const MOST_JOINED_CARRIERS = 32
const POWER_UNITS = ['W', 'mW', 'µW', 'nW', 'pW']

const wattsOf = (row: SubcarrierAllocation): number =>
  row.relays.reduce((sum, watts) => sum + watts, row.source1 + row.source2)

/** One figure for each side, in one unit. Each power stands on the subcarrier that it is sent on. */
export function powerFigures(scope: Scope, sides: Replayed[]): Figure[] {
  const peak = sides.flatMap((side) => activeRows(scope, side)).reduce((most, row) => Math.max(most, wattsOf(row)), 0)
  const thousands = Math.min(POWER_UNITS.length - 1, Math.max(0, Math.ceil(-Math.log10(peak || 1) / 3)))
  return sides.map((side) => {
    const rows = side.rows.filter((row) => isInCell(scope, row))
    function bars(
      name: string,
      style: CurveStyle,
      slot: 'first' | 'second',
      watts: (row: SubcarrierAllocation) => number
    ): Curve {
      const data = rows
        .filter((row) => watts(row) > 0 && isShown(scope, row[slot]))
        .map((row) => ({ x: row[slot] + 1, y: watts(row) * 1000 ** thousands }))
      return { id: name, name, shape: 'bars', style, data }
    }
    // Zeros hold every subcarrier's place, so that a lone bar keeps its width.
    const first = bars('Source, slot 1', SOURCE_STYLE, 'first', ({ source1 }) => source1)
    const sent = new Map(first.data.map(({ x, y }) => [x, y]))
    const relayBars = (relay: number): Curve =>
      bars(relayName(scope, relay), relayStyle(scope, relay), 'second', ({ relays }) => relays[relay])
    return {
      title: titleOf('Power', side),
      x: carrierAxis(scope),
      y: { label: `Power (${POWER_UNITS[thousands]})`, scale: 'linear' },
      curves: [
        { ...first, data: scope.carriers.map((carrier) => ({ x: carrier + 1, y: sent.get(carrier + 1) ?? 0 })) },
        bars('Source, slot 2', SECOND_SLOT_STYLE, 'second', ({ source2 }) => source2),
        ...scope.relays.map(relayBars)
      ],
      stacked: true,
      notes: []
    }
  })
}

/** One figure or, where subcarriers are paired, one for each slot. */
export function modeFigures(scope: Scope, side: Replayed): Figure[] {
  return (isPaired(side) ? ([1, 2] as const) : [null]).map((slot) => modeFigure(scope, side, slot))
}

/** A lane for each user, marked by mode, and under them a lane for each relay, marked where it forwards. */
function modeFigure(scope: Scope, side: Replayed, slot: 1 | 2 | null): Figure {
  const { users, served, relays, carriers, system } = scope
  const carrierOf = (row: SubcarrierAllocation): number => (slot === 2 ? row.second : row.first)
  const rows = side.rows.filter((row) => isInCell(scope, row) && isShown(scope, carrierOf(row)) && sendsIn(row, slot))
  const hasUsers = users.length > 1
  const upper = hasUsers ? served.map((user) => userName(scope, user)) : system.rules.only === 'relay' ? [] : ['Direct']
  // Lost symbols have a lane of their own, where they hide no other mark.
  const lossLanes = scope.problem.truth ? ['Lost'] : []
  const lanes = [...upper, ...relays.map((relay) => relayName(scope, relay)), ...lossLanes].reverse()
  function marks(
    id: string,
    name: string,
    style: CurveStyle,
    own: SubcarrierAllocation[],
    laneOf: (row: SubcarrierAllocation) => number
  ): Curve {
    const data = own.map((row) => ({
      x: carrierOf(row) + 1,
      y: lanes.length - 1 - laneOf(row),
      detail: describeRow(scope, row)
    }))
    return { id, name, shape: 'points', style, data }
  }
  const [direct, relayed] = (['direct', 'relay'] as const).map((mode) => rows.filter((row) => row.mode === mode))
  const userLane = ({ destination, destination2 = destination }: SubcarrierAllocation): number =>
    served.indexOf(slot === 2 ? destination2 : destination)
  const helping = (relay: number): SubcarrierAllocation[] => rows.filter((row) => row.relays[relay] > 0)
  const losing = new Set(
    side.score?.delivery.lostSymbols
      .filter((lost) => slot === null || lost.slot === slot || side.rows[lost.row].mode === 'relay')
      .map((lost) => side.rows[lost.row])
  )
  return {
    title: titleOf(slot ? `Modes in slot ${slot}` : 'Modes', side),
    x: carrierAxis(scope, slot ? `Subcarrier in slot ${slot}` : 'Subcarrier'),
    y: { label: '', scale: 'linear', categories: lanes },
    curves: [
      // In a legend, a square would look like the source's bar.
      marks('direct', hasUsers ? 'Direct' : '', { ...SOURCE_STYLE, marker: 'triangle' }, direct, userLane),
      marks('relayed', 'Relayed', RELAYED_STYLE, hasUsers ? relayed : [], userLane),
      ...relays.map((relay, lane) =>
        marks(`relay ${relay}`, '', relayStyle(scope, relay), helping(relay), () => upper.length + lane)
      ),
      marks(
        'lost',
        '',
        LOST_STYLE,
        rows.filter((row) => losing.has(row)),
        () => lanes.length - 1
      )
    ],
    notes: [`${direct.length} direct, ${relayed.length} relayed, ${carriers.length - rows.length} without power.`]
  }
}

function sendsIn({ source1, source2, relays }: SubcarrierAllocation, slot: 1 | 2 | null): boolean {
  return (slot !== 2 && source1 > 0) || (slot !== 1 && source2 > 0) || (slot === 2 && relays.some((watts) => watts > 0))
}

/** Which slot-2 subcarrier goes with each slot-1 subcarrier, by who sends on it. */
export function pairingFigure(scope: Scope, side: Replayed): Figure {
  const { carriers } = scope.problem.gains
  const rows = activeRows(scope, side)
  const isJoined = carriers <= MOST_JOINED_CARRIERS
  function dataOf(row: SubcarrierAllocation): Datum[] {
    const [first, second, detail] = [row.first + 1, row.second + 1, describeRow(scope, row)]
    if (!isJoined) return [{ x: first, y: second, detail }]
    return [
      { x: first, y: 1, detail },
      { x: second, y: 0, detail },
      { x: second, y: null }
    ]
  }
  function pairs(name: string, style: CurveStyle, isOwn: (row: SubcarrierAllocation) => boolean): Curve {
    return { id: name, name, shape: isJoined ? 'line' : 'points', style, data: rows.filter(isOwn).flatMap(dataOf) }
  }
  const relayPairs = (relay: number): Curve =>
    pairs(
      relayName(scope, relay),
      { ...relayStyle(scope, relay), dash: relay % 2 ? 'dashed' : 'solid' },
      (row) => row.relays[relay] > 0
    )
  return {
    title: titleOf('Pairing', side),
    x: carrierAxis(scope, isJoined ? 'Subcarrier' : 'Subcarrier in slot 1'),
    y: isJoined
      ? { label: '', scale: 'linear', categories: ['Slot 2', 'Slot 1'], min: -0.1, max: 1.1 }
      : { label: 'Subcarrier in slot 2', scale: 'linear', integer: true, min: 0.5, max: carriers + 0.5 },
    curves: [
      pairs('Direct', { ...SOURCE_STYLE, dash: 'dotted' }, ({ mode }) => mode === 'direct'),
      ...scope.relays.map(relayPairs)
    ],
    notes: []
  }
}

function describeRow(scope: Scope, row: SubcarrierAllocation): string {
  const helpers = scope.relays.filter((relay) => row.relays[relay] > 0).map((relay) => relay + 1)
  const route = row.mode === 'direct' ? 'direct' : `through relay ${helpers.join(', ') || 'none'}`
  const pair = row.first === row.second ? '' : `, subcarrier ${row.first + 1} then ${row.second + 1}`
  const { destination, destination2 = destination } = row
  const users = [...new Set([destination, destination2])].map((user) => userName(scope, user)).join(' then ')
  return `${users}, ${route}${pair}; ${formatNumber(wattsOf(row), 3)} W`
}
