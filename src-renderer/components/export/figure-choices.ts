import { reactive } from 'vue'
import { DPI, type FigureFormat, type FigureSize } from '../../../src-shared/api/exports'

/** Shared by all figures, since a paper's figures are exported alike. */
export const figureChoices = reactive({
  format: 'pdf' as FigureFormat,
  size: 'one-column' as FigureSize,
  dpi: DPI.default,
  isBare: false
})
