<script setup lang="ts">
import { describeNetwork } from '../../../src-shared/import/network-size'
import type { ChannelPreview } from '../../../src-shared/import/preview'
import LinkCurve from './LinkCurve.vue'

defineProps<{ preview: ChannelPreview }>()
</script>

<template>
  <section class="outcome" aria-label="Preview" aria-live="polite">
    <p v-if="preview.fault" class="refusal">{{ preview.fault }}</p>
    <template v-else-if="preview.channels">
      <strong>{{ describeNetwork(preview.channels) }}</strong>
      <LinkCurve v-for="curve in preview.channels.links" :key="curve.link" :curve="curve" />
      <p class="muted">Gain by subcarrier, for the first draw and nodes.</p>
    </template>
    <template v-else>
      <strong>The file leaves these open</strong>
      <ul>
        <li v-for="{ field, text } in preview.questions" :key="field">{{ text }}</li>
      </ul>
    </template>
    <p v-for="(note, index) in preview.notes" :key="index" class="note">{{ note }}</p>
  </section>
</template>

<style scoped>
.outcome {
  display: grid;
  gap: 6px;
  padding: 10px 12px;
  border-radius: 6px;
  background: var(--page);
  font-size: 13px;
  overflow-wrap: anywhere;
}

strong {
  font-weight: 600;
}

p,
ul {
  margin: 0;
}

ul {
  padding-left: 18px;
}

.muted {
  font-size: 12px;
}

.refusal {
  color: var(--danger);
}

.note {
  color: var(--warning);
}
</style>
