import type { MenuItem } from '../../components/ActionMenu.vue'
import { useCommands, type ShellCommand } from '../../composables/use-commands'
import { useWorkbench } from '../../stores/workbench'
import { shortcutText } from './shortcuts'

/** Gives a maker of menu items that carry out a command and show its shortcut. */
export function useMenuItem(): (label: string, command: ShellCommand, disabled?: boolean) => MenuItem {
  const workbench = useWorkbench()
  const perform = useCommands()
  return (label, command, disabled) => ({
    label,
    disabled,
    keys: shortcutText(command, workbench.state?.host),
    action: () => perform(command)
  })
}
