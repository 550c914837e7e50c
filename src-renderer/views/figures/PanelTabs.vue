<script setup lang="ts">
import { ArrowLeft, ArrowRight, Plus, Trash2 } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import { panelLetter } from '../../../src-shared/figures/draw/sheet'
import { moved } from '../../../src-shared/figures/saved/edits'
import { LIMITS, type SavedFigure } from '../../../src-shared/figures/saved/recipe'
import IconButton from '../../components/IconButton.vue'
import { useWorkbench } from '../../stores/workbench'
import AddChartDialog from './AddChartDialog.vue'

const { panel } = defineProps<{ figure: SavedFigure; panel: number }>()
const emit = defineEmits<{ choose: [panel: number]; change: [edit: (figure: SavedFigure) => SavedFigure] }>()
const workbench = useWorkbench()
const isAdding = ref(false)

function move(to: number): void {
  emit('change', (old) => ({ ...old, panels: moved(old.panels, panel, to) }))
  emit('choose', to)
}

const remove = (): void => emit('change', (old) => ({ ...old, panels: old.panels.toSpliced(panel, 1) }))
</script>

<template>
  <div class="tabs">
    <div class="letters" role="group" aria-label="Panels">
      <NButton
        v-for="(_, index) in figure.panels"
        :key="index"
        size="small"
        :type="index === panel ? 'primary' : 'default'"
        :secondary="index === panel"
        :quaternary="index !== panel"
        :aria-label="`Panel ${panelLetter(index)}`"
        :aria-pressed="index === panel"
        @click="emit('choose', index)"
      >
        {{ panelLetter(index) }}
      </NButton>
      <NButton
        size="small"
        quaternary
        :disabled="figure.panels.length >= LIMITS.panels || workbench.project?.readOnly"
        @click="isAdding = true"
      >
        <template #icon><Plus :size="14" /></template>
        Add panel
      </NButton>
    </div>
    <template v-if="figure.panels.length > 1">
      <IconButton :icon="ArrowLeft" label="Move the panel earlier" :disabled="panel === 0" @click="move(panel - 1)" />
      <IconButton
        :icon="ArrowRight"
        label="Move the panel later"
        :disabled="panel === figure.panels.length - 1"
        @click="move(panel + 1)"
      />
      <IconButton :icon="Trash2" label="Remove the panel" @click="remove" />
    </template>
    <AddChartDialog v-if="isAdding" :figure @added="emit('choose', LIMITS.panels)" @close="isAdding = false" />
  </div>
</template>

<style scoped>
.tabs,
.letters {
  display: flex;
  align-items: start;
}

.tabs {
  padding-top: 10px;
  border-top: 1px solid var(--border);
}

.letters {
  flex: 1;
  flex-wrap: wrap;
}
</style>
