<script setup lang="ts">
import { X } from '@lucide/vue'
import { useMessage } from 'naive-ui'
import { computed } from 'vue'
import { nodeCount, placesOf, type Place, type PlacesParameter } from '../../../../src-shared/parameters'
import { PLACE_FIELDS, placeFieldName } from '../../../../src-shared/study/read-settings'
import { withNumber } from '../../../../src-shared/study/sweep'
import ChoiceInput from '../../../components/ChoiceInput.vue'
import IconButton from '../../../components/IconButton.vue'
import { mapItems, type MapItem } from '../../../components/map/map-items'
import OursMark from '../../../components/OursMark.vue'
import { useEditor } from '../editor'
import AddButton from '../fields/AddButton.vue'
import FaultLine from '../fields/FaultLine.vue'
import NumberField from '../fields/NumberField.vue'
import SweptValue from '../fields/SweptValue.vue'
import { reshaped, withoutPlace, withPlaceAdded } from './place-edits'

const props = defineProps<{ parameter: PlacesParameter }>()
const { study, draft, readOnly, setScenario } = useEditor()
const message = useMessage()

const SHAPES = [
  { value: 'point', label: 'Point' },
  { value: 'box', label: 'Box' },
  { value: 'disc', label: 'Disc' },
  { value: 'hexagon', label: 'Hexagon' }
] as const

const role = props.parameter.key
const places = computed(() => placesOf(study.value.scenario, role))
const items = computed(() => mapItems(props.parameter, places.value, study.value.sweep))

function numbersOf({ place }: MapItem): [key: string, value: number][] {
  return Object.entries(place).filter((entry): entry is [string, number] => entry[0] !== 'shape')
}

function setShape(index: number, shape: Place['shape']): void {
  setScenario(role, places.value.with(index, reshaped(places.value[index], shape, study.value.scenario)))
}

function remove({ index, name }: MapItem): void {
  const changes = withoutPlace(study.value, role, index)
  if (changes.sweep.length < study.value.sweep.length) message.info(`${name} was swept, so its axis is removed too.`)
  draft.edit(changes)
}
</script>

<template>
  <div role="group" :aria-label="parameter.label">
    <div class="heading">
      <h3>{{ parameter.label }}<OursMark v-if="parameter.ours" /></h3>
      <AddButton
        v-if="nodeCount(places) < parameter.maxNodes"
        @click="setScenario(role, withPlaceAdded(study.scenario, role))"
      >
        Add {{ parameter.entry }}{{ places.at(-1)?.shape === 'point' ? '' : ' region' }}
      </AddButton>
    </div>
    <p v-if="parameter.maxNodes > 1" class="muted">{{ parameter.help }}</p>
    <div v-for="item in items" :key="item.index" class="place">
      <span class="tag muted">{{ item.tag }}</span>
      <ChoiceInput
        :label="`${item.name} shape`"
        :choices="SHAPES"
        :disabled="readOnly"
        :value="item.place.shape"
        @update:value="setShape(item.index, $event)"
      />
      <div class="numbers">
        <template v-for="[key, value] in numbersOf(item)" :key="key">
          <SweptValue v-if="item.swept[key]">{{ placeFieldName(key) }} is swept</SweptValue>
          <NumberField
            v-else
            :field="`scenario.${role}.${item.index}.${key}`"
            :label="`${item.name} ${placeFieldName(key)}`"
            :prefix="placeFieldName(key)"
            :unit="key === 'count' ? '' : parameter.unit"
            :range="PLACE_FIELDS[item.place.shape][key]"
            :value="value"
            @commit="draft.edit({ scenario: withNumber(study.scenario, `${role}.${item.index}.${key}`, $event) })"
          />
        </template>
      </div>
      <IconButton
        v-if="items.length > 1"
        :icon="X"
        :label="`Remove ${item.name.toLowerCase()}`"
        :disabled="readOnly"
        @click="remove(item)"
      />
    </div>
    <FaultLine :field="`scenario.${role}`" />
  </div>
</template>

<style scoped>
.heading {
  display: flex;
  align-items: center;
  justify-content: space-between;
}

h3 {
  margin: 0;
  font-size: 13px;
}

p {
  margin: -2px 0 2px;
  font-size: 11.5px;
  line-height: 1.35;
}

.place {
  display: grid;
  grid-template-columns: 54px 88px minmax(0, 1fr) 28px;
  gap: 4px;
  margin-top: 4px;
}

.tag {
  font-size: 12px;
  line-height: 28px;
}

.numbers {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 4px;
}
</style>
