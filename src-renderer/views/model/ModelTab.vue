<script setup lang="ts">
import { settingList, type Setting } from '../../../src-shared/analysis/setting-list'
import type { StudyEntry } from '../../../src-shared/api/state'
import { schemeStyle } from '../../../src-shared/figures/style'
import { withUnit } from '../../../src-shared/format'
import { planStudy } from '../../../src-shared/study/plan'
import { readStudy } from '../../../src-shared/study/read-study'
import { systemOf } from '../../../src-shared/systems/registry'
import OursMark from '../../components/OursMark.vue'
import SchemeLine from '../setup/schemes/SchemeLine.vue'
import TexEquation from './TexEquation.vue'

const props = defineProps<{ entry: StudyEntry }>()

const system = systemOf(props.entry.study.system)
const { paper, model, metrics } = system
const defaults: Setting[] = [
  ...settingList(planStudy(readStudy({ system: system.id }), [])).filter(({ label }) =>
    system.parameters.some((parameter) => parameter.label === label)
  ),
  ...system.schemes.flatMap(({ label, options = [] }) =>
    options
      .filter(({ ours }) => ours)
      .map((option) => ({
        label: `${label}: ${option.label}`,
        value: withUnit(String(option.default), option.unit),
        isOurs: true
      }))
  )
]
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
          <tr v-for="{ label, value, isOurs } in defaults" :key="label">
            <th scope="row">{{ label }}<OursMark v-if="isOurs" /></th>
            <td>{{ value }}</td>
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
