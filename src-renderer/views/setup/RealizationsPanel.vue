<script setup lang="ts">
import { NCheckbox } from 'naive-ui'
import { computed } from 'vue'
import { formatCount } from '../../../src-shared/limits'
import { REALIZATIONS, SEEDS } from '../../../src-shared/study/read-study'
import { useWorkbench } from '../../stores/workbench'
import { useEditor } from './editor'
import FormRow from './fields/FormRow.vue'
import NumberField from './fields/NumberField.vue'
import SetupPanel from './SetupPanel.vue'

const { study, draft, readOnly } = useEditor()
const workbench = useWorkbench()

const draws = computed(() => workbench.project?.channels.find(({ id }) => id === study.value.channels)?.draws)
const help = computed(() =>
  draws.value === undefined
    ? 'Random channels at each point. Every scheme and point sees the same ones.'
    : `The imported channels hold ${formatCount(draws.value)}.`
)

function setTarget(isOn: boolean): void {
  const most = Math.min(20 * Math.max(500, study.value.realizations), draws.value ?? REALIZATIONS.max)
  draft.edit({ precision: isOn ? { percent: 1, most } : null })
}
</script>

<template>
  <SetupPanel title="Draws">
    <FormRow label="Realizations" :help="help">
      <NumberField
        field="realizations"
        label="Realizations"
        :value="study.realizations"
        :range="{ ...REALIZATIONS, max: draws ?? REALIZATIONS.max }"
        @commit="draft.edit({ realizations: $event })"
      />
    </FormRow>
    <FormRow v-if="study.channels === null" label="Seed" help="The same seed gives the same channels.">
      <NumberField
        field="seed"
        label="Seed"
        :value="study.seed"
        :range="SEEDS"
        @commit="draft.edit({ seed: $event })"
      />
    </FormRow>
    <NCheckbox size="small" :checked="study.precision !== null" :disabled="readOnly" @update:checked="setTarget">
      Add realizations until the means are precise
    </NCheckbox>
    <template v-if="study.precision">
      <FormRow label="Precision target" help="Every 95% interval of the objective is within this share of its mean.">
        <NumberField
          field="precision.percent"
          label="Precision target"
          prefix="±"
          unit="%"
          :value="study.precision.percent"
          :range="{ min: 0.001, max: 100 }"
          @commit="draft.edit({ precision: { ...study.precision, percent: $event } })"
        />
      </FormRow>
      <FormRow label="Most realizations" help="The run stops here even if it is short of the target.">
        <NumberField
          field="precision.most"
          label="Most realizations"
          :value="study.precision.most"
          :range="REALIZATIONS"
          @commit="draft.edit({ precision: { ...study.precision, most: $event } })"
        />
      </FormRow>
    </template>
  </SetupPanel>
</template>
