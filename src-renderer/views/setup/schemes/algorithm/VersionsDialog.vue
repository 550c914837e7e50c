<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import { plural } from '../../../../../src-shared/format'
import { api } from '../../../../bridge/api'
import AppDialog from '../../../../components/AppDialog.vue'
import { formatDateTime } from '../../../../components/dates'
import NoticeBar from '../../../../components/NoticeBar.vue'
import { useAction } from '../../../../composables/use-action'
import { useQuery } from '../../../../composables/use-query'
import { useEditor } from '../../editor'
import CodeBlock from './CodeBlock.vue'

const { id, name } = defineProps<{ id: string; name: string }>()
const emit = defineEmits<{ close: [] }>()
const { draft, readOnly } = useEditor()
const attempt = useAction()

const { data: versions, error } = useQuery(
  () => name,
  async () => (await draft.isSaved(), api.listAlgorithmVersions({ id, name }))
)
const opened = ref<string | null>(null)
const { data: source, error: sourceError } = useQuery(
  () => opened.value,
  async (version) => (version === null ? null : api.getAlgorithmSource({ version }))
)

async function show(version: string): Promise<void> {
  await attempt(() => api.showAlgorithmVersion({ id, name, version }))
  emit('close')
}
</script>

<template>
  <AppDialog show :title="`Versions of ${name}`" :width="760" @update:show="emit('close')">
    <NoticeBar v-if="error || sourceError" tone="danger">{{ error || sourceError }}</NoticeBar>
    <p v-if="versions?.length === 0" class="muted">The file has not been loaded yet.</p>
    <div
      v-for="{ version, number, added, trials, shownAs } in versions"
      :key="version"
      role="group"
      :aria-label="`Version ${number}`"
    >
      <div class="version">
        <strong>Version {{ number }}</strong>
        <span class="muted">{{ formatDateTime(added) }} · {{ plural(trials, 'trial') }} in this study</span>
        <span v-if="shownAs !== null" class="muted one-line">Shown as “{{ shownAs }}”</span>
        <NButton v-else size="tiny" :disabled="readOnly" @click="show(version)">Show beside</NButton>
        <NButton size="tiny" :aria-expanded="opened === version" @click="opened = opened === version ? null : version"
          >Source</NButton
        >
      </div>
      <div v-if="opened === version && source" class="source">
        <CodeBlock v-for="(text, file) in source.texts" :key="file" :label="file" :text="text" />
        <p v-if="source.unkept.length > 0" class="muted">
          Also part of it, but not kept: {{ source.unkept.join(', ') }}.
        </p>
      </div>
    </div>
    <template #actions>
      <NButton @click="emit('close')">Close</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.version {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 5px 0;
  white-space: nowrap;
}

.version > :nth-child(2) {
  flex: 1;
}

.source {
  margin-bottom: 12px;
}
</style>
