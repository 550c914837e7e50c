import { z } from 'zod'
import { SORT_KEYS, type RealizationPage } from '../analysis/realizations'
import type { Report } from '../analysis/replay'
import type { Figure } from '../figures/figure'
import type { Panel } from '../figures/replay/panels'
import { replayFields } from '../figures/replay/request'
import { STATUSES } from '../systems/problem'
import { id, takes } from './define'

export interface Replay {
  panel: Panel
  isWhatIf: boolean
  reports: Report[]
  /** As `panelFigures` gives them. */
  figures: Figure[][]
  /** Why a bound that was asked for could not be had. */
  certificationFaults: string[]
}

export const inspectorMethods = {
  listRealizations: takes({
    id,
    at: replayFields.at,
    schemes: replayFields.schemes,
    status: z.enum(STATUSES).nullable(),
    sort: z.enum(SORT_KEYS),
    isDescending: z.boolean(),
    page: z.int().min(0)
  }).gives<RealizationPage>(),
  /** `certify` also proves the tightest bound on each scheme's protocol. Nothing is stored. */
  replay: takes({ id, ...replayFields, certify: z.boolean().optional() }).gives<Replay>(),
  /** Ends a replay that is still solving, which then rejects. */
  stopReplay: takes({}).gives()
}
