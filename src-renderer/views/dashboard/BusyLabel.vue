<template>
  <span class="busy muted" role="status"><slot /></span>
</template>

<style scoped>
/* A quick answer comes before this shows, so nothing flickers. */
.busy {
  display: inline-flex;
  align-items: center;
  gap: 8px;
  font-size: 13px;
  white-space: nowrap;
  animation: wait 0.3s step-end;
}

@keyframes wait {
  from {
    visibility: hidden;
  }
}
</style>
