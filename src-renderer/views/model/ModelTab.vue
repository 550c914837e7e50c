<script setup lang="ts">
import type { StudyEntry } from '../../../src-shared/api/state'
import { schemeStyle } from '../../../src-shared/figures/style'
import { defaultSettings, isInEffect } from '../../../src-shared/systems/parameters'
import { systemOf } from '../../../src-shared/systems/registry'
import OursMark from '../../components/OursMark.vue'
import SchemeLine from '../setup/SchemeLine.vue'
import { defaultText } from './default-text'
import TexEquation from './TexEquation.vue'

const props = defineProps<{ entry: StudyEntry }>()

const system = systemOf(props.entry.study.system)
const { paper, model, metrics } = system
const defaults = system.parameters.filter((parameter) => isInEffect(parameter, defaultSettings(system.parameters)))
const ourOptions = system.schemes.flatMap(({ label, options = [] }) =>
  options.filter(({ ours }) => ours).map((option) => ({ scheme: label, option }))
)
</script>

<template>
  <article>
    <section class="panel">
      <h2>{{ system.label }}</h2>
      <p>{{ model.summary }}</p>
      <p>
        The objective is the {{ metrics[0].label.toLowerCase() }}, in {{ metrics[0].unit }}; {{ metrics[0].better }} is
        better. A gain is |h|² over the noise power, for a link from source to destination (sd), source to relay (sr) or
        relay to destination (rd).
      </p>
      <p class="muted">
        {{ paper.authors }}, <cite>{{ paper.title }}</cite>, {{ paper.venue }}, {{ paper.year
        }}{{ paper.doi ? `, doi:${paper.doi}` : '' }}.
      </p>
    </section>
    <section class="panel">
      <h2>Equations</h2>
      <figure v-for="{ caption, tex } in model.equations" :key="caption">
        <figcaption class="muted">{{ caption }}</figcaption>
        <TexEquation :tex="tex" />
      </figure>
    </section>
    <section class="panel">
      <h2>Assumptions</h2>
      <ul>
        <li v-for="assumption in model.assumptions" :key="assumption">{{ assumption }}</li>
      </ul>
      <template v-if="model.misprints.length > 0">
        <h2>Misprints and gaps in the paper</h2>
        <ul>
          <li v-for="misprint in model.misprints" :key="misprint">{{ misprint }}</li>
        </ul>
      </template>
    </section>
    <section class="panel schemes">
      <h2>Schemes</h2>
      <SchemeLine
        v-for="{ id, label, summary } in system.schemes"
        :key="id"
        v-bind="{ label, summary }"
        :tag="id"
        :curve-style="schemeStyle(system, [], id)"
      />
    </section>
    <section class="panel">
      <h2>Defaults</h2>
      <p class="muted">† The paper gives no value, so the default is our choice.</p>
      <table>
        <tbody>
          <tr v-for="parameter in defaults" :key="parameter.key">
            <th scope="row">{{ parameter.label }}<OursMark v-if="parameter.ours" /></th>
            <td>{{ defaultText(parameter) }}</td>
          </tr>
          <tr v-for="{ scheme, option } in ourOptions" :key="scheme + option.key">
            <th scope="row">{{ scheme }}: {{ option.label }}<OursMark /></th>
            <td>{{ defaultText(option) }}</td>
          </tr>
        </tbody>
      </table>
    </section>
  </article>
</template>

<style scoped>
article {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
  max-width: 1100px;
  padding: 12px 16px;
}

h2 {
  margin: 0 0 6px;
  font-size: 15px;
}

p,
ul {
  margin: 0 0 8px;
}

figure {
  margin: 0 0 10px;
}

figcaption,
table {
  font-size: 13px;
}

.schemes {
  display: grid;
  gap: 8px;
}

table {
  width: 100%;
  border-collapse: collapse;
}

th,
td {
  padding: 4px 16px 4px 0;
  border-top: 1px solid var(--border);
  font-weight: normal;
  text-align: left;
  vertical-align: top;
}

th {
  width: 40%;
}
</style>
