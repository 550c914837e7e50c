import type { Replayed } from '../../analysis/replay'
import { converter, shownQuantity, type Stored } from '../../analysis/shown-units'
import type { Size } from '../../channels/gains'
import { labelWithUnit } from '../../format'
import type { Plan, SweepPoint } from '../../study/plan'
import type { ShownScheme } from '../../study/results'
import type { Problem, SubcarrierAllocation } from '../../systems/problem'
import type { System } from '../../systems/system'
import type { CurveStyle, FigureAxis } from '../figure'
import { schemeStyle } from '../style'

/** More subcarriers than this are shown a stretch at a time. */
export const CARRIERS_SHOWN = 512
const MOST_USER_LANES = 12

/** The part of a network that the panels show. All indices are from 0. */
export interface Focus {
  cell: number
  /** Within the cell; the gains panel follows one user. */
  user: number
  /** Among the cell's; the gains panel follows one relay where it draws estimates too. */
  relay?: number
  stretch: number
}

/** One problem of a study. */
export interface Draw {
  plan: Plan
  point: SweepPoint
  problem: Problem
  /** All of the study's, since a scheme's style depends on the others. */
  schemes: ShownScheme[]
}

export interface Scope extends Draw {
  system: System
  cell: number
  users: number[]
  /** The cell's users and the relays that may serve them or, where these are many, those that some side uses. */
  served: number[]
  relays: number[]
  hidesRelays: boolean
  user: number
  relay: number
  carriers: number[]
}

const range = (from: number, count: number): number[] => Array.from({ length: count }, (_, index) => from + index)

/** A focus that lies outside the network moves to its edge. */
export function clampFocus(
  { sources, relays, destinations, carriers }: Size,
  { cell, user, relay = 0, stretch }: Focus
): Required<Focus> {
  return {
    cell: Math.min(cell, sources - 1),
    user: Math.min(user, destinations / sources - 1),
    relay: Math.min(relay, relays / sources - 1),
    stretch: Math.min(stretch, Math.ceil(carriers / CARRIERS_SHOWN) - 1)
  }
}

export function scopeOf(draw: Draw, focus: Focus, sides: Replayed[]): Scope {
  const { system } = draw.plan
  const { gains } = draw.problem
  const { cell, user, relay, stretch } = clampFocus(gains, focus)
  const perCell = gains.destinations / gains.sources
  const users = range(cell * perCell, perCell)
  const first = stretch * CARRIERS_SHOWN
  const rows = sides.flatMap((side) => side.rows)
  function thinned(
    nodes: number[],
    most: number,
    isUsed: (row: SubcarrierAllocation, node: number) => boolean
  ): number[] {
    if (nodes.length <= most) return nodes
    const used = nodes.filter((node) => rows.some((row) => isUsed(row, node)))
    return used.length > 0 ? used : nodes.slice(0, most)
  }
  const helpers = range(0, gains.relays).filter((relay) => system.mayHelp?.(gains, relay, users[0]) ?? true)
  const relays = thinned(helpers, RELAY_COLOURS.length, (row, relay) => row.relays[relay] > 0)
  return {
    ...draw,
    system,
    cell,
    users,
    served: thinned(users, MOST_USER_LANES, (row, node) => row.destination === node || row.destination2 === node),
    relays,
    hidesRelays: relays.length < helpers.length,
    user: users[user],
    relay: helpers[relay],
    carriers: range(first, Math.min(CARRIERS_SHOWN, gains.carriers - first))
  }
}

export const isInCell = ({ users }: Scope, { destination }: SubcarrierAllocation): boolean =>
  destination >= users[0] && destination < users[0] + users.length

export const isShown = ({ carriers }: Scope, carrier: number): boolean =>
  carrier >= carriers[0] && carrier < carriers[0] + carriers.length

/** The cell's rows that carry power and start on a shown subcarrier. */
export function activeRows(scope: Scope, { rows }: Replayed): SubcarrierAllocation[] {
  return rows.filter((row) => isInCell(scope, row) && isShown(scope, row.first) && row.source1 + row.source2 > 0)
}

/** "Subcarrier, cell 2". */
export const inCell = ({ problem, cell }: Scope, label: string): string =>
  problem.gains.sources > 1 ? `${label}, cell ${cell + 1}` : label

export function carrierAxis(scope: Scope, label = 'Subcarrier'): FigureAxis {
  const { carriers } = scope
  const min = carriers[0] + 0.5
  return { label: inCell(scope, label), scale: 'linear', integer: true, min, max: min + carriers.length }
}

/** An axis for a stored quantity in the study's units, and the way from one to the other. */
export function shownAxis(
  { plan, point }: Scope,
  stored: Stored
): { axis: FigureAxis; convert: (value: number) => number } {
  return {
    axis: { label: labelWithUnit(shownQuantity(plan, stored)), scale: 'linear' },
    convert: converter(plan, point, stored)
  }
}

export const isPaired = ({ report }: Replayed): boolean => report.scheme.rules.pairing === true

export const styleOf = ({ system, schemes }: Scope, { report }: Replayed): CurveStyle =>
  schemeStyle(system, schemes, report.scheme.name)

export const titleOf = (subject: string, { report }: Replayed): string => `${subject}: ${report.scheme.label}`

export const relayName = ({ problem }: Scope, relay: number): string =>
  problem.gains.relays > 1 ? `Relay ${relay + 1}` : 'Relay'

export const userName = ({ problem }: Scope, user: number): string =>
  problem.gains.destinations > 1 ? `User ${user + 1}` : 'Destination'

// The source is blue in every panel, and each relay keeps one of the other colours.
export const SOURCE_STYLE: CurveStyle = { colour: 0, dash: 'solid', marker: 'square' }
export const SECOND_SLOT_STYLE: CurveStyle = { colour: 5, dash: 'dashed', marker: 'square' }
export const RELAYED_STYLE: CurveStyle = { colour: 7, dash: 'dotted', marker: 'diamond' }
export const NEUTRAL_STYLE: CurveStyle = { colour: 6, dash: 'dashed', marker: 'diamond' }
export const LOST_STYLE: CurveStyle = { colour: 1, dash: 'solid', marker: 'cross' }
const RELAY_COLOURS = [1, 2, 3, 4, 9, 8, 6]
const RELAY_DASHES = ['dotted', 'dash-dot', 'long-dash'] as const

export function relayStyle({ relays }: Scope, relay: number): CurveStyle {
  const place = relays.indexOf(relay)
  return {
    colour: RELAY_COLOURS[place % RELAY_COLOURS.length],
    dash: RELAY_DASHES[place % RELAY_DASHES.length],
    marker: 'circle'
  }
}
