<script setup lang="ts">
import { computed, ref } from 'vue'
import type { RowLink, Table } from '../../../src-shared/analysis/tables'
import PageStepper from './PageStepper.vue'

const PAGE_SIZE = 100
/** A longer cell is prose, and may wrap. */
const LONGEST_NUMBER = 30

const { table } = defineProps<{ table: Table }>()
const emit = defineEmits<{ open: [link: RowLink] }>()

const wanted = ref(0)
const page = computed(() => Math.max(0, Math.min(wanted.value, Math.ceil(table.rows.length / PAGE_SIZE) - 1)))
const rows = computed(() => {
  const first = page.value * PAGE_SIZE
  return table.rows
    .slice(first, first + PAGE_SIZE)
    .map((cells, index) => ({ cells, link: table.links?.[first + index] }))
})
</script>

<template>
  <section class="panel">
    <header>
      <h3>{{ table.title }}</h3>
      <PageStepper :total="table.rows.length" :size="PAGE_SIZE" :page @turn="wanted = $event" />
    </header>
    <div v-if="rows.length > 0" class="scroller">
      <table :aria-label="table.title">
        <thead>
          <tr>
            <th v-for="(column, index) in table.columns" :key="index" scope="col">{{ column }}</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="({ cells, link }, row) in rows"
            :key="row"
            :class="{ linked: link }"
            @click="link && emit('open', link)"
          >
            <td v-for="(cell, index) in cells" :key="index" :class="{ short: cell.length <= LONGEST_NUMBER }">
              <button v-if="link && index === 0" class="plain-button" :aria-label="`Inspect ${cell}`">
                {{ cell }}
              </button>
              <template v-else>{{ cell }}</template>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped src="./table.css" />
<style scoped>
section {
  padding: 8px 6px;
}

header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  padding: 0 10px;
}

h3 {
  margin: 2px 0;
  font-size: 14px;
  font-weight: 600;
  overflow-wrap: anywhere;
}

.scroller {
  overflow-x: auto;
}

th:first-child {
  min-width: 140px;
}

.short {
  white-space: nowrap;
}
</style>
