<script setup lang="ts">
import type { CurveStyle } from '../../../../src-shared/figures/figure'
import SchemeSwatch from '../../../components/figure/SchemeSwatch.vue'

defineProps<{ label: string; summary: string; curveStyle: CurveStyle; tag?: string }>()
</script>

<template>
  <span class="line">
    <SchemeSwatch class="swatch" :curve-style="curveStyle" />
    <span class="text">
      {{ label }} <span v-if="tag" class="tag">{{ tag }}</span>
      <small class="muted">{{ summary }}</small>
    </span>
    <slot />
  </span>
</template>

<style scoped>
.line {
  display: flex;
  align-items: flex-start;
}

.swatch {
  margin: 3px 10px 0 0;
}

.text {
  flex: 1;
  min-width: 0;
  font-size: 13px;
  overflow-wrap: anywhere;
}

.tag {
  margin-left: 4px;
  padding: 0 6px;
  border: 1px solid var(--border);
  border-radius: 9px;
  color: var(--muted);
  font-size: 11px;
  white-space: nowrap;
}

small {
  display: block;
  font-size: 11.5px;
  line-height: 1.35;
}
</style>
