<script setup lang="ts">
import { FileCode, X } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import type { StudyEntry } from '../../../../src-shared/api/state'
import { schemeStyle } from '../../../../src-shared/figures/style'
import { defaultSettings } from '../../../../src-shared/parameters'
import type { ShownScheme } from '../../../../src-shared/study/results'
import { shownScheme } from '../../../../src-shared/study/schemes'
import type { Scheme } from '../../../../src-shared/systems/system'
import { api } from '../../../bridge/api'
import AppDialog from '../../../components/AppDialog.vue'
import IconButton from '../../../components/IconButton.vue'
import { useAction } from '../../../composables/use-action'
import { useCommands } from '../../../composables/use-commands'
import { useEditor } from '../editor'
import AddButton from '../fields/AddButton.vue'
import FaultLine from '../fields/FaultLine.vue'
import SetupPanel from '../SetupPanel.vue'
import AddAlgorithmDialog from './algorithm/AddAlgorithmDialog.vue'
import SchemeChoiceRow from './SchemeChoiceRow.vue'
import SchemeLine from './SchemeLine.vue'

const props = defineProps<{ entry: StudyEntry }>()
const { study, system, draft, readOnly } = useEditor()
const attempt = useAction()
const perform = useCommands()

const isAdding = ref(false)
const isAddingAlgorithm = ref(false)
/** The index of the scheme whose options show. */
const opened = ref<number | null>(null)
const toRemove = ref<string | null>(null)

const imported = computed(() => props.entry.schemes.filter(({ scheme }) => scheme === null))
/** As results will show them once the draft is saved. */
const shown = computed<ShownScheme[]>(() => [
  ...study.value.schemes.map((choice) => {
    const saved = props.entry.schemes.find(({ name }) => name === choice.name)
    return { ...shownScheme(system, choice, saved?.outdated), code: saved?.code }
  }),
  ...imported.value
])

const isTaken = (name: string): boolean => shown.value.some((other) => other.name === name)
const isChosen = ({ id }: Scheme): boolean => shown.value.some(({ scheme }) => scheme === id)

function add(scheme: Scheme): void {
  let name = scheme.id
  for (let number = 2; isTaken(name); number++) name = `${scheme.label} ${number}`
  const { schemes } = study.value
  if (isChosen(scheme)) opened.value = schemes.length
  draft.edit({ schemes: [...schemes, { name, scheme: scheme.id, options: defaultSettings(scheme.options ?? []) }] })
  isAdding.value = false
}

function offerOwnAlgorithm(): void {
  isAdding.value = false
  isAddingAlgorithm.value = true
}

function remove(index: number): void {
  opened.value = null
  draft.edit({ schemes: study.value.schemes.toSpliced(index, 1) })
}

async function removeImported(name: string): Promise<void> {
  toRemove.value = null
  await attempt(() => api.removeOutsideScheme({ id: props.entry.id, name }))
}
</script>

<template>
  <SetupPanel title="Schemes">
    <template #actions>
      <NButton size="small" quaternary type="primary" :disabled="readOnly" @click="perform('importResults')">
        Import results…
      </NButton>
      <AddButton @click="isAdding = true">Add scheme</AddButton>
    </template>
    <SchemeChoiceRow
      v-for="(choice, index) in study.schemes"
      :key="index"
      v-bind="{ id: entry.id, choice, index, shown }"
      :is-open="opened === index"
      @toggle="opened = opened === index ? null : index"
      @change="draft.edit({ schemes: study.schemes.with(index, $event) })"
      @remove="remove(index)"
    />
    <FaultLine field="schemes" />
    <SchemeLine
      v-for="{ name, label, summary } in imported"
      :key="name"
      :label="label"
      :summary="summary"
      tag="Imported"
      :curve-style="schemeStyle(system, shown, name)"
    >
      <IconButton :icon="X" :label="`Remove ${label}`" :disabled="readOnly" @click="toRemove = name" />
    </SchemeLine>

    <AppDialog v-model:show="isAdding" title="Add a scheme" :width="680">
      <button class="plain-button offer own" @click="offerOwnAlgorithm">
        <FileCode :size="18" />
        <span>
          Your own algorithm
          <small class="muted"
            >A Python, Octave, MATLAB or JavaScript file, run and audited like any other scheme.</small
          >
        </span>
      </button>
      <button v-for="scheme in system.schemes" :key="scheme.id" class="plain-button offer" @click="add(scheme)">
        <SchemeLine
          :label="scheme.label"
          :summary="scheme.summary"
          :tag="isChosen(scheme) ? 'In the study; add again for other options' : undefined"
          :curve-style="schemeStyle(system, [], scheme.id)"
        />
      </button>
    </AppDialog>
    <AddAlgorithmDialog
      v-if="isAddingAlgorithm"
      :id="entry.id"
      @added="(name) => (opened = shown.findIndex((scheme) => scheme.name === name))"
      @close="isAddingAlgorithm = false"
    />
    <AppDialog v-if="toRemove !== null" show title="Remove the imported results?" @update:show="toRemove = null">
      “{{ toRemove }}” leaves this study. To get it back, you would import its file again.
      <template #actions>
        <NButton @click="toRemove = null">Cancel</NButton>
        <NButton type="error" @click="removeImported(toRemove)">Remove</NButton>
      </template>
    </AppDialog>
  </SetupPanel>
</template>

<style scoped>
.offer {
  display: block;
  width: 100%;
  padding: 6px 8px;
}

.own {
  display: flex;
  gap: 18px;
  margin-bottom: 6px;
  padding-left: 16px;
  border: 1px solid var(--border);
  font-size: 13px;
}

.own svg {
  margin-top: 2px;
  color: var(--accent);
}

.own small {
  display: block;
  font-size: 11.5px;
}
</style>
