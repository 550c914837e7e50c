import { reactive } from 'vue'
import { DPI, type FigureFormat, type FigureSize, type ReportSection } from '../../../src-shared/api/exports'
import type { FontName } from '../../../src-shared/figures/saved/recipe'

/** Shared by all figures, since a paper's figures are exported alike. */
export const figureChoices = reactive({
  format: 'pdf' as FigureFormat,
  size: 'one-column' as FigureSize,
  dpi: DPI.default,
  font: 'sans' as FontName,
  isBare: false,
  /** Of a saved figure's preview. */
  zoom: '1'
})

export const leftOutSections = reactive(new Set<ReportSection>())
/** The ids of the saved figures that reports leave out. */
export const leftOutFigures = reactive(new Set<string>())

export const FONT_CHOICES: { value: FontName; label: string }[] = [
  { value: 'sans', label: 'Sans' },
  { value: 'serif', label: 'Serif' }
]

/** As an image, a preview cannot touch the page. */
export const svgAddress = (svg: string): string => `data:image/svg+xml,${encodeURIComponent(svg)}`
