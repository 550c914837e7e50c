<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { Figure } from '../../../src-shared/figures/figure'
import { inheritedName, isHidden, toggledHidden } from '../../../src-shared/figures/study/appearance'
import type { Label } from '../../../src-shared/label'
import { APPEARANCE_KEYS, type FigureSettings } from '../../../src-shared/study/figure-settings'
import SchemeSwatch from '../../components/figure/SchemeSwatch.vue'
import AxisEditor from './AxisEditor.vue'
import TextSetting from './TextSetting.vue'

/** `figure` is the one before any edits. */
const { figure, settings } = defineProps<{ figure: Figure; settings: FigureSettings }>()
const emit = defineEmits<{ change: [changes: FigureSettings] }>()

const names = computed(() => new Map(Object.entries(settings.names ?? {})))
const hasBands = computed(() => figure.curves.some(({ data }) => data.some(({ high }) => typeof high === 'number')))

function rename(id: string, name: Label | undefined): void {
  const others = [...names.value].filter(([other]) => other !== id)
  emit('change', { names: Object.fromEntries(name === undefined ? others : [...others, [id, name]]) })
}

const reset = (): void => emit('change', Object.fromEntries(APPEARANCE_KEYS.map((key) => [key, undefined])))
</script>

<template>
  <div class="editor" role="group" aria-label="Figure settings">
    <header>
      <h3>Edit the figure</h3>
      <NButton size="tiny" :disabled="APPEARANCE_KEYS.every((key) => !(key in settings))" @click="reset">Reset</NButton>
    </header>
    <div class="group">
      <span class="muted">Title</span>
      <TextSetting
        label="Title"
        :value="settings.title"
        :automatic="figure.title"
        @change="emit('change', { title: $event })"
      />
    </div>
    <AxisEditor
      name="Horizontal axis"
      :axis="figure.x"
      :settings="settings.x"
      @change="emit('change', { x: $event })"
    />
    <AxisEditor name="Vertical axis" :axis="figure.y" :settings="settings.y" @change="emit('change', { y: $event })" />
    <div v-if="figure.curves.length > 0" class="group">
      <header>
        <span class="muted">Curves</span>
        <label v-if="hasBands">
          <input
            type="checkbox"
            :checked="settings.bands ?? true"
            @change="emit('change', { bands: !(settings.bands ?? true) })"
          />
          {{ figure.curves.some(({ range }) => range) ? 'Bands' : '95% intervals' }}
        </label>
      </header>
      <div v-for="curve in figure.curves" :key="curve.id" class="curve">
        <input
          type="checkbox"
          :aria-label="`Show ${curve.name}`"
          :checked="!isHidden(figure, curve, settings)"
          @change="emit('change', { hidden: toggledHidden(figure, curve, settings) })"
        />
        <SchemeSwatch :curve-style="curve.style" :shape="curve.shape" />
        <TextSetting
          :label="`Legend entry for ${curve.name}`"
          :value="names.get(curve.id)"
          :automatic="inheritedName(curve, settings)"
          @change="rename(curve.id, $event)"
        />
      </div>
    </div>
  </div>
</template>

<style scoped>
.editor,
.group {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
}

.group {
  gap: 4px;
}

header,
label {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 4px;
}

h3 {
  margin: 0;
  font-size: 14px;
  font-weight: 600;
}

.curve {
  display: grid;
  grid-template-columns: auto auto 1fr;
  align-items: center;
  gap: 4px;
}

input {
  margin-left: 0;
  accent-color: var(--accent);
}
</style>
