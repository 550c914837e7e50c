<script setup lang="ts">
import { computed } from 'vue'
import type { Link } from '../../../src-shared/channels/gains'
import type { ArraySummary } from '../../../src-shared/import/arrays'
import { LINK_ENDS, ROLE_LABELS, rolesOf, type AxisRole, type LinkMapping } from '../../../src-shared/import/mapping'
import { formatCount } from '../../../src-shared/limits'
import ChoiceInput from '../ChoiceInput.vue'
import { capitalised } from '../typed-numbers'
import PlainInput from './PlainInput.vue'

const { link, arrays, inferred } = defineProps<{ link: Link; arrays: ArraySummary[]; inferred?: LinkMapping }>()
/** Holds only the user's own choices, so that the inferred ones can follow them. */
const draft = defineModel<LinkMapping | undefined>('draft', { required: true })

const OPEN = { value: '', label: 'Choose…' } as const

const title = computed(() => capitalised(LINK_ENDS[link].join(' to ')))
const array = computed(() => arrays.find(({ name }) => name === (draft.value ?? inferred)?.array))
const arrayChoices = computed(() => [
  OPEN,
  ...arrays.map(({ name, shape }) => ({ value: name, label: `${name} (${shape.join(' × ')})` }))
])
const roleChoices = computed(() => [OPEN, ...rolesOf(link).map((value) => ({ value, label: ROLE_LABELS[value] }))])

/** An axis of length 1 leaves nothing to choose. */
const axes = computed(() => {
  const known = inferred?.array === array.value?.name ? inferred : undefined
  return (array.value?.shape ?? [])
    .map((length, index) => {
      const own = draft.value?.axes[index]
      return { index, length, role: own?.role ?? known?.axes[index]?.role ?? ('' as const), take: own?.take ?? '' }
    })
    .filter(({ length }) => length > 1)
})

function setAxis(changed: number, changes: Partial<LinkMapping['axes'][number]>): void {
  if (!array.value) return
  const { name, shape } = array.value
  const own = shape.map((_, index) => draft.value?.axes[index] ?? { role: null, take: '' })
  draft.value = { array: name, axes: own.with(changed, { ...own[changed], ...changes }) }
}
</script>

<template>
  <div class="link" role="group" :aria-label="title">
    <strong>{{ title }}</strong>
    <ChoiceInput
      class="array"
      :value="array?.name ?? ''"
      :label="`${title}: array`"
      :choices="arrayChoices"
      @update:value="draft = $event ? { array: $event, axes: [] } : undefined"
    />
    <template v-for="{ index, length, role, take } in axes" :key="index">
      <span class="muted">Axis {{ index + 1 }}, {{ formatCount(length) }} long</span>
      <ChoiceInput
        :value="role"
        :label="`${title}: axis ${index + 1}`"
        :choices="roleChoices"
        @update:value="(chosen: AxisRole | '') => setAxis(index, { role: chosen || null })"
      />
      <PlainInput
        :value="take"
        :label="`${title}: positions on axis ${index + 1}`"
        :placeholder="role === 'fixed' ? 'Which one?' : `All, or 1-${length}`"
        @update:value="setAxis(index, { take: $event })"
      />
    </template>
  </div>
</template>

<style scoped>
.link {
  display: grid;
  grid-template-columns: 176px minmax(0, 1fr) 112px;
  align-items: center;
  gap: 4px 8px;
}

.array {
  grid-column: span 2;
}

strong {
  font-weight: 600;
}
</style>
