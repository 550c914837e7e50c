<script setup lang="ts">
import { NButton, NInput } from 'naive-ui'
import { computed, ref, shallowRef, watch } from 'vue'
import { messageOf } from '../../../src-shared/errors'
import type { Figure } from '../../../src-shared/figures/figure'
import { pointsCurve } from '../../../src-shared/figures/saved/merge'
import { pointsOf, usualColumns, type PointTable } from '../../../src-shared/figures/saved/point-table'
import { LIMITS, ORIGINS, type PointsSource } from '../../../src-shared/figures/saved/recipe'
import { plural } from '../../../src-shared/format'
import { api } from '../../bridge/api'
import AppDialog from '../../components/AppDialog.vue'
import ChoiceInput from '../../components/ChoiceInput.vue'
import FigurePlot from '../../components/figure/FigurePlot.vue'
import { capitalised } from '../../components/typed-numbers'

const ORIGIN_CHOICES = ORIGINS.map((value) => ({ value, label: capitalised(value) }))

const { axes } = defineProps<{ axes: Pick<Figure, 'x' | 'y'> }>()
const emit = defineEmits<{ add: [source: PointsSource]; close: [] }>()

const text = ref('')
const name = ref('')
const origin = ref<PointsSource['origin']>('digitised')
const table = shallowRef<PointTable | null>(null)
const unreadable = ref('')
/** Places in the table, as a list's values. */
const chosen = ref({ x: '0', y: '1', series: '0' })
let turn = 0

async function read(typed: string | null): Promise<void> {
  const own = ++turn
  try {
    const answer = typed?.trim() === '' ? null : await api.readPoints({ text: typed })
    if (own !== turn || (typed === null && !answer)) return
    const [x, y] = answer ? usualColumns(answer) : [0, 1]
    chosen.value = { x: String(x), y: String(y), series: '0' }
    table.value = answer
    unreadable.value = ''
  } catch (error) {
    if (own !== turn) return
    table.value = null
    unreadable.value = messageOf(error)
  }
}
watch(text, read)

const listOf = (names: string[]): { value: string; label: string }[] =>
  names.map((label, index) => ({ value: String(index), label }))
const series = computed(() => table.value?.series.at(Number(chosen.value.series)))
const source = computed<PointsSource>(() => ({
  type: 'points',
  name: name.value.trim() || (series.value?.name.slice(0, 500) ?? ''),
  origin: origin.value,
  madeFor: [axes.x.label, axes.y.label],
  points: series.value ? pointsOf(series.value, [Number(chosen.value.x), Number(chosen.value.y)]) : []
}))
const count = computed(() => source.value.points.length)
const skipped = computed(() => (series.value?.rows.length ?? 0) - count.value)
const fault = computed(() =>
  count.value > LIMITS.points ? `A curve has at most ${plural(LIMITS.points, 'point')}.` : capitalised(unreadable.value)
)
const figure = computed<Figure>(() => {
  const [x, y] = [axes.x, axes.y].map(({ label, scale }) => ({ label, scale }))
  return { title: 'The points', x, y, curves: [pointsCurve(source.value)], notes: [] }
})

function add(): void {
  emit('add', source.value)
  emit('close')
}
</script>

<template>
  <AppDialog show title="Add points" :width="700" @update:show="emit('close')">
    <p class="muted">Paste an x and a y on each line, in the units of the panel’s axes, or read them from a file.</p>
    <div class="halves">
      <NInput
        v-model:value="text"
        type="textarea"
        :placeholder="'10, 1.52\n20, 3.08\n30, 5.11'"
        :resizable="false"
        :input-props="{ 'aria-label': 'Points', spellcheck: false }"
      />
      <FigurePlot :figure />
    </div>
    <div class="line">
      <NButton size="small" @click="read(null)">Read a file</NButton>
      <span v-if="fault" class="fault" role="alert">{{ fault }}</span>
      <span v-else-if="table" class="muted" role="status">
        {{ plural(count, 'point') }}{{ skipped > 0 ? `; ${plural(skipped, 'line')} with a value missing` : '' }}
      </span>
    </div>
    <div class="choices">
      <div v-if="table && table.series.length > 1" class="whole">
        Rows
        <ChoiceInput
          v-model:value="chosen.series"
          label="Rows"
          :choices="listOf(table.series.map((each) => each.name))"
        />
      </div>
      <template v-if="table">
        <div v-for="axis in ['x', 'y'] as const" :key="axis">
          Column of {{ axis }}
          <ChoiceInput v-model:value="chosen[axis]" :label="`Column of ${axis}`" :choices="listOf(table.columns)" />
        </div>
      </template>
      <div>
        Legend entry
        <NInput
          v-model:value="name"
          size="small"
          :maxlength="500"
          :placeholder="series?.name ?? ''"
          :input-props="{ 'aria-label': 'Legend entry' }"
        />
      </div>
      <div>Marked as <ChoiceInput v-model:value="origin" label="Marked as" :choices="ORIGIN_CHOICES" /></div>
    </div>
    <template #actions>
      <NButton @click="emit('close')">Cancel</NButton>
      <NButton type="primary" :disabled="count === 0 || fault !== ''" @click="add">Add</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
p {
  margin: 0 0 8px;
}

.halves {
  display: grid;
  grid-template: 210px / 2fr 3fr;
  gap: 12px;
}

.line {
  display: flex;
  align-items: center;
  gap: 10px;
  margin: 8px 0;
}

.choices {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px 12px;
}

.whole {
  grid-column: 1 / -1;
}
</style>
