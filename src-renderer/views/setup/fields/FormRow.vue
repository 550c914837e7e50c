<script setup lang="ts">
import OursMark from '../../../components/OursMark.vue'

defineProps<{ label: string; help: string; ours?: boolean; wide?: boolean }>()
</script>

<template>
  <div class="row" :class="{ wide }">
    <div>
      <div class="label">{{ label }}<OursMark v-if="ours" /></div>
      <div class="help muted">{{ help }}</div>
    </div>
    <div><slot /></div>
  </div>
</template>

<style scoped>
.row {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 176px;
  gap: 4px 14px;
}

.wide {
  grid-template-columns: minmax(0, 1fr);
}

.label {
  font-size: 13px;
}

.help {
  font-size: 11.5px;
  line-height: 1.35;
}
</style>
