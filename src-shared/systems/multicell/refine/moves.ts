import type { Random } from '../../../numerics/random'
import type { SubcarrierState } from './subcarrier-state'
import { choosesMode } from '../protocols'

/** How often a restarted transmission tries the relay, where the protocol leaves the choice. */
const RELAY_PROBABILITY = 0.25
/** How often a swapped user also changes its mode. */
const MODE_CHANGE_PROBABILITY = 0.25

/** A random change to one cell on one subcarrier, or on two. */
export interface Move {
  /** Edits `candidate`, a copy of `current`. A move of two subcarriers also edits `otherCandidate`, a copy of `other`. */
  edit(candidate: SubcarrierState, cell: number, context: MoveContext): void
  editsTwo?: boolean
  /**
   * How the powers then follow. By default each cell plays its best response, this one first. Where that would undo
   * the change, the others go first. Or the cell gives the user the same rate as its other users, which is better
   * at low SNR and with few subcarriers for each user, where the water-filling rate swings widely with the price.
   */
  powers?: 'others first' | 'equal rate'
}

export interface MoveContext {
  current: SubcarrierState
  /** Another subcarrier, at random. */
  other: SubcarrierState
  otherCandidate: SubcarrierState
  random: Random
}

/** Changes nothing, so that only the powers follow the prices. */
export const POWER_UPDATE: Move = { edit: () => undefined }

function changeUser(candidate: SubcarrierState, cell: number, { random }: MoveContext): void {
  candidate.user[cell] = random.below(candidate.network.users)
}

function changeMode(candidate: SubcarrierState, cell: number): void {
  if (choosesMode(candidate.network.protocol)) candidate.relayed[cell] ^= 1
}

/** A random mode, at uniform power in one slot or both. */
function restart(candidate: SubcarrierState, cell: number, { random }: MoveContext): void {
  const { protocol, cells, carriers } = candidate.network
  const isRelayed = choosesMode(protocol) ? random.uniform() < RELAY_PROBABILITY : protocol === 'fr'
  const slots = isRelayed ? 0b11 : protocol === 'lse' ? 0b01 : 1 + random.below(3)
  candidate.relayed[cell] = Number(isRelayed)
  candidate.power[cell] = slots & 0b01 ? 0.5 / carriers : 0
  candidate.power[cells + cell] = slots & 0b10 ? 0.5 / carriers : 0
}

function restartWithNewUser(candidate: SubcarrierState, cell: number, context: MoveContext): void {
  changeUser(candidate, cell, context)
  restart(candidate, cell, context)
}

function switchOff(candidate: SubcarrierState, cell: number, { random }: MoveContext): void {
  const slots = 1 + random.below(3)
  if (slots & 0b01) candidate.power[cell] = 0
  if (slots & 0b10) candidate.power[candidate.network.cells + cell] = 0
}

function copyOtherSubcarrier(candidate: SubcarrierState, _cell: number, { current, other }: MoveContext): void {
  candidate.copy(other, current.k)
}

function swapUsers(candidate: SubcarrierState, cell: number, { current, other, otherCandidate }: MoveContext): void {
  candidate.user[cell] = other.user[cell]
  otherCandidate.user[cell] = current.user[cell]
}

function swapInOneCell(
  candidate: SubcarrierState,
  cell: number,
  { current, other, otherCandidate }: MoveContext
): void {
  candidate.copyCell(other, cell)
  otherCandidate.copyCell(current, cell)
}

function swapAndChangeMode(candidate: SubcarrierState, cell: number, context: MoveContext): void {
  swapInOneCell(candidate, cell, context)
  if (context.random.uniform() < MODE_CHANGE_PROBABILITY) changeMode(candidate, cell)
  if (context.random.uniform() < MODE_CHANGE_PROBABILITY) changeMode(context.otherCandidate, cell)
}

/** Keeps together the users of different cells who disturb each other little. */
function swapInAllCells(
  candidate: SubcarrierState,
  _cell: number,
  { current, other, otherCandidate }: MoveContext
): void {
  candidate.copy(other, current.k)
  otherCandidate.copy(current, other.k)
}

export const MOVES: readonly Move[] = [
  { ...POWER_UPDATE, powers: 'equal rate' },
  { edit: changeUser },
  { edit: restart, powers: 'others first' },
  { edit: restartWithNewUser, powers: 'others first' },
  { edit: switchOff, powers: 'others first' },
  { edit: changeMode, powers: 'equal rate' },
  { edit: copyOtherSubcarrier },
  { edit: swapUsers, editsTwo: true },
  { edit: swapInOneCell, editsTwo: true },
  { edit: swapAndChangeMode, editsTwo: true, powers: 'equal rate' },
  { edit: swapInAllCells, editsTwo: true }
]
