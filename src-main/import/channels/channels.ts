// From files and a mapping to a preview, or to channels in a project.
import { carrierWatts } from '../../../src-shared/analysis/link-snr'
import { typicalPoint } from '../../../src-shared/analysis/sweep-lines'
import { linkGains, LINKS, type Gains, type Link, type Size } from '../../../src-shared/channels/gains'
import { UserError } from '../../../src-shared/errors'
import { plural } from '../../../src-shared/format'
import { summariseArray } from '../../../src-shared/import/arrays'
import { HOW_COMPLEX_IS_KEPT, implausibleGains, isRealAsComplex } from '../../../src-shared/import/doubts'
import { drawsOf, type Draws } from '../../../src-shared/import/draws'
import { fitStudy } from '../../../src-shared/import/fit-study'
import { inferMapping } from '../../../src-shared/import/infer'
import type { Mapping } from '../../../src-shared/import/mapping'
import { noiseIfKnown } from '../../../src-shared/import/noise'
import type { ChannelPreview, LinkPreview } from '../../../src-shared/import/preview'
import { wantsTaps } from '../../../src-shared/import/taps'
import type { Plan } from '../../../src-shared/study/plan'
import { refuseSize } from '../../../src-shared/systems/problem-json'
import { SYSTEMS } from '../../../src-shared/systems/registry'
import type { System } from '../../../src-shared/systems/system'
import { toDb } from '../../../src-shared/units'
import { yielder } from '../yielding'
import type { ChannelFile } from './channel-file'
import { arraysOf } from './file-set'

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
  const { arrays, notes } = arraysOf(files, draft)
  const preview: ChannelPreview = {
    arrays: arrays.map(summariseArray),
    points: parts.length > 1 ? parts.map(({ label }) => label) : [],
    mapping: draft,
    questions: [],
    fault: null,
    notes,
    hasTaps: false,
    channels: null
  }
  try {
    const inference = inferMapping(arrays, draft, plan?.system)
    preview.mapping = inference.mapping
    preview.questions = inference.questions
    preview.hasTaps = wantsTaps(inference.mapping, inference.selections)
    const real = inference.selections.find((selection) => isRealAsComplex(selection, inference.mapping))
    if (real && preview.questions.length === 0)
      notes.push(
        `${real.array.name} holds real numbers, which are taken as complex with no imaginary part. ${HOW_COMPLEX_IS_KEPT}`
      )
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

  const means = links.map((link, at): [Link, number] => [link, sums[at] / (draws.length * draws[0][link].length)])
  const notes = [...implausibleGains(means, noiseIfKnown(preview.mapping)), ...preview.notes]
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
  const wattsEach = plan ? carrierWatts(plan, { ...plan.points[typicalPoint(plan)], size }) : 1
  const shown = means.map(([link, mean]): LinkPreview => {
    const first = linkGains(draws[0], link, 0, 0).filter((_, k) => k % step === 0)
    return { link, meanDb: inDb(mean), meanSnrDb: inDb(mean * wattsEach), firstDb: Array.from(first, inDb) }
  })
  return {
    preview: { ...preview, notes, channels: { size, draws: draws.length, links: shown, wattsEach } },
    draws,
    hasDirectLink
  }
}

function checkSize(size: Size, hasDirectLink: boolean, system: System | undefined): void {
  const candidates = system ? [system] : SYSTEMS.filter((candidate) => hasDirectLink || !candidate.hasDirectLink)
  const refusals = candidates.map((candidate) => refuseSize(candidate, size))
  if (!refusals.includes(null))
    throw new UserError(system ? String(refusals[0]) : `no system can use these channels: ${refusals.join('; ')}`)
}
