import { z } from 'zod'
import { SORT_KEYS, type RealizationPage } from '../analysis/realizations'
import type { Report } from '../analysis/replay'
import type { Figure } from '../figures/figure'
import { PANELS, type Panel } from '../figures/replay/panels'
import { STATUSES } from '../systems/problem'
import { id, name, takes } from './define'

const index = z.int().min(0)
/** A sweep point by its value on each axis, and one or two schemes. */
const subject = { id, at: z.array(z.number()).max(2), schemes: z.array(name).min(1).max(2) }

export interface Replay {
  panel: Panel
  isWhatIf: boolean
  reports: Report[]
  /** As `panelFigures` gives them. */
  figures: Figure[][]
}

export const inspectorMethods = {
  listRealizations: takes({
    ...subject,
    status: z.enum(STATUSES).nullable(),
    sort: z.enum(SORT_KEYS),
    isDescending: z.boolean(),
    page: index
  }).gives<RealizationPage>(),
  /** `changes` holds scenario settings for a what-if on the same fading. Nothing is stored. */
  replay: takes({
    ...subject,
    realization: index,
    changes: z.record(z.string(), z.unknown()),
    panel: z.enum(PANELS),
    focus: z.strictObject({ cell: index, user: index, stretch: index })
  }).gives<Replay>(),
  /** Ends a replay that is still solving, which then rejects. */
  stopReplay: takes({}).gives()
}
