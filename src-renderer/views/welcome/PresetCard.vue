<script setup lang="ts">
import { plural } from '../../../src-shared/format'
import type { Preset } from '../../../src-shared/papers/preset'
import { presetStudy } from '../../../src-shared/papers/presets'
import { axisValues } from '../../../src-shared/study/sweep'

const { preset } = defineProps<{ preset: Preset }>()
const { name, sweep, schemes, realizations } = presetStudy(preset.id)
const points = sweep.reduce((product, axis) => product * axisValues(axis).length, 1)
const size = [plural(points, 'point'), plural(schemes.length, 'scheme'), plural(realizations, 'draw')].join(' × ')
</script>

<template>
  <button class="plain-button card" :data-preset="preset.id">
    <strong>{{ name }}</strong>
    <span>{{ preset.summary }}</span>
    <small class="muted">{{ size }}</small>
    <code class="muted">{{ preset.id }}</code>
  </button>
</template>

<style scoped>
.card {
  display: flex;
  flex-direction: column;
  padding: 10px 12px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  font-size: 13px;
}

.card:hover {
  border-color: var(--accent);
}

.card span {
  flex: 1;
  margin: 2px 0 6px;
}

small {
  font-size: 12px;
}

code {
  font-size: 11px;
}
</style>
