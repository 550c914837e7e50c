<script setup lang="ts">
import type { AppState, Preferences } from '../../../src-shared/api/state'
import { plural } from '../../../src-shared/format'
import { LIMITS } from '../../../src-shared/limits'
import { api } from '../../bridge/api'
import AppDialog from '../../components/AppDialog.vue'
import ChoiceInput from '../../components/ChoiceInput.vue'
import QuantityInput from '../../components/QuantityInput.vue'
import { useAction } from '../../composables/use-action'
import InterpreterFields from '../setup/schemes/algorithm/InterpreterFields.vue'
import { SHORTCUTS, shortcutText } from './shortcuts'

defineProps<{ state: AppState }>()
const show = defineModel<boolean>('show', { required: true })
const attempt = useAction()

const THEMES = [
  { value: 'system', label: 'As the system' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' }
] as const

const COMMANDS = new Map(SHORTCUTS.map(({ command, label }) => [command, label]))

const set = (changes: Partial<Preferences>): Promise<void> => attempt(() => api.setPreferences(changes))
</script>

<template>
  <AppDialog v-model:show="show" title="Preferences" :width="520">
    <div class="settings">
      <span>Theme</span>
      <ChoiceInput
        label="Theme"
        :choices="THEMES"
        :value="state.preferences.theme"
        @update:value="set({ theme: $event })"
      />
      <span>Workers</span>
      <div>
        <QuantityInput
          label="Workers"
          unit=""
          :range="{ min: 1, max: LIMITS.workers, integer: true }"
          :value="state.preferences.workers"
          @update:value="set({ workers: $event })"
        />
        <small class="muted">
          Solver processes for the next run. This machine has {{ plural(state.cores, 'core') }}. Results do not depend
          on the number.
        </small>
      </div>
    </div>
    <details>
      <summary>Interpreters</summary>
      <InterpreterFields />
    </details>
    <h3>Keyboard</h3>
    <dl>
      <div v-for="[command, label] in COMMANDS" :key="command">
        <dt>{{ label }}</dt>
        <dd class="muted">{{ shortcutText(command, state.host) }}</dd>
      </div>
    </dl>
  </AppDialog>
</template>

<style scoped>
.settings {
  display: grid;
  grid-template-columns: 90px 1fr;
  align-items: baseline;
  gap: 10px;
}

details {
  margin-top: 12px;
}

summary {
  font-weight: 600;
  cursor: pointer;
}

h3 {
  margin: 16px 0 4px;
  font-size: 14px;
}

dl {
  margin: 0;
  columns: 2;
  column-gap: 32px;
  font-size: 13px;
}

dl div {
  display: flex;
  justify-content: space-between;
  padding: 2px 0;
}

dd {
  margin: 0;
}
</style>
