import type { FigureKind } from '../../../src-shared/figures/settings'

export type View = FigureKind | 'claims'

export const VIEW_LABELS: Record<View, string> = {
  metric: 'Means',
  gain: 'Gain',
  'power-saved': 'Power saved',
  cdf: 'CDF',
  outage: 'Outage',
  users: 'Users',
  gap: 'Gap',
  time: 'Time',
  status: 'Status',
  overlay: 'Overlay',
  claims: 'Claims'
}

export const VIEW_HELP: Record<FigureKind, string> = {
  metric: 'Means with 95% intervals. Choose a point or a table row to see the draws behind it.',
  gain: 'Each scheme meets the baseline on the same draws, so these intervals are much tighter than those of the means. Above zero, the scheme is better.',
  'power-saved':
    'How many dB less a scheme needs for the mean rate that the baseline reaches at this point. Nothing is extrapolated.',
  cdf: 'The share of draws at or below each value, at one sweep point. Bands are 95% intervals at each value.',
  outage: 'The share of draws that miss the threshold, with 95% intervals. An infeasible draw counts as an outage.',
  users:
    'Each user’s rate, averaged over the draws. Users who are redrawn in one region have the same mean in the long run.',
  gap: 'How far the objective lies from a proven bound on its protocol. A scheme with no bound of its own is measured against the best one stored for the same draw.',
  time: 'The time from gains to allocation, on the machine that ran each trial. Drawing the channel and the audit are not counted.',
  status:
    'How each trial ended. Infeasible, failed and invalid trials have no objective: they are counted here and are in no mean.',
  overlay:
    'Curves from other studies of this project. They must sweep the same parameter, and give the metric in the same unit.'
}
