<script setup lang="ts">
import { computed } from 'vue'
import { LINK_NAMES } from '../../../../src-shared/channels/gains'
import { startingValue, type NumberParameter, type Parameter } from '../../../../src-shared/parameters'
import { linksOf } from '../../../../src-shared/systems/problem-json'
import { capitalised, numberText } from '../../../components/typed-numbers'
import { useEditor } from '../editor'
import OptionalNumberField from '../fields/OptionalNumberField.vue'
import SweptValue from '../fields/SweptValue.vue'

const props = defineProps<{ parameters: Parameter[] }>()
const { study, system, setScenario } = useEditor()

const links = linksOf(system)
const columns = computed(() =>
  links.map((link) =>
    props.parameters.filter((own): own is NumberParameter => own.kind === 'number' && own.link === link)
  )
)
const isSwept = (key: string): boolean => study.value.sweep.some(({ parameter }) => parameter === key)
</script>

<template>
  <table>
    <caption class="muted">
      For each kind of link. An empty field follows the setting for all links, or the 3GPP model.
    </caption>
    <thead>
      <tr>
        <td />
        <th v-for="link in links" :key="link" scope="col" class="muted">{{ capitalised(LINK_NAMES[link]) }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ key, label }, row) in columns[0]" :key>
        <th scope="row">{{ label.split(',')[0] }}</th>
        <td v-for="own in columns.map((column) => column[row])" :key="own.key">
          <SweptValue v-if="isSwept(own.key)">Swept</SweptValue>
          <OptionalNumberField
            v-else
            :field="`scenario.${own.key}`"
            :label="own.label"
            :unit="own.unit"
            :range="own"
            :value="study.scenario[own.key]"
            :empty="own.neutral"
            :placeholder="numberText(startingValue(own, study.scenario))"
            @commit="setScenario(own.key, $event)"
          />
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
  table-layout: fixed;
}

caption,
thead th {
  font-size: 11.5px;
}

caption,
th {
  font-weight: 400;
  text-align: left;
}

tbody th {
  font-size: 13px;
}

td,
thead th {
  padding: 2px 0 2px 4px;
  vertical-align: top;
}
</style>
