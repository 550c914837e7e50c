<script setup lang="ts">
import { NButton, useMessage } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { VALUE_KINDS, VALUE_LABELS, type Mapping, type ValueKind } from '../../../src-shared/import/mapping'
import { linksOf } from '../../../src-shared/systems/problem-json'
import { systemOf } from '../../../src-shared/systems/registry'
import AppDialog from '../AppDialog.vue'
import ChoiceInput from '../ChoiceInput.vue'
import NoticeBar from '../NoticeBar.vue'
import ArrayTable from './ArrayTable.vue'
import ChannelOutcome from './ChannelOutcome.vue'
import LinkMappingEditor from './LinkMappingEditor.vue'
import PlainInput from './PlainInput.vue'
import { useChannelImport } from './use-channel-import'

const OPEN = { value: '', label: 'Choose…' } as const
const VALUE_CHOICES = [OPEN, ...VALUE_KINDS.map((value) => ({ value, label: VALUE_LABELS[value] }))]

const TAP_FIELDS = [
  { key: 'subcarriers', label: 'Subcarriers', placeholder: 'How many to make of the taps' },
  { key: 'spacing', label: 'Spacing', placeholder: 'Between subcarriers: 15 kHz' },
  { key: 'sampleRate', label: 'Sample rate', placeholder: 'For taps with no delays: 20 MHz' },
  { key: 'delays', label: 'Delays', placeholder: 'The file’s; or a unit, an array, or 0 50 120 ns' }
] as const

const { entry } = defineProps<{ entry: StudyEntry }>()
const show = defineModel<boolean>('show', { required: true })
const message = useMessage()
const { files, draft, inferred, preview, error, isBusy, isReady, choose, store, reset } = useChannelImport(
  () => entry.id
)

const name = ref('')
const defaultName = computed(() => (files.value?.names[0] ?? '').replace(/(?<=.)\.\w+$/, '').slice(0, 200))
const links = computed(() => linksOf(systemOf(entry.study.system)))
const values = computed(() => draft.value.values ?? inferred.value.values ?? '')
const pointChoices = computed(() => [
  OPEN,
  ...(preview.value?.points ?? []).map((label, index) => ({ value: String(index + 1), label }))
])

function change(changes: Mapping): void {
  draft.value = { ...draft.value, ...changes }
}

async function finish(): Promise<void> {
  const notes = preview.value?.notes ?? []
  if (!(await store(name.value.trim() || defaultName.value))) return
  message.success(['The study now uses the imported channels.', ...notes].join(' '), { duration: 8000, closable: true })
  show.value = false
}

watch(show, () => {
  reset()
  name.value = ''
})
</script>

<template>
  <AppDialog v-model:show="show" title="Import channels" :width="files ? 960 : 520">
    <NoticeBar v-if="error" tone="danger" class="error">{{ error }}</NoticeBar>
    <template v-if="!files">
      <p>
        Run this study on measured or simulated channels from text, workbook, MAT, HDF5, NumPy or JSON files. For one
        file a draw, choose them all. Next you see the arrays, and say which is which link.
      </p>
      <p class="muted">The gains are copied into the project, so it stays whole without the file.</p>
    </template>
    <template v-else>
      <div class="files">
        <span class="names">{{
          files.names.length > 4 ? `${files.names[0]} and ${files.names.length - 1} more` : files.names.join(', ')
        }}</span>
        <NButton size="small" :disabled="isBusy" @click="choose(true)">Add a file…</NButton>
        <NButton size="small" :disabled="isBusy" @click="choose(false)">Choose another…</NButton>
      </div>
      <p v-if="!preview" class="muted" role="status">Reading the arrays…</p>
      <div v-else class="columns">
        <div class="column">
          <ArrayTable :arrays="preview.arrays" />
          <LinkMappingEditor
            v-for="link in links"
            :key="link"
            :link="link"
            :arrays="preview.arrays"
            :inferred="inferred[link]"
            :draft="draft[link]"
            @update:draft="change({ [link]: $event })"
          />
        </div>
        <div class="column">
          <div class="settings">
            <template v-if="preview.points.length > 0">
              Sweep point
              <ChoiceInput
                :value="String(draft.point ?? '')"
                label="Sweep point"
                :choices="pointChoices"
                @update:value="change({ point: Number($event) || undefined })"
              />
            </template>
            Values
            <ChoiceInput
              :value="values"
              label="Values"
              :choices="VALUE_CHOICES"
              @update:value="(kind: ValueKind | '') => change({ values: kind || undefined })"
            />
            Noise power
            <PlainInput
              :value="values === 'gain' ? '' : (draft.noise ?? '')"
              label="Noise power of these channels"
              :placeholder="values === 'gain' ? 'Already in the gains' : 'With its unit: -90 dBm, 1 W'"
              :disabled="values === 'gain'"
              @update:value="change({ noise: $event })"
            />
            <template v-for="{ key, label, placeholder } in preview.hasTaps ? TAP_FIELDS : []" :key="key">
              {{ label }}
              <PlainInput
                :value="draft[key] ?? ''"
                v-bind="{ label, placeholder }"
                @update:value="change({ [key]: $event })"
              />
            </template>
            Leave out
            <PlainInput
              :value="draft.leaveOut ?? ''"
              label="Subcarriers to leave out"
              placeholder="Subcarriers, such as 1-6, 33"
              @update:value="change({ leaveOut: $event })"
            />
            Name
            <PlainInput v-model:value="name" label="Name of the channels" :placeholder="defaultName" />
          </div>
          <ChannelOutcome :preview="preview" @answer="change" />
          <NButton
            v-if="draft.header || draft.asIs"
            size="tiny"
            quaternary
            type="primary"
            @click="change({ header: undefined, asIs: undefined })"
            >Take my answers back</NButton
          >
        </div>
      </div>
    </template>
    <template #actions>
      <NButton @click="show = false">Cancel</NButton>
      <NButton v-if="files" type="primary" :disabled="!isReady" :loading="isBusy" @click="finish"
        >Import and use</NButton
      >
      <NButton v-else type="primary" :loading="isBusy" @click="choose(false)">Choose a file…</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
p,
.error {
  margin: 0 0 10px;
}

.files {
  display: flex;
  align-items: center;
  gap: 8px;
  margin-bottom: 10px;
}

.names {
  flex: 1;
  overflow-wrap: anywhere;
}

.columns {
  display: grid;
  grid-template-columns: minmax(0, 5fr) minmax(0, 4fr);
  gap: 20px;
}

.column {
  display: flex;
  flex-direction: column;
  gap: 12px;
}

.settings {
  display: grid;
  grid-template-columns: 96px minmax(0, 1fr);
  align-items: center;
  gap: 4px 8px;
}
</style>
