import type { StudyEntry } from '../../src-shared/api/state'
import type { HistoryEntry } from '../../src-shared/api/studies'
import { api } from '../bridge/api'
import { useWorkbench } from '../stores/workbench'
import { useQuery, type Query } from './use-query'

/** The settings under which a study ran, oldest first. */
export function useHistory(entry: () => StudyEntry): Query<HistoryEntry[]> {
  const workbench = useWorkbench()
  return useQuery(
    () => ({ id: entry().id, dates: entry().dates }),
    ({ id }) => api.getHistory({ id }),
    () => workbench.revisions[entry().id]
  )
}
