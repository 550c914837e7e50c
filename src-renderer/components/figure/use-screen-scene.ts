import { computed, ref, watch, type ComputedRef, type Ref } from 'vue'
import { canvasOf } from '../../../src-shared/figures/draw/lettering'
import { sceneOf, type Scene } from '../../../src-shared/figures/draw/scene'
import { formulasOf, sheetOf } from '../../../src-shared/figures/draw/sheet'
import type { Figure } from '../../../src-shared/figures/figure'
import { useWorkbench } from '../../stores/workbench'
import { useFormulas } from './use-formulas'

const FONT_SIZE = 12
export const SCREEN_MATH_SIZE = 1.15
const FONT_FAMILY = 'system-ui, sans-serif'
const FONT = { fontFamily: FONT_FAMILY, fontSize: FONT_SIZE, mathSize: SCREEN_MATH_SIZE }

const ruler = document.createElement('canvas').getContext('2d')
if (ruler) ruler.font = `${FONT_SIZE}px ${FONT_FAMILY}`
const measure = (text: string): number => ruler?.measureText(text).width ?? 0.6 * FONT_SIZE * text.length

/** The figure laid out to fill the element, in the current theme; null while the element has no size. */
export function useScreenScene(figure: () => Figure, element: Ref<HTMLElement | undefined>): ComputedRef<Scene | null> {
  const workbench = useWorkbench()
  const { formulas } = useFormulas(() => formulasOf(sheetOf(figure())))
  const [width, height] = [ref(0), ref(0)]

  watch(element, (current, _, onCleanup) => {
    if (!current) return
    const observer = new ResizeObserver(() => {
      width.value = current.clientWidth
      height.value = current.clientHeight
    })
    observer.observe(current)
    onCleanup(() => observer.disconnect())
  })

  return computed(() => {
    if (width.value === 0 || height.value === 0) return null
    const canvas = canvasOf({ theme: workbench.theme, isPaper: false, ...FONT, formulas: formulas.value }, measure)
    return sceneOf(figure(), canvas, { left: 0, top: 0, right: width.value, bottom: height.value })
  })
}
