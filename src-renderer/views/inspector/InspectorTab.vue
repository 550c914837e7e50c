<script setup lang="ts">
import type { StudyEntry } from '../../../src-shared/api/state'

defineProps<{ entry: StudyEntry }>()
</script>

<template>
  <p>{{ entry.study.name }}</p>
</template>
