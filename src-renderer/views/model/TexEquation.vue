<script setup lang="ts">
import katex from 'katex'
import 'katex/dist/katex.min.css'
import { useTemplateRef, watchPostEffect } from 'vue'

const props = defineProps<{ tex: string }>()
const holder = useTemplateRef('holder')

watchPostEffect(() => {
  if (holder.value) katex.render(props.tex, holder.value, { displayMode: true, fleqn: true })
})
</script>

<template>
  <div ref="holder" class="equation" />
</template>

<style scoped>
.equation {
  overflow: auto hidden;
}

.equation :deep(.katex-display) {
  margin: 6px 0;
}
</style>
