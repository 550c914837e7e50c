<script setup lang="ts">
import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from '@lucide/vue'
import { computed } from 'vue'
import { formatCount } from '../../../src-shared/limits'
import IconButton from '../../components/IconButton.vue'

const { total, size } = defineProps<{ total: number; size: number; page: number }>()
defineEmits<{ turn: [page: number] }>()
const last = computed(() => Math.ceil(total / size) - 1)
</script>

<template>
  <nav v-if="last > 0" aria-label="Pages">
    <IconButton :icon="ChevronsLeft" label="First page" :disabled="page === 0" @click="$emit('turn', 0)" />
    <IconButton :icon="ChevronLeft" label="Previous page" :disabled="page === 0" @click="$emit('turn', page - 1)" />
    <span class="muted">
      {{ formatCount(page * size + 1) }} to {{ formatCount(Math.min(total, (page + 1) * size)) }} of
      {{ formatCount(total) }}
    </span>
    <IconButton :icon="ChevronRight" label="Next page" :disabled="page >= last" @click="$emit('turn', page + 1)" />
    <IconButton :icon="ChevronsRight" label="Last page" :disabled="page >= last" @click="$emit('turn', last)" />
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex: none;
  align-items: center;
  gap: 2px;
  font-size: 13px;
  font-variant-numeric: tabular-nums;
}
</style>
