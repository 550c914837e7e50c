<script setup lang="ts">
import { NButton, useMessage } from 'naive-ui'
import { ref } from 'vue'
import { formatNumber, plural } from '../../../src-shared/format'
import { api } from '../../bridge/api'
import AppDialog from '../../components/AppDialog.vue'
import { formatDate } from '../../components/dates'
import NoticeBar from '../../components/NoticeBar.vue'
import { useAction } from '../../composables/use-action'
import { useQuery } from '../../composables/use-query'
import { useWorkbench } from '../../stores/workbench'

const emit = defineEmits<{ close: [] }>()
const workbench = useWorkbench()
const attempt = useAction()
const message = useMessage()
const isCompacting = ref(false)

const {
  data: preview,
  error,
  isLoading
} = useQuery(
  () => workbench.project?.edits.step,
  () => api.previewCompaction({})
)

async function compact(): Promise<void> {
  isCompacting.value = true
  const bytes = await attempt(() => api.compactProject({}))
  emit('close')
  if (bytes === undefined) return
  message.success(bytes > 0 ? `Freed ${formatNumber(bytes / 1e6, 2)} MB.` : 'The project was already compact.')
}
</script>

<template>
  <AppDialog show title="Compact the project?" :width="600" @update:show="emit('close')">
    This removes deleted studies, and the results and imported channels that no study or figure uses any more. It cannot
    be undone, and nor can the edits made before it.
    <NoticeBar v-if="error" tone="danger">{{ error }}</NoticeBar>
    <p v-else-if="!preview" class="muted">Finding what would go…</p>
    <template v-else>
      <p v-if="preview.runs.length === 0" class="muted">Every entry of every study’s history stays.</p>
      <template v-else>
        <h3>History entries that go</h3>
        <ul aria-label="History entries that go">
          <li v-for="{ study, number, lastRun, differences, lostTrials } in preview.runs" :key="`${number} ${study}`">
            {{ study }}, run {{ number }}{{ lastRun ? ` of ${formatDate(lastRun)}` : '' }}: loses
            {{ plural(lostTrials, 'trial') }}
            <div class="muted">{{ differences.join(' · ') }}</div>
          </li>
        </ul>
      </template>
      <template
        v-for="(names, heading) in { 'Deleted studies': preview.deletedStudies, 'Imported channels': preview.channels }"
        :key="heading"
      >
        <template v-if="names.length > 0">
          <h3>{{ heading }} that go</h3>
          <ul>
            <li v-for="(name, index) in names" :key="index">{{ name }}</li>
          </ul>
        </template>
      </template>
    </template>
    <template #actions>
      <NButton @click="emit('close')">Cancel</NButton>
      <NButton type="error" :disabled="isLoading" :loading="isCompacting" @click="compact">Compact</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
h3 {
  margin: 12px 0 2px;
  font-size: 14px;
}

ul {
  margin: 0;
  padding-left: 20px;
  font-size: 13px;
  overflow-wrap: anywhere;
}

p {
  margin-bottom: 0;
}
</style>
