<script setup lang="ts">
import { darkTheme, NConfigProvider, NMessageProvider, type GlobalThemeOverrides } from 'naive-ui'
import { computed } from 'vue'
import { useWorkbench } from './stores/workbench'
import AppWindow from './views/shell/AppWindow.vue'

const workbench = useWorkbench()

/** The component library takes its colours from style.css. It mixes them, so it needs values, not variables. */
const overrides = computed<GlobalThemeOverrides>(() => {
  const style = getComputedStyle(document.documentElement)
  const read = (name: string): string => style.getPropertyValue(`--${name}`).trim()
  const [accent, accentHover] = [read('accent'), read('accent-hover')]
  return {
    common: {
      primaryColor: accent,
      primaryColorHover: accentHover,
      primaryColorPressed: accent,
      primaryColorSuppl: accentHover,
      infoColor: accent,
      successColor: read('good'),
      warningColor: read('warning'),
      errorColor: read('danger'),
      textColor1: read('text'),
      textColor2: read('text'),
      textColor3: read('muted'),
      placeholderColor: read('faint'),
      cardColor: read('surface'),
      modalColor: read('surface'),
      inputColor: read('field'),
      tableColor: read('surface'),
      popoverColor: read(workbench.theme === 'dark' ? 'border' : 'surface'),
      borderRadius: '6px',
      fontFamily: read('font'),
      fontWeightStrong: '600'
    }
  }
})
</script>

<template>
  <NConfigProvider abstract :theme="workbench.theme === 'dark' ? darkTheme : null" :theme-overrides="overrides">
    <NMessageProvider placement="bottom" :max="3" container-style="bottom: 44px">
      <AppWindow />
    </NMessageProvider>
  </NConfigProvider>
</template>
