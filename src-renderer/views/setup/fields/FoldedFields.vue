<script setup lang="ts">
import { onMounted, useTemplateRef, watch } from 'vue'

/** It opens by itself while some of its fields are used or at fault, and only the user closes it. */
const { used } = defineProps<{ heading: string; used: number }>()
const details = useTemplateRef('details')

function openIfNeeded(): void {
  if (details.value && (used > 0 || details.value.querySelector('.fault'))) details.value.open = true
}

onMounted(openIfNeeded)
watch(() => used, openIfNeeded)
</script>

<template>
  <details ref="details">
    <summary>
      {{ heading }}<small v-if="used > 0" class="muted"> · {{ used }} set</small>
    </summary>
    <div class="fields"><slot /></div>
  </details>
</template>

<style scoped>
summary {
  font-size: 13px;
  font-weight: 600;
  cursor: pointer;
}

small {
  font-size: 12px;
  font-weight: 400;
}

.fields {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  margin-top: 8px;
}
</style>
