import type { FigureKind } from '../../../src-shared/study/figure-settings'

export type View = FigureKind | 'claims'

/** In the order in which they are offered. */
export const VIEW_LABELS: Record<View, string> = {
  metric: 'Means',
  gain: 'Gain',
  'power-saved': 'Power saved',
  cdf: 'CDF',
  outage: 'Outage',
  users: 'Users',
  draws: 'Draws',
  convergence: 'Convergence',
  gap: 'Gap',
  bounds: 'Bounds',
  time: 'Time',
  status: 'Status',
  overlay: 'Overlay',
  claims: 'Claims'
}

export const VIEW_HELP: Record<FigureKind, string> = {
  metric: 'With 95% intervals. Choose a point or a table row to see the draws behind it.',
  gain: 'Compared draw by draw, with 95% intervals. Above zero, the scheme beats the baseline.',
  'power-saved': 'How many dB less a scheme needs for the mean rate that the baseline has at each point.',
  cdf: 'The share of draws at or below each value.',
  outage: 'The share of draws that miss the threshold, with 95% intervals.',
  users:
    'Users who are redrawn in one region, with one weight, have the same mean in the long run. The table gives the intervals.',
  gap: 'How far the objective lies from a proven bound on its protocol, with 95% intervals.',
  time: 'From gains to allocation, on the machine that ran each trial. Drawing the channel and the audit are not counted.',
  status: 'Infeasible, failed and invalid trials have no objective: they are counted here, and are in no mean.',
  overlay: 'Other studies must sweep the same parameter, and give the metric in the same unit.',
  draws: 'Every scheme sees the same channel in a draw. Choose a point or a table row to inspect it.',
  convergence: 'With 95% intervals. The start is step 0.',
  bounds: 'The mean of the best possible allocations lies inside the band of their protocol.'
}

/** What may be typed as an outage threshold. */
export const THRESHOLDS = { min: -1e15, max: 1e15 }
