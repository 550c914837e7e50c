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
const isOpen = ref(false)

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
    v-model:show="isOpen"
    trigger="click"
    placement="bottom-start"
    size="small"
    :animated="false"
    :options="options"
    :menu-props="() => ({ role: 'menu' })"
    :node-props="({ disabled }) => ({ role: 'menuitem', 'aria-disabled': String(disabled === true) as 'true' })"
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
