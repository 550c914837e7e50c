<template>
  <div class="swept" title="The sweep sets this number."><slot /></div>
</template>

<style scoped>
.swept {
  align-self: start;
  min-height: 28px;
  padding: 4px 9px;
  border: 1px dashed var(--accent);
  border-radius: 6px;
  background: var(--accent-soft);
  font-size: 12px;
}
</style>
