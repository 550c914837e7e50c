import { z } from 'zod'
import { unitsSchema } from '../../study/figure-settings'
import { PANELS } from './panels'

const index = z.int().min(0)
const name = z.string().max(200)
const settings = z.record(z.string(), z.unknown())

/** Which charts of which draw, as the inspector asks for them and a saved figure keeps them. */
export const replayFields = {
  /** A sweep point, by its value on each axis. */
  at: z.array(z.number()).max(2),
  schemes: z.array(name).min(1).max(2),
  realization: index,
  /** A what-if on the same fading: scenario settings, and options by the name of their scheme. */
  changes: settings.optional(),
  options: z.record(name, settings).optional(),
  /** In place of the study's own. */
  units: unitsSchema.optional(),
  panel: z.enum(PANELS),
  focus: z.strictObject({ cell: index, user: index, relay: index.optional(), stretch: index }).optional()
}
