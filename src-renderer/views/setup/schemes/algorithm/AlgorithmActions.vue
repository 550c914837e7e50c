<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import type { AlgorithmChoice } from '../../../../../src-shared/study/algorithm'
import type { CodeState } from '../../../../../src-shared/study/results'
import { useEditor } from '../../editor'
import AddAlgorithmDialog from './AddAlgorithmDialog.vue'
import CheckDialog from './CheckDialog.vue'
import VersionsDialog from './VersionsDialog.vue'

defineProps<{ id: string; choice: AlgorithmChoice; code?: CodeState }>()
const { readOnly } = useEditor()
const dialog = ref<'check' | 'versions' | 'file' | null>(null)
</script>

<template>
  <div class="actions">
    <NButton size="tiny" :disabled="code?.state === 'not allowed'" @click="dialog = 'check'">Check</NButton>
    <NButton size="tiny" @click="dialog = 'versions'">Versions…</NButton>
    <NButton
      v-if="!choice.algorithm.pinned"
      size="tiny"
      :type="code && code.state !== 'changed' ? 'primary' : 'default'"
      :disabled="readOnly"
      :title="choice.algorithm.file"
      @click="dialog = 'file'"
    >
      {{ code?.state === 'not allowed' ? 'Allow…' : 'File…' }}
    </NButton>
    <CheckDialog v-if="dialog === 'check'" :id="id" :name="choice.name" @close="dialog = null" />
    <VersionsDialog v-if="dialog === 'versions'" :id="id" :name="choice.name" @close="dialog = null" />
    <AddAlgorithmDialog v-if="dialog === 'file'" v-bind="{ id, choice }" @close="dialog = null" />
  </div>
</template>

<style scoped>
.actions {
  display: flex;
  gap: 6px;
  margin: 4px 0 0 44px;
}
</style>
