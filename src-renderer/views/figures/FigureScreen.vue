<script setup lang="ts">
import { Ellipsis } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { causeOf } from '../../../src-shared/errors'
import { withPanel } from '../../../src-shared/figures/saved/edits'
import type { Inset, SavedFigure } from '../../../src-shared/figures/saved/recipe'
import { api } from '../../bridge/api'
import ActionMenu from '../../components/ActionMenu.vue'
import { figureChoices } from '../../components/export/figure-choices'
import FormatChoice from '../../components/export/FormatChoice.vue'
import { useExport } from '../../components/export/use-export'
import IconButton from '../../components/IconButton.vue'
import NameDialog from '../../components/NameDialog.vue'
import { useAction } from '../../composables/use-action'
import { useWorkbench } from '../../stores/workbench'
import UndoButtons from '../shell/UndoButtons.vue'
import PageEditor from './PageEditor.vue'
import PanelEditor from './PanelEditor.vue'
import PanelTabs from './PanelTabs.vue'
import PrintPreview from './PrintPreview.vue'
import { useSavedFigure } from './use-saved-figure'

const props = defineProps<{ figure: SavedFigure }>()
const workbench = useWorkbench()
const attempt = useAction()
const {
  figure: edited,
  preview: { data: preview, error, isLoading },
  change
} = useSavedFigure(() => props.figure)
const { isBusy, run } = useExport(ref(true))

const wantedPanel = ref(0)
const panel = computed(() => Math.min(wantedPanel.value, edited.value.panels.length - 1))
const isRenaming = ref(false)

const menu = computed(() => {
  const { id } = props.figure
  const disabled = workbench.project?.readOnly
  return [
    [
      { label: 'Rename', disabled, action: () => (isRenaming.value = true) },
      { label: 'Duplicate', disabled, action: () => attempt(() => api.duplicateFigure({ id })) }
    ],
    [{ label: 'Delete', disabled, action: () => attempt(() => api.deleteFigure({ id })) }]
  ]
})

async function rename(name: string): Promise<string | undefined> {
  try {
    await api.updateFigure({ figure: { ...edited.value, name } })
    isRenaming.value = false
  } catch (fault) {
    return causeOf(fault)
  }
}

const zoom = (index: number, ranges: Inset): Promise<void> =>
  change((figure) => withPanel(figure, index, { inset: { ...figure.panels[index].inset, ...ranges } }))

const save = (): Promise<void> =>
  run(() => api.exportSavedFigure({ figure: edited.value, format: figureChoices.format, dpi: figureChoices.dpi }))
</script>

<template>
  <main class="screen">
    <header>
      <h1 class="one-line" :title="edited.name">{{ edited.name }}</h1>
      <ActionMenu v-slot="{ trigger }" :groups="menu">
        <IconButton v-bind="trigger" :icon="Ellipsis" label="Figure menu" />
      </ActionMenu>
      <div class="undo"><UndoButtons /></div>
      <FormatChoice />
      <NButton type="primary" size="small" :loading="isBusy" @click="save">Export</NButton>
    </header>
    <PrintPreview :preview :error :is-loading @choose="wantedPanel = $event" @zoom="zoom" />
    <div class="editor" role="group" aria-label="Figure settings">
      <PageEditor :figure="edited" @change="change" />
      <PanelTabs :figure="edited" :panel @choose="wantedPanel = $event" @change="change" />
      <PanelEditor
        v-if="preview?.panels[panel]"
        :key="panel"
        :figure="edited"
        :index="panel"
        :preview
        @change="change"
      />
    </div>
    <NameDialog
      v-if="isRenaming"
      title="Rename figure"
      verb="Rename"
      :suggested="edited.name"
      :submit="rename"
      @cancel="isRenaming = false"
    />
  </main>
</template>

<style scoped>
.screen {
  display: grid;
  /* Leaves room for a two-column figure in a window of 1280 px. */
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) 340px;
}

header {
  display: flex;
  grid-column: 1 / -1;
  align-items: center;
  gap: 8px;
  padding: 10px 16px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}

h1 {
  margin: 0;
  font-size: 17px;
}

.undo {
  display: flex;
  margin-left: auto;
}

.editor {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 12px;
  padding: 12px 14px;
  overflow-y: auto;
  border-left: 1px solid var(--border);
  background: var(--surface);
  font-size: 13px;
}

.editor :deep(.fields) {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 4px;
}

.editor :deep(.group) {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}

.editor :deep(.line) {
  display: flex;
  align-items: center;
  gap: 4px 8px;
}

.editor :deep(.line > :first-child) {
  margin-right: auto;
}
</style>
