import { hasBaseline } from '../analysis/choices'
import {
  AT_ONE_POINT,
  FIGURE_KINDS,
  type FigureKind,
  type FigureSettings,
  type FigureSettingsByKind
} from '../study/figure-settings'
import type { StudyResults } from '../study/results'
import type { Study } from '../study/study'
import { axisValues } from '../study/sweep'
import type { Units } from '../units'
import { changeSettings, withoutUndefined } from './study/change-settings'

/** The id of a curve in a family ends in its value of the second axis. */
const FAMILY_CURVE = / @ [-+\d.e,]+$/

/** A study's figure settings after an edit, without what was typed for an axis, point or scheme that the edit replaced. */
export function refitFigures(before: Study, after: Study): FigureSettingsByKind {
  return Object.fromEntries(
    FIGURE_KINDS.flatMap((kind) => {
      const saved = after.figures[kind]
      if (!saved) return []
      const stale = staleSettings(kind, saved, before, after)
      const kept = { ...saved, ...stale, ...('title' in stale && { setAside: undefined }) }
      const turned = changeSettings(kind, { ...kept, units: before.units }, { units: after.units }, after)
      return [[kind, withoutUndefined({ ...turned, units: undefined })]]
    })
  )
}

/** The same results, shown in other units. */
export function withUnits(results: StudyResults, units: Units): StudyResults {
  const { plan } = results
  const study = { ...plan.study, units, figures: refitFigures(plan.study, { ...plan.study, units }) }
  return Object.assign(Object.create(results) as StudyResults, { plan: { ...plan, study } })
}

function staleSettings(kind: FigureKind, saved: FigureSettings, before: Study, after: Study): FigureSettings {
  const turns = (read: (study: Study) => unknown): boolean => read(before) !== read(after)
  const [isMainNew, isSecondNew] = [0, 1].map((index) => turns(({ sweep }) => sweep.at(index)?.parameter))
  const stale: FigureSettings = {}
  if (kind === 'status') return stale
  if (AT_ONE_POINT.includes(kind)) {
    if (isMainNew || isSecondNew || turns((study) => hasPoint(study, saved.at))) stale.title = undefined
    if (isMainNew || isSecondNew) stale.also = undefined
    return stale
  }

  if (isMainNew) stale.title = stale.x = undefined
  if (isSecondNew) {
    stale.family = undefined
    stale.hidden = saved.hidden?.filter((id) => !FAMILY_CURVE.test(id))
    stale.names =
      saved.names && Object.fromEntries(Object.entries(saved.names).filter(([id]) => !FAMILY_CURVE.test(id)))
  }
  const isBaselineNew = turns((study) =>
    saved.baseline === undefined ? study.schemes.at(-1)?.name : hasScheme(study, saved.baseline)
  )
  const isHeatNew = Boolean(saved.heat) && (isSecondNew || turns((study) => hasScheme(study, saved.heat)))
  if ((hasBaseline(kind) && isBaselineNew) || isHeatNew) stale.title = stale.y = undefined
  return stale
}

const hasScheme = ({ schemes }: Study, wanted?: string): boolean => schemes.some(({ name }) => name === wanted)

const hasPoint = ({ sweep }: Study, at?: number[]): boolean =>
  at !== undefined && sweep.every((axis, index) => axisValues(axis, `sweep.${index}`).includes(at[index]))
