<script setup lang="ts">
import { computed, ref, watchPostEffect } from 'vue'
import { clamp } from '../../../src-shared/figures/draw/canvas'
import { tooltipOf } from '../../../src-shared/figures/draw/describe'
import type { Target } from '../../../src-shared/figures/draw/pick'
import type { Figure } from '../../../src-shared/figures/figure'
import MathText from './MathText.vue'
import SchemeSwatch from './SchemeSwatch.vue'

const OFFSET = 14
const EDGE = 4

/** `plot` is the element in which the target's place is measured. */
const { figure, target, plot } = defineProps<{ figure: Figure; target: Target; plot: HTMLElement }>()

const tooltip = computed(() => tooltipOf(figure, target))
const element = ref<HTMLElement>()

// It lies over the page, so that a small or scrolling panel does not cut it off.
watchPostEffect(() => {
  if (!element.value || !tooltip.value) return
  const { offsetWidth: width, offsetHeight: height, style } = element.value
  const { left, top } = plot.getBoundingClientRect()
  const [x, y] = [left + target.at[0], top + target.at[1]]
  style.left = `${Math.max(EDGE, x + OFFSET + width < innerWidth - EDGE ? x + OFFSET : x - OFFSET - width)}px`
  style.top = `${clamp(y - OFFSET - height > EDGE ? y - OFFSET - height : y + OFFSET, EDGE, innerHeight - height - EDGE)}px`
})
</script>

<template>
  <Teleport to="body">
    <div ref="element" class="tooltip" role="tooltip" aria-live="polite">
      <div v-for="(line, index) in tooltip.heading" :key="index" class="muted"><MathText :text="line" /></div>
      <div v-for="(row, index) in tooltip.rows" :key="index" class="row" :class="{ chosen: row.isChosen }">
        <SchemeSwatch v-if="row.curve" :curve-style="row.curve.style" :shape="row.curve.shape" />
        <MathText class="name" :text="row.name" />
        <span class="value">{{ row.value }}</span>
      </div>
      <div v-if="tooltip.detail" class="muted detail">{{ tooltip.detail }}</div>
    </div>
  </Teleport>
</template>

<style scoped>
.tooltip {
  position: fixed;
  z-index: 3000;
  width: max-content;
  max-width: 460px;
  padding: 6px 10px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--surface);
  box-shadow: 0 3px 12px rgb(0 0 0 / 18%);
  font-size: 12px;
  overflow-wrap: anywhere;
  pointer-events: none;
}

.row {
  display: flex;
  align-items: center;
  gap: 6px;
}

.chosen {
  font-weight: 600;
}

.name {
  flex: 1;
}

.value {
  margin-left: 8px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

.detail {
  white-space: pre-line;
}
</style>
