import { CORNERS, type LegendPlace } from '../../../src-shared/figures/saved/recipe'

export const CORNER_CHOICES = CORNERS.map((value) => ({ value, label: `Inside, ${value.replace('-', ' ')}` }))

export const LEGEND_CHOICES: { value: LegendPlace; label: string }[] = [
  { value: 'auto', label: 'Automatic' },
  ...CORNER_CHOICES,
  { value: 'above', label: 'Above' },
  { value: 'below', label: 'Below' },
  { value: 'right', label: 'At the right' },
  { value: 'none', label: 'None' }
]
