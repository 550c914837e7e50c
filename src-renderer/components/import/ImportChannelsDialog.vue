<script setup lang="ts">
import type { StudyEntry } from '../../../src-shared/api/state'

defineProps<{ entry: StudyEntry }>()
const show = defineModel<boolean>('show', { required: true })
</script>

<template>
  <p v-if="show">{{ entry.study.name }}</p>
</template>
