import { FIGURE_KINDS, type FigureKind, type FigureSettings, type FigureSettingsByKind } from '../study/figure-settings'
import type { Study } from '../study/study'
import { axisValues } from '../study/sweep'

/** The id of a curve in a family ends in its value of the second axis. */
const FAMILY_CURVE = / @ [-+\d.e]+$/

/** A study's figure settings after an edit, without what was typed for an axis, point or scheme that the edit replaced. */
export function refitFigures(before: Study, after: Study): FigureSettingsByKind {
  return Object.fromEntries(
    FIGURE_KINDS.flatMap((kind) => {
      const saved = after.figures[kind]
      if (!saved) return []
      const settings = Object.entries({ ...saved, ...staleSettings(kind, saved, before, after) })
      return [[kind, Object.fromEntries(settings.filter(([, value]) => value !== undefined))]]
    })
  )
}

function staleSettings(kind: FigureKind, saved: FigureSettings, before: Study, after: Study): FigureSettings {
  const turns = (read: (study: Study) => unknown): boolean => read(before) !== read(after)
  const [isMainNew, isSecondNew] = [0, 1].map((index) => turns(({ sweep }) => sweep.at(index)?.parameter))
  const stale: FigureSettings = {}
  if (kind === 'status') return stale
  if (kind === 'cdf' || kind === 'users') {
    if (isMainNew || isSecondNew || turns((study) => hasPoint(study, saved.at))) stale.title = undefined
    return stale
  }

  if (isMainNew) stale.title = stale.x = undefined
  if (isSecondNew) {
    stale.family = undefined
    stale.hidden = saved.hidden?.filter((id) => !FAMILY_CURVE.test(id))
    stale.names =
      saved.names && Object.fromEntries(Object.entries(saved.names).filter(([id]) => !FAMILY_CURVE.test(id)))
  }
  const isCompared = kind === 'gain' || kind === 'power-saved'
  const isBaselineNew = turns((study) =>
    saved.baseline === undefined ? study.schemes.at(-1)?.name : hasScheme(study, saved.baseline)
  )
  const isHeatNew = saved.heat !== undefined && (isSecondNew || turns((study) => hasScheme(study, saved.heat)))
  if ((isCompared && isBaselineNew) || isHeatNew) stale.title = stale.y = undefined
  return stale
}

const hasScheme = ({ schemes }: Study, wanted?: string): boolean => schemes.some(({ name }) => name === wanted)

const hasPoint = ({ sweep }: Study, at?: number[]): boolean =>
  at !== undefined && sweep.every((axis, index) => axisValues(axis, `sweep.${index}`).includes(at[index]))
