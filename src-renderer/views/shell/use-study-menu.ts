import { computed, type ComputedRef } from 'vue'
import type { MenuItem } from '../../components/ActionMenu.vue'
import { useWorkbench } from '../../stores/workbench'
import { useMenuItem } from './use-menu-item'

/** What can be done to the selected study. */
export function useStudyMenu(): ComputedRef<MenuItem[][]> {
  const workbench = useWorkbench()
  const item = useMenuItem()
  return computed(() => {
    const disabled = workbench.project?.readOnly
    return [
      [item('Rename…', 'renameStudy', disabled), item('Duplicate', 'duplicateStudy', disabled)],
      [
        item('Copy to another project…', 'copyToProject'),
        item('Copy to a new project…', 'copyToNewProject'),
        item('Export the study file…', 'exportStudy')
      ],
      [item('Delete', 'deleteStudy', disabled)]
    ]
  })
}
