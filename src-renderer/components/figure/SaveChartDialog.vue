<script setup lang="ts">
import { NButton, NInput } from 'naive-ui'
import { computed, ref } from 'vue'
import { panelLetter } from '../../../src-shared/figures/draw/sheet'
import type { ChartSource } from '../../../src-shared/figures/saved/recipe'
import { api } from '../../bridge/api'
import { useAction } from '../../composables/use-action'
import { useWorkbench } from '../../stores/workbench'
import AppDialog from '../AppDialog.vue'
import ChoiceInput from '../ChoiceInput.vue'

const { source, suggested } = defineProps<{ source: ChartSource; suggested: string }>()
const emit = defineEmits<{ close: [] }>()
const workbench = useWorkbench()
const attempt = useAction()

const name = ref(suggested.slice(0, 200))
const place = ref('new')
const isBusy = ref(false)

const places = computed(() => [
  { value: 'new', label: 'A new figure', into: { name: name.value } },
  ...(workbench.project?.figures ?? []).flatMap(({ id, name: figure, panels }) => [
    { value: id, label: `A new panel of ${figure}`, into: { id } },
    ...panels.map((_, panel) => ({
      value: `${id} ${panel}`,
      label: `More curves of ${figure}${panels.length > 1 ? ` ${panelLetter(panel)}` : ''}`,
      into: { id, panel }
    }))
  ])
])

async function save(): Promise<void> {
  const into = places.value.find(({ value }) => value === place.value)?.into
  if (!into || isBusy.value) return
  isBusy.value = true
  const id = await attempt(() => api.saveChart({ source: JSON.parse(JSON.stringify(source)), into }))
  isBusy.value = false
  if (id === undefined) return
  emit('close')
  await attempt(() => workbench.showFigure(id))
}
</script>

<template>
  <AppDialog show title="Save as figure" @update:show="emit('close')">
    <div class="fields">
      <template v-if="places.length > 1">
        Save as <ChoiceInput v-model:value="place" label="Save as" :choices="places" />
      </template>
      <template v-if="place === 'new'">
        Name
        <NInput
          v-model:value="name"
          size="small"
          placeholder=""
          :maxlength="200"
          :input-props="{ 'aria-label': 'Name' }"
          @keydown.enter.prevent="save"
        />
      </template>
    </div>
    <p class="muted">A saved figure follows its studies’ results, and keeps its own labels and styles.</p>
    <template #actions>
      <NButton @click="emit('close')">Cancel</NButton>
      <NButton type="primary" :loading="isBusy" @click="save">Save</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 70px minmax(0, 1fr);
  align-items: center;
  gap: 8px;
}

p {
  margin: 10px 0 0;
}
</style>
