<script setup lang="ts">
import { NButton, NInput } from 'naive-ui'
import { computed, ref } from 'vue'
import { formatNumber, plural } from '../../../../src-shared/format'
import AppDialog from '../../../components/AppDialog.vue'
import { capitalised } from '../../../components/typed-numbers'
import { useEditor } from '../editor'
import { readTapTable } from './tap-table'

const emit = defineEmits<{ close: [] }>()
const { study, draft } = useEditor()

const text = ref('')
const reading = computed(() => readTapTable(text.value))

const span = (values: number[]): string =>
  `${formatNumber(Math.min(...values))} to ${formatNumber(Math.max(...values))}`

function use(): void {
  if ('fault' in reading.value) return
  draft.edit({ scenario: { ...study.value.scenario, profile: 'custom', ...reading.value.value } })
  emit('close')
}
</script>

<template>
  <AppDialog show title="Paste a tap table" :width="520" @update:show="emit('close')">
    <p class="muted">
      One row for each tap: its delay in ns, then its power in dB. A heading may give the delays in µs or ms.
    </p>
    <NInput
      v-model:value="text"
      type="textarea"
      :rows="9"
      :placeholder="'0\t0\n30\t-1.5\n150\t-1.4'"
      :input-props="{ 'aria-label': 'Tap table', spellcheck: false }"
    />
    <p role="status">
      <template v-if="'value' in reading">
        {{ plural(reading.value.tapDelaysNs.length, 'tap') }}, from {{ span(reading.value.tapDelaysNs) }} ns and from
        {{ span(reading.value.tapPowersDb) }} dB
      </template>
      <span v-else-if="text.trim()" class="fault">{{ capitalised(reading.fault) }}</span>
    </p>
    <template #actions>
      <NButton @click="emit('close')">Cancel</NButton>
      <NButton type="primary" :disabled="'fault' in reading" @click="use">Use these taps</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
p {
  min-height: 20px;
  margin: 6px 0;
  font-size: 13px;
}
</style>
