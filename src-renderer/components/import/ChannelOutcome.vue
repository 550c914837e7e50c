<script setup lang="ts">
import { NButton } from 'naive-ui'
import { formatNumber } from '../../../src-shared/format'
import type { Mapping } from '../../../src-shared/import/mapping'
import { describeNetwork } from '../../../src-shared/import/network-size'
import type { ChannelPreview } from '../../../src-shared/import/preview'
import LinkCurve from './LinkCurve.vue'

defineProps<{ preview: ChannelPreview }>()
defineEmits<{ answer: [changes: Mapping] }>()
</script>

<template>
  <section class="outcome" aria-label="Preview" aria-live="polite">
    <p v-if="preview.fault" class="refusal">{{ preview.fault }}</p>
    <template v-else-if="preview.channels">
      <strong>{{ describeNetwork(preview.channels) }}</strong>
      <LinkCurve v-for="curve in preview.channels.links" :key="curve.link" :curve="curve" />
      <p class="muted">
        Gain by subcarrier, for the first draw and nodes. The SNR is the mean of all, at
        {{ formatNumber(preview.channels.wattsEach, 3) }} W a subcarrier.
      </p>
    </template>
    <template v-else>
      <strong>The file leaves these open</strong>
      <ul>
        <li v-for="{ text, offers } in preview.questions" :key="text">
          {{ text }}
          <div v-if="offers" class="offers">
            <NButton
              v-for="({ label, changes }, index) in offers"
              :key="label"
              size="tiny"
              :type="index === 0 ? 'primary' : 'default'"
              @click="$emit('answer', changes)"
              >{{ label }}</NButton
            >
          </div>
        </li>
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

.offers {
  display: flex;
  gap: 6px;
  margin: 4px 0 8px;
}
</style>
