import type { GraphicComponentOption } from 'echarts/components'
import { markedAsMath, runsOfText } from '../../label'
import { FORMULA_UNITS, inkOf, SIZES, type Canvas, type Point } from './canvas'
import { STILL, type Series } from './series'
import { typesetOnly } from './text'

/** Lines of text, centred vertically on a point and turned about it. */
export interface PlacedText {
  lines: readonly string[]
  at: Point
  align?: 'left' | 'center' | 'right'
  /** Anticlockwise. */
  degrees?: number
  /** White or black where it lies on a colour, whatever the theme. */
  isWhite?: boolean
}

/** How far below the middle of a line its baseline lies, in font sizes. */
const BASELINE = 0.345
const LAYER = 10
const SHARE_BEFORE = { left: 0, center: 0.5, right: 1 }

/** A canvas whose `measure` also knows the widths of formulas. */
export function canvasOf(canvas: Omit<Canvas, 'measure'>, measurePlain: Canvas['measure']): Canvas {
  const { formulas, fontSize, mathSize } = canvas
  const widthOf = (run: string, index: number): number =>
    index % 2 === 0 ? measurePlain(run) : (formulas.get(run)?.width ?? 0) * mathSize * fontSize
  return {
    ...canvas,
    measure: (text) => runsOfText(typesetOnly(text, formulas)).reduce((sum, run, index) => sum + widthOf(run, index), 0)
  }
}

/** Text becomes graphic elements, which read no template or markup into it. Formulas become paths. */
export function lettering(
  texts: PlacedText[],
  canvas: Canvas
): { graphic: GraphicComponentOption[]; series: Series[] } {
  const { fontFamily, fontSize, formulas, measure } = canvas
  const graphic: GraphicComponentOption[] = []
  const outlines: { type: 'path'; shape: { pathData: string }; style: { fill: string } }[] = []
  const scale = (canvas.mathSize * fontSize) / FORMULA_UNITS

  for (const { lines, at, align = 'center', degrees = 0, isWhite } of texts) {
    const fill = isWhite === undefined ? inkOf(canvas).text : isWhite ? '#fff' : '#000'
    const rotation = (degrees * Math.PI) / 180
    const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)]
    const place = (along: number, down: number): { x: number; y: number; rotation: number } => ({
      x: at[0] + along * cos + down * sin,
      y: at[1] - along * sin + down * cos,
      rotation
    })
    const write = (text: string, along: number, down: number, aligned: typeof align): void => {
      const style = { text, fill, fontFamily, fontSize, align: aligned, verticalAlign: 'middle' }
      if (text !== '') graphic.push({ type: 'text', silent: true, z: LAYER, ...place(along, down), style })
    }
    lines.forEach((line, index) => {
      const down = (index - (lines.length - 1) / 2) * SIZES.line * fontSize
      const runs = runsOfText(typesetOnly(line, formulas))
      if (runs.length === 1) return write(runs[0], 0, down, align)
      let along = -SHARE_BEFORE[align] * measure(line)
      runs.forEach((run, position) => {
        const formula = position % 2 === 1 && formulas.get(run)
        if (formula) {
          const placing = { ...place(along, down + BASELINE * fontSize), scaleX: scale, scaleY: scale }
          outlines.push({ type: 'path', shape: { pathData: formula.path }, style: { fill }, ...placing })
        } else write(run.trim(), along + measure(run) - measure(run.trimStart()), down, 'left')
        along += measure(formula ? markedAsMath(run) : run)
      })
    })
  }
  const series: Series = {
    ...STILL,
    type: 'custom',
    z: LAYER,
    data: [0],
    renderItem: () => ({ type: 'group', children: outlines })
  }
  return { graphic, series: outlines.length > 0 ? [series] : [] }
}
