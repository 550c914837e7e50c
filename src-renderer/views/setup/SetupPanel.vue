<script setup lang="ts">
defineProps<{ title: string; hint?: string }>()
</script>

<template>
  <section class="panel" :aria-label="title">
    <header>
      <h2>{{ title }}</h2>
      <small class="muted">{{ hint }}</small>
      <slot name="actions" />
    </header>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  padding: 8px 14px 12px;
}

header {
  display: flex;
  align-items: center;
  gap: 10px;
  min-height: 28px;
}

h2 {
  margin: 0;
  font-size: 14px;
}

small {
  flex: 1;
  font-size: 12px;
}
</style>
