<script setup lang="ts">
import { ChartSpline, Play } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { plural } from '../../../src-shared/format'
import { useCommands } from '../../composables/use-commands'
import { useHistory } from '../../composables/use-history'
import { useWorkbench } from '../../stores/workbench'

const { entry } = defineProps<{ entry: StudyEntry }>()
const workbench = useWorkbench()
const perform = useCommands()
const { data: history } = useHistory(() => entry)
const progress = computed(() => workbench.progress[entry.id])
</script>

<template>
  <div class="empty">
    <ChartSpline :size="44" :stroke-width="1.25" class="muted" />
    <h3>No results yet</h3>
    <p v-if="progress.state === 'running'" class="muted">The run has begun. Curves appear as its first trials end.</p>
    <p v-else-if="progress.state === 'queued'" class="muted">This study runs when the one before it ends.</p>
    <p v-else-if="workbench.project?.readOnly" class="muted">This project is read-only. Save a copy and run that.</p>
    <template v-else>
      <p class="muted">
        These settings ask for {{ plural(progress.total, 'trial') }}. Curves appear as they are solved.
      </p>
      <NButton type="primary" @click="perform('run')">
        <template #icon><Play :size="15" /></template>
        Run the study
      </NButton>
      <p v-if="history?.some(({ stored }) => stored > 0)" class="muted earlier">
        Results of earlier settings are kept. The History tab restores or overlays them.
      </p>
    </template>
  </div>
</template>

<style scoped>
.empty {
  display: grid;
  flex: 1;
  place-content: center;
  justify-items: center;
  gap: 6px;
  padding-bottom: 60px;
}

h3 {
  margin: 0;
  font-size: 16px;
  font-weight: 600;
}

p {
  margin: 0 0 8px;
}

.earlier {
  max-width: 480px;
  margin-top: 14px;
  font-size: 13px;
  text-align: center;
}
</style>
