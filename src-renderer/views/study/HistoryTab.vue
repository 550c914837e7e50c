<script setup lang="ts">
import { NButton, useMessage } from 'naive-ui'
import { computed, shallowReactive } from 'vue'
import { settingList } from '../../../src-shared/analysis/setting-list'
import type { StudyEntry } from '../../../src-shared/api/state'
import type { HistoryEntry } from '../../../src-shared/api/studies'
import { UserError } from '../../../src-shared/errors'
import { plural } from '../../../src-shared/format'
import { formatCount } from '../../../src-shared/limits'
import { MOST_OVERLAID } from '../../../src-shared/study/figure-settings'
import { planStudy } from '../../../src-shared/study/plan'
import { api } from '../../bridge/api'
import { formatDateTime } from '../../components/dates'
import NoticeBar from '../../components/NoticeBar.vue'
import { useAction } from '../../composables/use-action'
import { useHistory } from '../../composables/use-history'
import { useDrafts } from '../../stores/drafts'
import { useWorkbench } from '../../stores/workbench'
import { useFigureSettings } from '../dashboard/use-figure-settings'

const { entry } = defineProps<{ entry: StudyEntry }>()
const workbench = useWorkbench()
const drafts = useDrafts()
const attempt = useAction()
const message = useMessage()
const { settingsOf, change } = useFigureSettings(() => entry)
const { data: history, error } = useHistory(() => entry)

const newestFirst = computed(() => history.value?.toReversed() ?? [])
const unfolded = shallowReactive(new Set<string>())

function when({ firstRun, lastRun }: HistoryEntry): string {
  const [first, last] = [firstRun, lastRun].map((date) => date && formatDateTime(date))
  return `${first ?? 'Before dates were kept'}${last && last !== first ? `; last run ${last}` : ''}`
}

const trialsOf = ({ stored, total }: HistoryEntry): string =>
  (stored < total ? `${formatCount(stored)} of ` : '') + plural(total, 'trial')

async function restore({ id, number }: HistoryEntry): Promise<void> {
  if (!(await drafts.isSaved(entry.id))) throw new UserError('Mend or discard the unsaved edits of the set-up first.')
  await api.restoreSettings({ id: entry.id, entry: id })
  message.success(`Restored the settings of run ${number}.`)
}

async function overlay({ id }: HistoryEntry): Promise<void> {
  const studies = [...new Set([...(settingsOf('overlay').studies ?? []), id])]
  if (studies.length > MOST_OVERLAID) throw new UserError(`An overlay holds at most ${MOST_OVERLAID} others.`)
  change('overlay', { studies })
  await workbench.setView(entry.id, { tab: 'dashboard', dashboardView: 'overlay' })
}
</script>

<template>
  <div class="history">
    <NoticeBar v-if="error" tone="danger">{{ error }}</NoticeBar>
    <p v-else-if="history?.length === 0" class="muted">
      This study has not run yet. Each run under new settings adds an entry here, to restore or overlay later.
    </p>
    <ol aria-label="History">
      <li v-for="run in newestFirst" :key="run.id" class="panel" :class="{ current: run.isCurrent }">
        <header>
          <h3>Run {{ run.number }}</h3>
          <span class="muted">{{ when(run) }} · {{ trialsOf(run) }}</span>
          <strong v-if="run.isCurrent">Current settings</strong>
          <template v-else>
            <NButton
              size="small"
              :aria-label="`Overlay run ${run.number}`"
              :disabled="run.stored === 0"
              @click="attempt(() => overlay(run))"
            >
              Overlay
            </NButton>
            <NButton
              size="small"
              :aria-label="`Restore run ${run.number}`"
              :title="run.restoring.join('\n')"
              :disabled="workbench.project?.readOnly"
              @click="attempt(() => restore(run))"
            >
              Restore
            </NButton>
          </template>
        </header>
        <ul>
          <li v-for="line in run.changes" :key="line">{{ line }}</li>
        </ul>
        <details @toggle="unfolded.add(run.id)">
          <summary class="muted">All settings</summary>
          <dl v-if="unfolded.has(run.id)">
            <template
              v-for="{ label, value } in settingList(planStudy(run.study, workbench.project?.channels ?? []))"
              :key="label"
            >
              <dt class="muted">{{ label }}</dt>
              <dd>{{ value }}</dd>
            </template>
          </dl>
        </details>
      </li>
    </ol>
  </div>
</template>

<style scoped>
.history {
  max-width: 900px;
  padding: 12px 16px;
  overflow-wrap: anywhere;
}

ol {
  display: grid;
  gap: 8px;
}

ol,
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

.current {
  box-shadow: inset 3px 0 var(--accent);
}

header {
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 28px;
}

header span {
  flex: 1;
}

h3 {
  margin: 0;
  font-size: 14px;
}

strong {
  color: var(--accent);
}

header span,
strong,
details {
  font-size: 13px;
}

summary {
  width: fit-content;
  cursor: pointer;
}

dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  margin: 4px 0 0;
  column-gap: 16px;
}

dd {
  margin: 0;
}
</style>
