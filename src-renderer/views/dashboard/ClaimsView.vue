<script setup lang="ts">
import { CircleCheck, CircleQuestionMark, CircleX } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { AFTER_THE_FACT, claimsOf } from '../../../src-shared/papers/check-claims'
import { HOW_TO_READ } from '../../../src-shared/papers/claim'
import { systemOf } from '../../../src-shared/systems/registry'
import { api } from '../../bridge/api'
import NoticeBar from '../../components/NoticeBar.vue'
import { capitalised } from '../../components/typed-numbers'
import { useAction } from '../../composables/use-action'
import { useWorkbench } from '../../stores/workbench'
import { isActive } from '../study/run-status'
import { sparingRefresh, useStudyQuery } from './use-study-query'

const LOOKS = {
  reproduced: { icon: CircleCheck, color: 'var(--good)' },
  'not reproduced': { icon: CircleX, color: 'var(--danger)' },
  undecided: { icon: CircleQuestionMark, color: 'var(--warning)' }
}

const { entry } = defineProps<{ entry: StudyEntry }>()
const paper = computed(() => systemOf(entry.study.system).paper)
const workbench = useWorkbench()
const attempt = useAction()

const studyOf = (preset: string | undefined): StudyEntry | undefined =>
  workbench.project?.studies.find(({ study }) => study.preset === preset)
const otherStudies = (): StudyEntry[] =>
  claimsOf(entry.study).flatMap(({ readings = [] }) => readings.flatMap(({ preset }) => studyOf(preset) ?? []))

const { data: checked, error } = useStudyQuery(
  () => [entry, ...otherStudies()],
  () => ({ id: entry.id }),
  api.getClaims,
  sparingRefresh(entry)
)

function isUnderWay(preset: string): boolean {
  const other = studyOf(preset)
  const progress = other && workbench.progress[other.id]
  return progress !== undefined && isActive(progress)
}

/** Adding a preset selects it, so this study is selected again. A double click adds one. */
async function runPreset(click: MouseEvent, preset: string): Promise<void> {
  if (click.detail > 1) return
  const { id } = entry
  await attempt(async () => {
    const other = studyOf(preset)?.id ?? (await api.addPreset({ preset }))
    await api.selectStudy({ id })
    await api.runStudies({ ids: [other] })
  })
}
</script>

<template>
  <section class="panel" aria-label="Claims">
    <h3>The paper’s claims, put to the test</h3>
    <p class="muted">{{ paper.authors }}, “{{ paper.title }}”, {{ paper.year }}</p>
    <NoticeBar v-if="error" tone="danger">{{ error }}</NoticeBar>
    <p v-else-if="!checked" class="muted">Checking the claims…</p>
    <template v-else>
      <NoticeBar v-if="checked.unfinished" tone="warning"
        >{{ checked.unfinished }} A verdict may still change.</NoticeBar
      >
      <NoticeBar v-if="checked.leftOut" tone="warning">{{ checked.leftOut }}</NoticeBar>
      <NoticeBar v-if="checked.changes.length > 0" tone="accent">
        This study differs from its preset, so the verdicts are for these settings:
        <ul>
          <li v-for="change in checked.changes" :key="change">{{ change }}</li>
        </ul>
      </NoticeBar>
      <ol>
        <li v-for="{ statement, verdict, measured, figures, readings } in checked.claims" :key="statement">
          <strong :style="{ color: LOOKS[verdict].color }">
            <component :is="LOOKS[verdict].icon" :size="18" />{{ capitalised(verdict) }}
          </strong>
          <div>
            {{ statement }}
            <span v-if="figures.length > 0" class="muted">(Fig. {{ figures.join(', ') }})</span>
            <div class="muted">Measured: {{ measured }}</div>
            <div v-for="reading in readings" :key="reading.statement" class="reading">
              <em>{{ AFTER_THE_FACT }}:</em> {{ reading.statement }}
              <div v-if="reading.waitsFor" class="muted">
                Not tested yet: this reading needs a run of the preset <code>{{ reading.waitsFor }}</code>.
                <NButton
                  v-if="!workbench.project?.readOnly"
                  size="tiny"
                  secondary
                  :disabled="isUnderWay(reading.waitsFor)"
                  @click="runPreset($event, reading.waitsFor)"
                  >{{ isUnderWay(reading.waitsFor) ? 'Running…' : 'Test this reading' }}</NButton
                >
              </div>
              <div v-else class="muted">
                <span :style="{ color: LOOKS[reading.verdict].color }">{{ capitalised(reading.verdict) }}</span> under
                this reading: {{ reading.measured }}
              </div>
            </div>
          </div>
        </li>
      </ol>
      <p v-for="text in HOW_TO_READ" :key="text" class="muted">{{ text }}</p>
    </template>
  </section>
</template>

<style scoped>
section {
  display: grid;
  gap: 6px;
}

h3,
p,
ul,
ol {
  margin: 0;
}

h3 {
  font-size: 14px;
  font-weight: 600;
}

p {
  font-size: 13px;
}

ul {
  padding-left: 18px;
}

ol {
  padding: 0;
}

ol > li {
  display: grid;
  grid-template-columns: 160px 1fr;
  align-items: start;
  padding: 8px 0;
  border-bottom: 1px solid var(--border);
}

.reading {
  margin-top: 6px;
  padding-left: 10px;
  border-left: 2px solid var(--border);
}

strong {
  display: flex;
  align-items: center;
  gap: 6px;
  font-weight: 600;
}
</style>
