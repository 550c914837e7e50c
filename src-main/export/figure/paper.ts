import type { FigureSize } from '../../../src-shared/api/exports'
import { canvasOf } from '../../../src-shared/figures/draw/lettering'
import { pageOf, type Page, type PageSize } from '../../../src-shared/figures/draw/page'
import { formulasOf, sheetOf, sheetWithText, type Sheet } from '../../../src-shared/figures/draw/sheet'
import { typesetOnly } from '../../../src-shared/figures/draw/text'
import type { Figure } from '../../../src-shared/figures/figure'
import { COLUMN_INCHES, USUAL_FONT_POINTS, type FontName } from '../../../src-shared/figures/saved/recipe'
import { changeRuns, withoutMath } from '../../../src-shared/label'
import { textWidth, type Face } from '../fonts'
import { typeset } from '../math/typeset'

export const POINTS_PER_INCH = 72

/** The fonts that an editor may use in place of the first are no wider, so their text fits too. */
export const TYPEFACES: Record<FontName, { face: Face; family: string; mathSize: number }> = {
  sans: { face: 'regular', family: 'DejaVu Sans, Arial, Helvetica, sans-serif', mathSize: 1.18 },
  serif: { face: 'serif', family: 'Tinos, Times New Roman, Liberation Serif, Times, serif', mathSize: 1 }
}

/** A sheet, and how to print it. Lengths are in points. */
export interface Drawing {
  sheet: Sheet
  size: PageSize
  font: FontName
  fontSize: number
  /** Leaves the title and the notes to a caption. */
  isBare: boolean
}

export interface ChartRequest {
  figure: Figure
  size: FigureSize
  isBare: boolean
  font?: FontName
}

export function chartDrawing({ figure, size, isBare, font = 'sans' }: ChartRequest): Drawing {
  const width = COLUMN_INCHES[size] * POINTS_PER_INCH
  return { sheet: sheetOf(figure), size: { width }, font, fontSize: USUAL_FONT_POINTS, isBare }
}

/** `fit` replaces the characters that a format lacks, outside mathematics. */
export async function pageFor(
  { sheet, size, font, fontSize, isBare }: Drawing,
  fit: (text: string, face: Face) => string = (text) => text
): Promise<Page> {
  const { face, family, mathSize } = TYPEFACES[font]
  const { formulas, faults } = await typeset(formulasOf(sheet))
  const canvas = canvasOf({ theme: 'light', isPaper: true, fontFamily: family, fontSize, formulas, mathSize }, (text) =>
    textWidth(text, fontSize, face)
  )
  const fitted = sheetWithText(sheet, (text) =>
    changeRuns(typesetOnly(text, formulas), { text: (run) => fit(run, face) })
  )
  const page = pageOf(fitted, canvas, size, isBare)
  return { ...page, notes: page.notes.map(withoutMath), faults: [...faults, ...page.faults] }
}
