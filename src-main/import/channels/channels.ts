// From files and a mapping to a preview, or to channels in a project.
import { linkGains, LINKS, type Gains, type Size } from '../../../src-shared/channels/gains'
import { FieldError, UserError } from '../../../src-shared/errors'
import { plural } from '../../../src-shared/format'
import { summariseArray, type NamedArray } from '../../../src-shared/import/arrays'
import { drawsOf, type Draws } from '../../../src-shared/import/draws'
import { fitStudy } from '../../../src-shared/import/fit-study'
import { inferMapping } from '../../../src-shared/import/infer'
import { checkCount } from '../../../src-shared/import/limits'
import type { Mapping } from '../../../src-shared/import/mapping'
import type { ChannelPreview, LinkPreview } from '../../../src-shared/import/preview'
import type { Plan } from '../../../src-shared/study/plan'
import { refuseSize } from '../../../src-shared/systems/problem-json'
import { SYSTEMS } from '../../../src-shared/systems/registry'
import type { System } from '../../../src-shared/systems/system'
import { toDb } from '../../../src-shared/units'
import { ArrayList } from '../formats/array-list'
import { yielder } from '../yielding'
import { stemOf, type ChannelFile } from './channel-file'

const PLOTTED_CARRIERS = 512

export interface MappedChannels {
  preview: ChannelPreview
  /** Empty until the preview has no question and no fault. */
  draws: Gains[]
  hasDirectLink: boolean
}

/** A fault in the mapping or the values is part of the preview. With a plan, the channels must fit its study. */
export async function mapChannels(files: readonly ChannelFile[], draft: Mapping, plan?: Plan): Promise<MappedChannels> {
  const { parts } = files[0]
  const arrays = arraysOf(files, draft.point ?? 1)
  const preview: ChannelPreview = {
    arrays: arrays.map(summariseArray),
    points: parts.length > 1 ? parts.map(({ label }) => label) : [],
    mapping: draft,
    questions: [],
    fault: null,
    notes: files.flatMap(({ notes }) => notes),
    channels: null
  }
  try {
    const inference = inferMapping(arrays, draft, plan?.system)
    preview.mapping = inference.mapping
    preview.questions = inference.questions
    if (parts.length > 1 && !draft.point) {
      preview.questions.unshift({
        field: 'point',
        text: 'The sweep points have different channels. Which point’s are wanted?'
      })
    }
    if (preview.questions.length === 0) return await completed(preview, drawsOf(inference), plan)
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    preview.fault = error.message
  }
  return { preview, draws: [], hasDirectLink: false }
}

export function checkCombination(files: readonly ChannelFile[]): void {
  checkCount(files.length, 'files')
  const swept = files.find(({ parts }) => parts.length > 1)
  if (swept && files.length > 1) throw new UserError(`${swept.name} holds several sets of channels; import it alone`)
  arraysOf(files, 1)
}

/** Where files use the same names, each array takes its file's name too. */
function arraysOf(files: readonly ChannelFile[], point: number): NamedArray[] {
  if (point > files[0].parts.length) throw new FieldError('point', `must be from 1 to ${files[0].parts.length}`)
  if (files.length === 1) return files[0].parts[point - 1].arrays
  const all = files.flatMap(({ name, parts }) => parts[0].arrays.map((array) => ({ array, stem: stemOf(name) })))
  const collide = new Set(all.map(({ array }) => array.name)).size < all.length
  const list = new ArrayList()
  for (const { array, stem } of all) list.add(collide ? { ...array, name: `${stem}/${array.name}` } : array)
  return list.arrays
}

async function completed(preview: ChannelPreview, source: Draws, plan: Plan | undefined): Promise<MappedChannels> {
  const { size, hasDirectLink } = source
  checkSize(size, hasDirectLink, plan?.system)
  const links = LINKS.filter((link) => hasDirectLink || link !== 'sd')
  const sums = links.map(() => 0)
  const isAlive = new Uint8Array(size.carriers)
  const draws: Gains[] = []
  const yieldIfDue = yielder()
  for (let index = 0; index < source.draws; index++) {
    const gains = source.draw(index)
    draws.push(gains)
    links.forEach((link, at) => {
      const values = gains[link]
      for (let entry = 0; entry < values.length; entry++) {
        sums[at] += values[entry]
        if (values[entry] > 0) isAlive[entry % size.carriers] = 1
      }
    })
    await yieldIfDue()
  }

  const notes = [...preview.notes]
  const dead = isAlive.filter((flag) => flag === 0).length
  if (dead > 0) notes.push(`On ${plural(dead, 'subcarrier')} every gain is 0. Leave them out if they carry no data.`)
  if (!hasDirectLink && !plan)
    notes.push('No link sd is given, so only systems without a direct link can use these channels.')
  if (plan)
    notes.push(
      ...fitStudy(plan, { id: 'preview', name: 'these channels', size, draws: draws.length, hasDirectLink }).notes
    )

  const inDb = (gain: number): number | null => (gain > 0 ? toDb(gain) : null)
  const step = Math.ceil(size.carriers / PLOTTED_CARRIERS)
  const shown = links.map((link, at): LinkPreview => {
    const first = linkGains(draws[0], link, 0, 0).filter((_, k) => k % step === 0)
    return { link, meanDb: inDb(sums[at] / (draws.length * draws[0][link].length)), firstDb: Array.from(first, inDb) }
  })
  return { preview: { ...preview, notes, channels: { size, draws: draws.length, links: shown } }, draws, hasDirectLink }
}

function checkSize(size: Size, hasDirectLink: boolean, system: System | undefined): void {
  const candidates = system ? [system] : SYSTEMS.filter((candidate) => hasDirectLink || !candidate.hasDirectLink)
  const refusals = candidates.map((candidate) => refuseSize(candidate, size))
  if (!refusals.includes(null))
    throw new UserError(system ? String(refusals[0]) : `no system can use these channels: ${refusals.join('; ')}`)
}
