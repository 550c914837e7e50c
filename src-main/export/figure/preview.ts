import type { FigurePreview } from '../../../src-shared/api/figures'
import type { Recipe } from '../../../src-shared/figures/saved/recipe'
import { withFont } from './embedded-font'
import { pageFor, type Drawing } from './paper'
import { savedDrawing, type FigureContext } from './saved-figure'
import { svgOf } from './svg'

export const previewSvg = async (drawing: Drawing): Promise<string> =>
  withFont(svgOf(await pageFor(drawing)), drawing.font)

export async function previewOf(context: FigureContext, recipe: Recipe): Promise<FigurePreview> {
  const { drawing, outlines, missing, faults } = await savedDrawing(context, recipe)
  const page = await pageFor(drawing)
  const panels = page.panels.map(({ scene: { layout } }, index) => ({
    ...outlines[index],
    plot: layout.plot,
    scales: { x: layout.x, y: layout.y }
  }))
  const { width, height, notes } = page
  return {
    svg: withFont(svgOf(page), drawing.font),
    width,
    height,
    panels,
    notes,
    faults: [...missing, ...faults, ...page.faults]
  }
}
