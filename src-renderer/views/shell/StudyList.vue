<script setup lang="ts">
import { ArrowDownUp, Plus, Settings, X } from '@lucide/vue'
import { NButton, NInput } from 'naive-ui'
import { computed, nextTick, ref } from 'vue'
import { STUDY_ORDERS, type ProjectState } from '../../../src-shared/api/state'
import { api } from '../../bridge/api'
import ActionMenu from '../../components/ActionMenu.vue'
import IconButton from '../../components/IconButton.vue'
import { useAction } from '../../composables/use-action'
import { useCommands } from '../../composables/use-commands'
import { useStudyList } from '../../stores/study-list'
import { useWorkbench } from '../../stores/workbench'
import { isActive } from '../study/run-status'
import StudyListItem from './StudyListItem.vue'
import { useMenuItem } from './use-menu-item'
import { useStudyMenu } from './use-study-menu'

const ORDER_LABELS = { added: 'Order added', name: 'Name', edited: 'Last edited', run: 'Last run' }
const PAGE = 10

const { project } = defineProps<{ project: ProjectState }>()
const workbench = useWorkbench()
const list = useStudyList()
const perform = useCommands()
const attempt = useAction()
const item = useMenuItem()
const studyMenu = useStudyMenu()

const isBusy = computed(() => Object.values(workbench.progress).some(isActive))
const dismissedStep = ref(0)
const lastDeleted = computed(() => project.edits.deleted.findLast(({ step }) => step > dismissedStep.value))

const orders = computed(() =>
  STUDY_ORDERS.map((order) => ({
    label: ORDER_LABELS[order],
    keys: order === project.studyOrder ? '✓' : undefined,
    action: () => attempt(() => api.setStudyOrder({ order }))
  }))
)

/** The list is one stop for Tab; arrow keys move within it. */
const tabStop = computed(() => (list.listed.find(({ id }) => id === project.selected) ?? list.listed.at(0))?.id)
const menuAt = ref<{ x: number; y: number } | null>(null)

function goTo(id: string | undefined): void {
  if (id === undefined) return
  void attempt(() => workbench.select(id))
  void list.focus()
}

function onKey(event: KeyboardEvent, index: number): void {
  if (menuAt.value || event.ctrlKey || event.metaKey || event.altKey) return
  const last = list.listed.length - 1
  const steps: Partial<Record<string, number>> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -PAGE,
    PageDown: PAGE,
    Home: -last,
    End: last
  }
  const step = steps[event.key]
  const command = event.key === 'F2' ? 'renameStudy' : event.key === 'Delete' ? 'deleteStudy' : undefined
  if (step === undefined && !(command && !project.readOnly && !event.repeat)) return
  event.preventDefault()
  goTo(list.listed[Math.max(0, Math.min(last, index + (step ?? 0)))].id)
  // A new selection closes a study's dialogs, so it must be there first.
  if (command) void nextTick(() => perform(command))
}

function openMenu({ clientX: x, clientY: y }: MouseEvent, id: string): void {
  goTo(id)
  menuAt.value = { x, y }
}
</script>

<template>
  <div class="heading">
    <h2 class="muted">Studies</h2>
    <NButton
      size="small"
      quaternary
      type="primary"
      data-new-study
      :disabled="project.readOnly"
      @click="perform('newStudy')"
    >
      <template #icon><Plus :size="16" /></template>
      New study
    </NButton>
  </div>
  <div v-if="project.studies.length > 1 || list.search" class="find">
    <NInput
      v-model:value="list.search"
      size="small"
      placeholder="Search"
      clearable
      :input-props="{ 'aria-label': 'Search the studies', spellcheck: false }"
      @keydown.enter.prevent="goTo(list.listed.at(0)?.id)"
      @keydown.down.prevent="goTo(list.listed.at(0)?.id)"
      @keydown.esc="list.search = ''"
    />
    <ActionMenu v-slot="{ trigger }" :groups="[orders]">
      <IconButton v-bind="trigger" :icon="ArrowDownUp" :label="`Sort menu: ${ORDER_LABELS[project.studyOrder]}`" />
    </ActionMenu>
  </div>
  <nav aria-label="Studies">
    <StudyListItem
      v-for="(entry, index) in list.listed"
      :key="entry.id"
      :entry
      :order="project.studyOrder"
      :tabindex="entry.id === tabStop ? 0 : -1"
      @keydown="onKey($event, index)"
      @contextmenu.prevent="openMenu($event, entry.id)"
    />
    <p v-if="list.search && list.listed.length === 0" class="muted" role="status">No study matches.</p>
  </nav>
  <ActionMenu v-model:at="menuAt" :groups="[[item('Run', 'run', project.readOnly)], ...studyMenu]" />
  <slot />
  <div v-if="lastDeleted" class="deleted" role="status">
    <span class="one-line" :title="lastDeleted.name">Deleted “{{ lastDeleted.name }}”</span>
    <NButton size="small" text type="primary" @click="perform('undoDelete')">Undo</NButton>
    <IconButton :icon="X" label="Dismiss" @click="dismissedStep = project.edits.step" />
  </div>
  <div class="footer">
    <NButton v-if="project.studies.length > 1" size="small" :disabled="project.readOnly" @click="perform('runAll')">
      Run all
    </NButton>
    <NButton v-if="isBusy && project.studies.length > 1" size="small" @click="perform('cancelAll')">Stop all</NButton>
    <IconButton class="last" :icon="Settings" label="Preferences" @click="perform('preferences')" />
  </div>
</template>

<style scoped>
.heading,
.footer,
.deleted {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 6px 8px 6px 16px;
}

.heading {
  justify-content: space-between;
  border-top: 1px solid var(--border);
}

h2 {
  margin: 0;
  font-size: 13px;
}

.find {
  display: flex;
  gap: 2px;
  padding: 0 8px 6px 16px;
}

nav p {
  margin: 4px 8px;
  font-size: 13px;
}

nav {
  flex: 1;
  padding: 0 8px;
  overflow: auto;
}

.deleted {
  background: var(--accent-soft);
  font-size: 13px;
}

.deleted span {
  flex: 1;
}

.footer {
  border-top: 1px solid var(--border);
}

.last {
  margin-left: auto;
}
</style>
