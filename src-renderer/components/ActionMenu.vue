<script setup lang="ts">
import { NDropdown, type DropdownOption } from 'naive-ui'
import { computed, h, ref } from 'vue'

export interface MenuItem {
  label: string
  /** A shortcut, shown at the right. */
  keys?: string
  disabled?: boolean
  action(): unknown
}

/** Lines part the groups. */
const props = defineProps<{ groups: MenuItem[][] }>()
/** For a context menu, which has no button: where it is open. */
const at = defineModel<{ x: number; y: number } | null>('at')
const isOpen = ref(false)

function setOpen(show: boolean): void {
  isOpen.value = show
  if (at.value && !show) at.value = null
}

/** The focus stays where it was, so that a dialog can return it there. */
const keepFocus = (event: MouseEvent): void => event.preventDefault()

const options = computed(() =>
  props.groups
    .filter((items) => items.length > 0)
    .flatMap((items, group): DropdownOption[] => [
      ...(group > 0 ? [{ type: 'divider', key: group }] : []),
      ...items.map(({ label, keys, disabled, action }, index) => ({
        key: `${group}.${index}`,
        label: () =>
          h('span', { class: 'menu-line' }, [
            h('span', { class: 'one-line' }, label),
            h('span', { class: 'muted', 'aria-hidden': true }, keys)
          ]),
        disabled,
        action
      }))
    ])
)
</script>

<template>
  <NDropdown
    :show="at === undefined ? isOpen : at !== null"
    :trigger="at === undefined ? 'click' : 'manual'"
    :x="at?.x ?? (at === null ? 0 : undefined)"
    :y="at?.y ?? (at === null ? 0 : undefined)"
    placement="bottom-start"
    size="small"
    :animated="false"
    :options="options"
    :menu-props="() => ({ role: 'menu' })"
    :node-props="({ disabled }) => ({ role: 'menuitem', 'aria-disabled': String(disabled === true) as 'true' })"
    @mousedown="keepFocus"
    @update:show="setOpen"
    @clickoutside="at && setOpen(false)"
    @select="(_, option) => (option.action as MenuItem['action'])()"
  >
    <slot :trigger="{ 'aria-haspopup': 'menu' as const, 'aria-expanded': isOpen }" />
  </NDropdown>
</template>

<style>
.menu-line {
  display: flex;
  justify-content: space-between;
  gap: 24px;
  max-width: 340px;
}
</style>
