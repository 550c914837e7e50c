import type { Replayed } from '../../analysis/replay'
import { formatNumber, plural } from '../../format'
import type { Row } from '../../systems/problem'
import type { Curve, CurveStyle, Datum, Figure } from '../figure'
import { activeRows, carrierAxis, isInCell, isShown, relayName, relayStyle, titleOf, userName } from './scope'
import { RELAYED_STYLE, SECOND_SLOT_STYLE, SOURCE_STYLE, type Scope } from './scope'

/** With more subcarriers, lines between the slots are a tangle, and a matrix takes their place. */
const MOST_JOINED_CARRIERS = 32

const hasData = ({ data }: Curve): boolean => data.length > 0

/** Each power stands on the subcarrier that it is sent on. A node that sends nothing is left out. */
export function powerFigure(scope: Scope, side: Replayed): Figure {
  const rows = side.rows.filter((row) => isInCell(scope, row))
  function bars(name: string, style: CurveStyle, slot: 'first' | 'second', watts: (row: Row) => number): Curve {
    const data = rows
      .filter((row) => watts(row) > 0 && isShown(scope, row[slot]))
      .map((row) => ({ x: row[slot] + 1, y: watts(row) }))
    return { id: name, name, shape: 'bars', style, data }
  }
  // Zeros hold every subcarrier's place, so that a lone bar keeps its width.
  const first = bars('Source, slot 1', SOURCE_STYLE, 'first', ({ source1 }) => source1)
  const sent = new Map(first.data.map(({ x, y }) => [x, y]))
  const curves = [
    { ...first, data: scope.carriers.map((carrier) => ({ x: carrier + 1, y: sent.get(carrier + 1) ?? 0 })) },
    bars('Source, slot 2', SECOND_SLOT_STYLE, 'second', ({ source2 }) => source2),
    ...scope.relays.map((relay) =>
      bars(relayName(scope, relay), relayStyle(relay), 'second', (row) => row.relays[relay])
    )
  ]
  return {
    title: titleOf(scope, 'Power', side),
    x: carrierAxis(scope),
    y: { label: 'Power (W)', scale: 'linear' },
    curves: curves.filter(hasData),
    stacked: true,
    notes: []
  }
}

/** A lane for each user, marked by mode, and under them a lane for each relay, marked where it forwards. */
export function modeFigure(scope: Scope, side: Replayed): Figure {
  const { users, relays, carriers, system } = scope
  const rows = activeRows(scope, side)
  const served = users.length > 1 ? users.map((user) => userName(scope, user)) : ['Direct', 'Relayed']
  const lanes = [...served, ...relays.map((relay) => relayName(scope, relay))].reverse()
  const datumIn = (lane: number, row: Row): Datum => ({
    x: row.first + 1,
    y: lanes.length - 1 - lane,
    detail: describeRow(scope, row)
  })
  function marks(mode: Row['mode'], name: string, style: CurveStyle): Curve {
    const laneOf = ({ destination }: Row): number =>
      users.length > 1 ? destination - users[0] : Number(mode === 'relay')
    const data = rows.filter((row) => row.mode === mode).map((row) => datumIn(laneOf(row), row))
    return { id: mode, name: `${name} (${data.length})`, shape: 'points', style, data }
  }
  const helpers = relays.map<Curve>((relay, lane) => ({
    id: `relay ${relay}`,
    name: '',
    shape: 'points',
    style: relayStyle(relay),
    data: rows.filter((row) => row.relays[relay] > 0).map((row) => datumIn(served.length + lane, row))
  }))
  const idle = carriers.length - rows.length
  return {
    title: titleOf(scope, 'Modes', side),
    x: carrierAxis(scope, system.rules.pairing ? 'Subcarrier in slot 1' : 'Subcarrier'),
    y: { label: '', scale: 'linear', categories: lanes },
    curves: [marks('direct', 'Direct', SOURCE_STYLE), marks('relay', 'Relayed', RELAYED_STYLE), ...helpers].filter(
      hasData
    ),
    notes:
      idle > 0
        ? [`${plural(idle, 'subcarrier')} of ${carriers.length} ${idle > 1 ? 'carry' : 'carries'} no power.`]
        : []
  }
}

/** Which slot-2 subcarrier forwards each slot-1 subcarrier, by relay. */
export function pairingFigure(scope: Scope, side: Replayed): Figure {
  const { carriers } = scope.problem.gains
  const rows = activeRows(scope, side)
  const isJoined = carriers <= MOST_JOINED_CARRIERS
  function dataOf(row: Row): Datum[] {
    const [first, second, detail] = [row.first + 1, row.second + 1, describeRow(scope, row)]
    if (!isJoined) return [{ x: first, y: second, detail }]
    return [
      { x: first, y: 1, detail },
      { x: second, y: 0, detail },
      { x: second, y: null }
    ]
  }
  const curves = scope.relays.map<Curve>((relay) => ({
    id: `relay ${relay}`,
    name: relayName(scope, relay),
    shape: isJoined ? 'line' : 'points',
    style: { ...relayStyle(relay), dash: relay % 2 === 0 ? 'solid' : 'dashed' },
    data: rows.filter((row) => row.relays[relay] > 0).flatMap(dataOf)
  }))
  const direct = rows.filter(({ mode }) => mode === 'direct').length
  return {
    title: titleOf(scope, 'Pairing', side),
    x: carrierAxis(scope, isJoined ? 'Subcarrier' : 'Subcarrier in slot 1'),
    y: isJoined
      ? { label: '', scale: 'linear', categories: ['Slot 2', 'Slot 1'], min: -0.1, max: 1.1 }
      : { label: 'Subcarrier in slot 2', scale: 'linear', integer: true, min: 0.5, max: carriers + 0.5 },
    curves: curves.filter(hasData),
    notes: direct > 0 ? [`Not shown, since they need no partner: ${plural(direct, 'direct subcarrier')}.`] : []
  }
}

function describeRow(scope: Scope, row: Row): string {
  const helpers = scope.relays.filter((relay) => row.relays[relay] > 0).map((relay) => relay + 1)
  const watts = row.relays.reduce((sum, power) => sum + power, row.source1 + row.source2)
  const route = row.mode === 'direct' ? 'direct' : `through relay ${helpers.join(', ') || 'none'}`
  const pair = row.first === row.second ? '' : `, subcarrier ${row.first + 1} then ${row.second + 1}`
  return `${userName(scope, row.destination)}, ${route}${pair}; ${formatNumber(watts, 3)} W`
}
