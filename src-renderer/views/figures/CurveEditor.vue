<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue'
import { computed, useId } from 'vue'
import { DASHES, MARKERS } from '../../../src-shared/figures/figure'
import { editedLook, type PanelOutline } from '../../../src-shared/figures/saved/compose'
import type { CurveEdits } from '../../../src-shared/figures/saved/recipe'
import { colourOf, PRINT_COLOURS } from '../../../src-shared/figures/style'
import { typedText, withoutMath } from '../../../src-shared/label'
import ChoiceInput from '../../components/ChoiceInput.vue'
import SchemeSwatch from '../../components/figure/SchemeSwatch.vue'
import IconButton from '../../components/IconButton.vue'
import { capitalised } from '../../components/typed-numbers'
import TextSetting from '../dashboard/TextSetting.vue'

const choicesOf = <Value extends string>(values: readonly Value[], none: string): { value: Value; label: string }[] =>
  values.map((value) => ({ value, label: value === 'none' ? none : capitalised(value.replace('-', ' ')) }))
const DASH_CHOICES = choicesOf([...DASHES, 'none'], 'No line')
const MARKER_CHOICES = choicesOf(MARKERS, 'No marker')

const { curve, edits } = defineProps<{
  curve: PanelOutline['curves'][number]
  edits: CurveEdits
  isFirst: boolean
  isLast: boolean
}>()
const emit = defineEmits<{ change: [changes: CurveEdits]; move: [steps: number] }>()

const paletteId = useId()
const look = computed(() => editedLook(curve, edits))
const name = computed(() => withoutMath(curve.name) || 'the curve')

function pickColour({ target }: Event): void {
  const { value } = target as HTMLInputElement
  emit('change', { colour: PRINT_COLOURS.includes(value) ? PRINT_COLOURS.indexOf(value) : value })
}
</script>

<template>
  <div class="curve" role="group" :aria-label="name">
    <input
      type="checkbox"
      :aria-label="`Show ${name}`"
      :checked="!edits.isHidden"
      @change="emit('change', { isHidden: !edits.isHidden })"
    />
    <div class="named">
      <SchemeSwatch :curve-style="look.style" :shape="look.shape" />
      <TextSetting
        :label="`Legend entry for ${name}`"
        :value="edits.name && { math: edits.name }"
        :automatic="curve.name"
        @change="emit('change', { name: $event && typedText($event) })"
      />
    </div>
    <div class="look">
      <input
        type="color"
        :aria-label="`Colour of ${name}`"
        :list="paletteId"
        :value="colourOf(look.style.colour, 'light')"
        @change="pickColour"
      />
      <datalist :id="paletteId">
        <option v-for="colour in PRINT_COLOURS" :key="colour" :value="colour" />
      </datalist>
      <template v-if="curve.shape !== 'bars'">
        <ChoiceInput
          :label="`Line of ${name}`"
          :choices="DASH_CHOICES"
          :value="look.shape === 'points' ? 'none' : look.style.dash"
          @update:value="emit('change', { dash: $event })"
        />
        <ChoiceInput
          :label="`Marker of ${name}`"
          :choices="MARKER_CHOICES"
          :value="look.style.marker"
          @update:value="emit('change', { marker: $event })"
        />
      </template>
      <IconButton :icon="ArrowUp" :label="`Move ${name} up`" :disabled="isFirst" @click="emit('move', -1)" />
      <IconButton :icon="ArrowDown" :label="`Move ${name} down`" :disabled="isLast" @click="emit('move', 1)" />
    </div>
  </div>
</template>

<style scoped>
.curve {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 3px 4px;
  margin-bottom: 6px;
}

.named,
.look {
  display: flex;
  grid-column: 2;
  align-items: center;
  gap: 4px;
}

.named > :last-child {
  flex: 1;
}

[type='checkbox'] {
  margin: 0;
  accent-color: var(--accent);
}

[type='color'] {
  flex: 0 0 44px;
  width: 44px;
  height: 28px;
  padding: 1px 2px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--field);
}
</style>
