<script setup lang="ts">
import { X } from '@lucide/vue'
import type { RecentProject } from '../../../src-shared/api/state'
import { api } from '../../bridge/api'
import { formatDate } from '../../components/dates'
import IconButton from '../../components/IconButton.vue'
import { useAction } from '../../composables/use-action'

defineProps<{ recent: RecentProject[] }>()
const attempt = useAction()
</script>

<template>
  <section aria-label="Recent projects">
    <h2 class="muted">Recent projects</h2>
    <small v-if="recent.length === 0" class="muted">Projects that you open appear here.</small>
    <div v-for="{ path, name, exists, openedAt } in recent" :key="path" class="row">
      <button
        class="plain-button"
        :title="path"
        :aria-label="`Open ${name}`"
        @click="attempt(() => api.openRecent({ path }))"
      >
        <span class="one-line" :class="{ muted: !exists }">{{ name }}</span>
        <small v-if="exists" class="muted one-line">{{ formatDate(openedAt) }} · {{ path }}</small>
        <small v-else class="fault one-line">Missing · {{ path }}</small>
      </button>
      <IconButton
        :icon="X"
        :label="`Remove ${name} from the list`"
        @click="attempt(() => api.forgetRecent({ path }))"
      />
    </div>
  </section>
</template>

<style scoped>
section {
  flex: 1;
  margin: 12px -8px 0;
  padding: 0 8px;
  overflow: auto;
}

h2 {
  margin: 0 0 4px;
  font-size: 13px;
}

.row {
  display: flex;
  align-items: center;
  margin: 0 -8px;
}

.plain-button {
  display: grid;
  flex: 1;
  min-width: 0;
  padding: 5px 8px;
}

small {
  font-size: 12px;
}
</style>
