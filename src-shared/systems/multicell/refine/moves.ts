import type { Random } from '../../../numerics/random'
import type { Carrier } from './carrier'

/** How often a restarted transmission tries the relay, where the protocol leaves the choice. */
const RELAY_CHANCE = 0.25
/** How often a swapped user also changes its mode. */
const MODE_CHANCE = 0.25

/** A random change to one cell on one subcarrier, or on two. */
export interface Move {
  /** Edits `draft`, a copy of `here`. A paired move also edits `partner`, a copy of `there`. */
  edit(draft: Carrier, cell: number, scene: Scene): void
  paired?: boolean
  /**
   * How the powers then follow. By default the cells buy in turn, this one first. Where it would at once undo
   * the change, the others go first. Or the cell brings the user level with the rest, which is better at low
   * SNR and with few subcarriers for each user, where the rate that a price buys swings widely.
   */
  powers?: 'others first' | 'level'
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

function changeMode(draft: Carrier, cell: number): void {
  if (draft.network.protocol !== 'fr') draft.relayed[cell] ^= 1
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

function swapAndChangeMode(draft: Carrier, cell: number, scene: Scene): void {
  swapInOneCell(draft, cell, scene)
  if (scene.random.uniform() < MODE_CHANCE) changeMode(draft, cell)
  if (scene.random.uniform() < MODE_CHANCE) changeMode(scene.partner, cell)
}

/** Keeps together the users of different cells who disturb each other little. */
function swapInAllCells(draft: Carrier, _cell: number, { here, there, partner }: Scene): void {
  draft.copy(there, here.k)
  partner.copy(here, there.k)
}

export const MOVES: readonly Move[] = [
  { ...REPRICE, powers: 'level' },
  { edit: changeUser },
  { edit: restart, powers: 'others first' },
  { edit: restartWithNewUser, powers: 'others first' },
  { edit: fallSilent, powers: 'others first' },
  { edit: changeMode, powers: 'level' },
  { edit: imitate },
  { edit: swapUsers, paired: true },
  { edit: swapInOneCell, paired: true },
  { edit: swapAndChangeMode, paired: true, powers: 'level' },
  { edit: swapInAllCells, paired: true }
]
