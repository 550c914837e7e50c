<template>
  <sup title="The paper gives no value, so the default is our choice.">†</sup>
</template>

<style scoped>
sup {
  margin-left: 2px;
  color: var(--warning);
  font-weight: normal;
  line-height: 0;
  cursor: help;
}
</style>
