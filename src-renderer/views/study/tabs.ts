import type { StudyEntry } from '../../../src-shared/api/state'

export const TABS = [
  { key: 'setup', label: 'Set-up' },
  { key: 'dashboard', label: 'Dashboard' },
  { key: 'inspector', label: 'Inspector' },
  { key: 'history', label: 'History' },
  { key: 'model', label: 'Model' }
] as const

export type Tab = (typeof TABS)[number]['key']

export function tabOf({ view }: StudyEntry): Tab {
  return TABS.find(({ key }) => key === view.tab)?.key ?? 'dashboard'
}
