<script setup lang="ts">
import type { StudyEntry } from '../../../src-shared/api/state'
import { api } from '../../bridge/api'
import { useShownStudy } from './use-figure-settings'
import { sparingRefresh, useStudyQuery } from './use-study-query'

const { entry } = defineProps<{ entry: StudyEntry }>()
const study = useShownStudy(() => entry)
const { data: findings, error } = useStudyQuery(
  () => [entry],
  () => ({ id: entry.id, units: study.value.units }),
  api.getFindings,
  sparingRefresh(entry)
)

/** A number stays on one line with its margin and its unit. */
const unbroken = (text: string): string => text.replace(/(?<=\d) (?=±|dB)|(?<=±) /g, '\u00a0')
</script>

<template>
  <section aria-label="Findings">
    <h3>Findings</h3>
    <p v-if="error" class="fault" role="alert">{{ error }}</p>
    <p v-else-if="!findings" class="muted">Comparing the schemes…</p>
    <ul v-else>
      <li v-for="(finding, index) in findings" :key="index">{{ unbroken(finding) }}</li>
    </ul>
  </section>
</template>

<style scoped>
h3 {
  margin: 0 0 4px;
  font-size: 14px;
  font-weight: 600;
}

ul {
  display: grid;
  gap: 6px;
  margin: 0;
  padding-left: 16px;
}

li::marker {
  color: var(--accent);
}
</style>
