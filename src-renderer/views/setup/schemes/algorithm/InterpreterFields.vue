<script setup lang="ts">
import { ref } from 'vue'
import type { InterpreterChoices } from '../../../../../src-shared/api/algorithms'
import { api } from '../../../../bridge/api'
import TypedInput from '../../../../components/TypedInput.vue'
import { useAction } from '../../../../composables/use-action'

const FIELDS = [
  { key: 'python', label: 'Python', placeholder: 'A virtual environment, or else python3 on the PATH' },
  { key: 'octave', label: 'Octave or MATLAB', placeholder: 'octave or matlab on the PATH' }
] as const

const attempt = useAction()
const interpreters = ref<InterpreterChoices | null>(null)
void attempt(async () => (interpreters.value = await api.getInterpreters({})))

function choose(chosen: InterpreterChoices): void {
  interpreters.value = chosen
  void attempt(() => api.setInterpreters({ interpreters: chosen }))
}
</script>

<template>
  <div v-if="interpreters" class="fields">
    <template v-for="{ key, label, placeholder } in FIELDS" :key="key">
      <span>{{ label }}</span>
      <TypedInput
        v-bind="{ label, placeholder }"
        :shown="interpreters[key]"
        :read="(text: string) => ({ value: text.trim() })"
        @commit="choose({ ...interpreters, [key]: $event })"
      />
    </template>
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: center;
  gap: 6px 12px;
  margin-top: 6px;
}
</style>
