<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { plural } from '../../../../src-shared/format'
import type { Plan } from '../../../../src-shared/study/plan'
import ChoiceInput from '../../../components/ChoiceInput.vue'
import { useCommands } from '../../../composables/use-commands'
import { useWorkbench } from '../../../stores/workbench'
import { useEditor } from '../editor'
import FaultLine from '../fields/FaultLine.vue'
import ScenarioFields from '../fields/ScenarioFields.vue'
import SetupPanel from '../SetupPanel.vue'
import LinkSnrTable from './LinkSnrTable.vue'
import TapTableDialog from './TapTableDialog.vue'

const { study, plan, draft, readOnly } = useEditor()
const workbench = useWorkbench()
const perform = useCommands()
const isPasting = ref(false)

/** The table keeps its place while an edit is at fault. */
const lastPlan = computed<Plan | null>((previous) =>
  plan.value && !plan.value.channels ? plan.value : (previous ?? null)
)
const sets = computed(() => workbench.project?.channels ?? [])
const imported = computed(() => sets.value.find(({ id }) => id === study.value.channels))
const choices = computed(() => [
  { value: '', label: 'Generated from the network' },
  ...sets.value.map(({ id, name }) => ({ value: id, label: `Imported: ${name}` }))
])

function choose(id: string): void {
  const draws = sets.value.find((set) => set.id === id)?.draws ?? Infinity
  draft.edit({ channels: id || null, realizations: Math.min(study.value.realizations, draws) })
}
</script>

<template>
  <SetupPanel title="Channels">
    <div class="source">
      <ChoiceInput
        label="Source of the channels"
        :choices="choices"
        :disabled="readOnly"
        :value="study.channels ?? ''"
        @update:value="choose"
      />
      <NButton size="small" :disabled="readOnly" @click="perform('importChannels')">Import channels…</NButton>
    </div>
    <FaultLine field="channels" />
    <p v-if="imported" class="muted">
      {{ plural(imported.draws, 'draw') }} of {{ plural(imported.size.sources, 'source') }},
      {{ plural(imported.size.relays, 'relay') }} and {{ plural(imported.size.destinations, 'destination') }} on
      {{ plural(imported.size.carriers, 'subcarrier') }}. These gains stand in for the map, the propagation and the
      seed.
    </p>
    <LinkSnrTable v-else-if="lastPlan" :plan="lastPlan" :class="{ stale: !plan }" />
    <ScenarioFields group="channel">
      <NButton v-if="!imported" class="paste" size="small" :disabled="readOnly" @click="isPasting = true">
        Paste a tap table…
      </NButton>
    </ScenarioFields>
    <TapTableDialog v-if="isPasting" @close="isPasting = false" />
  </SetupPanel>
</template>

<style scoped>
.source {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 176px;
  gap: 14px;
}

p {
  margin: 0;
  font-size: 12px;
}

.stale {
  color: var(--muted);
}

.paste {
  justify-self: end;
  width: 176px;
}
</style>
