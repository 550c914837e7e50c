import type { Random } from '../../../numerics/random'
import type { Carrier } from './carrier'

/** How often a restarted transmission tries the relay, where the protocol leaves the choice. */
const RELAY_CHANCE = 0.25

/** A random change to one cell on one subcarrier, or on two. */
export interface Move {
  /** Edits `draft`, a copy of `here`. A paired move also edits `partner`, a copy of `there`. */
  edit(draft: Carrier, cell: number, scene: Scene): void
  paired?: boolean
  /** The other cells set their powers first. Otherwise the cell would at once undo the change. */
  othersFirst?: boolean
}

export interface Scene {
  here: Carrier
  /** Another subcarrier, at random. */
  there: Carrier
  partner: Carrier
  random: Random
}

/** Changes nothing, so that only the powers follow the prices. */
export const REPRICE: Move = { edit: () => undefined }

function changeUser(draft: Carrier, cell: number, { random }: Scene): void {
  draft.user[cell] = random.below(draft.network.users)
}

/** A random mode, at uniform power in one slot or both. */
function restart(draft: Carrier, cell: number, { random }: Scene): void {
  const { protocol, cells, carriers } = draft.network
  const isRelayed = protocol === 'fr' || random.uniform() < RELAY_CHANCE
  const slots = isRelayed ? 0b11 : protocol === 'lse' ? 0b01 : 1 + random.below(3)
  draft.relayed[cell] = Number(isRelayed)
  draft.power[cell] = slots & 0b01 ? 0.5 / carriers : 0
  draft.power[cells + cell] = slots & 0b10 ? 0.5 / carriers : 0
}

function restartWithNewUser(draft: Carrier, cell: number, scene: Scene): void {
  changeUser(draft, cell, scene)
  restart(draft, cell, scene)
}

function fallSilent(draft: Carrier, cell: number, { random }: Scene): void {
  const slots = 1 + random.below(3)
  if (slots & 0b01) draft.power[cell] = 0
  if (slots & 0b10) draft.power[draft.network.cells + cell] = 0
}

function imitate(draft: Carrier, _cell: number, { here, there }: Scene): void {
  draft.copy(there, here.k)
}

function swapUsers(draft: Carrier, cell: number, { here, there, partner }: Scene): void {
  draft.user[cell] = there.user[cell]
  partner.user[cell] = here.user[cell]
}

function swapInOneCell(draft: Carrier, cell: number, { here, there, partner }: Scene): void {
  draft.copyCell(there, cell)
  partner.copyCell(here, cell)
}

/** Keeps together the users of different cells who disturb each other little. */
function swapInAllCells(draft: Carrier, _cell: number, { here, there, partner }: Scene): void {
  draft.copy(there, here.k)
  partner.copy(here, there.k)
}

export const MOVES: readonly Move[] = [
  { edit: changeUser },
  { edit: restart, othersFirst: true },
  { edit: restartWithNewUser, othersFirst: true },
  { edit: fallSilent, othersFirst: true },
  { edit: imitate },
  { edit: swapUsers, paired: true },
  { edit: swapInOneCell, paired: true },
  { edit: swapInAllCells, paired: true }
]
