import { atPoint } from '../../analysis/sweep-lines'
import type { ShownScheme, StudyResults } from '../../study/results'
import { DASHES, MARKERS, type Curve } from '../figure'
import { indexStyle, schemeStyle } from '../style'

/** " at 35 dBW", to end a title; empty where the legend tells the points apart. */
export const atOnlyPoint = ({ plan }: StudyResults, points: readonly number[]): string =>
  points.length === 1 ? atPoint(plan, points[0]) : ''

/** Adds to a curve's name what tells it from its scheme's other curves. */
export const qualified = (curve: Curve, addition: string): Curve => ({
  ...curve,
  name: `${curve.name}, ${addition}`,
  qualifier: curve.qualifier === undefined ? addition : `${curve.qualifier}, ${addition}`
})

/** A curve for each scheme at each chosen point. Over several, a scheme keeps its colour, and dash and marker move on. */
export function pointCurves(
  results: StudyResults,
  points: readonly number[],
  draw: (point: number, scheme: ShownScheme) => Pick<Curve, 'shape' | 'data'>
): Curve[] {
  const { plan, schemes } = results
  const curves = schemes.flatMap((scheme) =>
    points.map<Curve>((point, index) => {
      const { name, label } = scheme
      const style = schemeStyle(plan.system, schemes, name)
      const curve = { id: name, name: label, scheme: name, style, ...draw(point, scheme) }
      if (points.length === 1) return curve
      return {
        ...qualified(curve, atPoint(plan, point).replace(' at ', '')),
        id: `${name} @ ${plan.points[point].at.join()}`,
        style: schemes.length > 1 ? { ...style, dash: DASHES[index], marker: MARKERS[index] } : indexStyle(index)
      }
    })
  )
  return curves.filter(({ data }) => data.some(({ y }) => y !== null))
}
