<script setup lang="ts">
import { describeValues, type ArraySummary } from '../../../src-shared/import/arrays'

defineProps<{ arrays: ArraySummary[] }>()
</script>

<template>
  <div class="arrays" role="region" aria-label="Arrays" tabindex="0">
    <table>
      <thead>
        <tr class="muted">
          <th>Array</th>
          <th>Shape</th>
          <th>Values</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="array in arrays" :key="array.name">
          <td class="name">{{ array.name }}</td>
          <td class="shape">{{ array.shape.join(' × ') }}</td>
          <td>{{ describeValues(array) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.arrays {
  max-height: 104px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: 6px;
}

table {
  width: 100%;
  border-collapse: collapse;
  font-size: 13px;
}

th,
td {
  padding: 1px 8px;
  text-align: left;
  font-weight: normal;
}

.name {
  overflow-wrap: anywhere;
}

.shape {
  white-space: nowrap;
}
</style>
