<script setup lang="ts">
import { NButton } from 'naive-ui'
import { onBeforeUnmount, ref } from 'vue'
import { checkRows } from '../../../../../src-shared/analysis/algorithm-check'
import { api } from '../../../../bridge/api'
import AppDialog from '../../../../components/AppDialog.vue'
import NoticeBar from '../../../../components/NoticeBar.vue'
import { useQuery } from '../../../../composables/use-query'
import { useEditor } from '../../editor'
import CodeBlock from './CodeBlock.vue'

const { id, name } = defineProps<{ id: string; name: string }>()
const emit = defineEmits<{ close: [] }>()
const { system, draft } = useEditor()

const attempts = ref(0)
const {
  data: check,
  error,
  isLoading
} = useQuery(
  () => attempts.value,
  async () => (await draft.isSaved(), api.checkAlgorithm({ id, name }))
)
onBeforeUnmount(() => isLoading.value && void api.stopAlgorithmCheck({}))
</script>

<template>
  <AppDialog show :title="`Check of ${name}`" :width="680" @update:show="emit('close')">
    <p v-if="isLoading" class="muted" role="status">Solving one draw…</p>
    <NoticeBar v-else-if="error" tone="danger">{{ error }}</NoticeBar>
    <template v-else-if="check">
      <p class="muted">{{ check.place }}, with the file as it is now. Nothing is stored.</p>
      <dl>
        <template v-for="([label, value], row) in checkRows(system, check)" :key="row">
          <dt class="muted">{{ label }}</dt>
          <dd :class="row === 0 && (check.report.objective === null ? 'bad' : 'good')">{{ value }}</dd>
        </template>
      </dl>
      <CodeBlock v-if="check.printed" label="What it printed" :text="check.printed" />
    </template>
    <template #actions>
      <NButton :loading="isLoading" @click="attempts++">Check again</NButton>
      <NButton @click="emit('close')">Close</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
p {
  margin: 0 0 10px;
}

dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 3px 16px;
  margin: 0;
}

dd {
  margin: 0;
  overflow-wrap: anywhere;
}

.good {
  color: var(--good);
}

.bad {
  color: var(--danger);
}
</style>
