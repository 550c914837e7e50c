<script setup lang="ts">
import { useWorkbench } from './stores/workbench'
const workbench = useWorkbench()
</script>

<template>
  <p>{{ workbench.state?.version }}</p>
</template>
