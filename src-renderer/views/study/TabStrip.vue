<script setup lang="ts">
import { TABS, type Tab } from './tabs'

defineProps<{ tab: Tab }>()
const emit = defineEmits<{ show: [tab: Tab] }>()

function step(event: KeyboardEvent, from: number): void {
  const targets: Record<string, number> = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }
  if (!(event.key in targets) || event.altKey) return
  const { key } = TABS[(targets[event.key] + TABS.length) % TABS.length]
  event.preventDefault()
  document.getElementById(`tab-${key}`)?.focus()
  emit('show', key)
}
</script>

<template>
  <div class="strip">
    <div role="tablist" aria-label="Views of the study">
      <button
        v-for="({ key, label }, index) in TABS"
        :id="`tab-${key}`"
        :key="key"
        class="plain-button"
        role="tab"
        aria-controls="tab-panel"
        :aria-selected="key === tab"
        :tabindex="key === tab ? 0 : -1"
        @click="emit('show', key)"
        @keydown="step($event, index)"
      >
        {{ label }}
      </button>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.strip {
  display: flex;
  align-items: center;
  padding: 0 16px 0 4px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}

[role='tablist'] {
  display: flex;
  flex: 1;
}

button {
  padding: 6px 12px;
  border-radius: 6px 6px 0 0;
  color: var(--muted);
}

button[aria-selected='true'] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--accent);
}
</style>
