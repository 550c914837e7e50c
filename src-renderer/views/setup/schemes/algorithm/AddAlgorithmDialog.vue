<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref, shallowRef, watch } from 'vue'
import { TEMPLATE_ENDINGS, type TemplateLanguage } from '../../../../../src-shared/api/algorithms'
import { messageOf } from '../../../../../src-shared/errors'
import type { AlgorithmChoice } from '../../../../../src-shared/study/algorithm'
import { api } from '../../../../bridge/api'
import AppDialog from '../../../../components/AppDialog.vue'
import ChoiceInput from '../../../../components/ChoiceInput.vue'
import PlainInput from '../../../../components/import/PlainInput.vue'
import NoticeBar from '../../../../components/NoticeBar.vue'
import { useQuery } from '../../../../composables/use-query'
import { useWorkbench } from '../../../../stores/workbench'
import { useEditor } from '../../editor'
import InterpreterFields from './InterpreterFields.vue'

const LANGUAGES = [
  { value: 'python', label: 'Python' },
  { value: 'octave', label: 'Octave or MATLAB' },
  { value: 'javascript', label: 'JavaScript' }
] as const

/** With `choice`, that scheme gets the file, in place of a new scheme. */
const { id, choice } = defineProps<{ id: string; choice?: AlgorithmChoice }>()
const emit = defineEmits<{ close: []; added: [name: string] }>()
const workbench = useWorkbench()
const { draft } = useEditor()

const { data: setup } = useQuery(
  () => id,
  () => api.getAlgorithmFolder({})
)
const language = ref<TemplateLanguage>('python')
const newName = ref('mine.py')
const path = ref(choice?.algorithm.file ?? '')
const busy = ref<'template' | 'file' | null>(null)
const error = ref('')
const added = shallowRef<Awaited<ReturnType<typeof api.addAlgorithm>> | null>(null)
const isDesktop = computed(() => workbench.state?.host === 'electron')

watch([language, setup], () => {
  const stem = newName.value.replace(/\.\w*$/, '') || 'mine'
  const named = (suffix: string): string => stem + suffix + TEMPLATE_ENDINGS[language.value]
  let name = named('')
  for (let number = 2; setup.value?.files.includes(name); number++) name = named(String(number))
  newName.value = name
})

async function add(kind: 'template' | 'file', wanted: () => Promise<string | null> | string): Promise<void> {
  if (busy.value) return
  busy.value = kind
  error.value = ''
  try {
    if (!(await draft.isSaved())) throw new Error('Mend the set-up first: it has a change that cannot be saved.')
    const file = await wanted()
    const template = kind === 'template' ? language.value : undefined
    if (file) added.value = await api.addAlgorithm({ id, path: file, template, name: choice?.name })
    if (added.value) emit('added', added.value.name)
    if (added.value && !added.value.fault && !template) emit('close')
  } catch (fault) {
    error.value = messageOf(fault)
  }
  busy.value = null
}

function close(): void {
  if (busy.value) void api.stopAlgorithmCheck({})
  emit('close')
}
</script>

<template>
  <AppDialog
    show
    :title="choice ? `The file of ${choice.name}` : 'Your own algorithm'"
    :width="620"
    @update:show="close"
  >
    <template v-if="added">
      <p>“{{ added.name }}” runs this file. Edit it in your own editor, save it and press Run.</p>
      <p>
        <code class="path">{{ added.file }}</code>
      </p>
      <NoticeBar v-if="added.fault" tone="warning">It does not load yet: {{ added.fault }}</NoticeBar>
    </template>
    <template v-else>
      <section v-if="!choice">
        <h3>Start from a working template</h3>
        <form class="controls" @submit.prevent="add('template', () => newName)">
          <ChoiceInput v-model:value="language" class="language" label="Language" :choices="LANGUAGES" />
          <PlainInput v-model:value="newName" label="Name of the new file" placeholder="mine.py" />
          <NButton
            size="small"
            type="primary"
            attr-type="submit"
            :disabled="!newName.trim()"
            :loading="busy === 'template'"
          >
            Write the template
          </NButton>
        </form>
        <small class="muted path">It goes beside the project, in {{ setup?.folder }}</small>
      </section>
      <section>
        <h3 v-if="!choice">Or use a file of yours</h3>
        <form class="controls" @submit.prevent="add('file', () => path)">
          <PlainInput
            v-model:value="path"
            label="Path of the file"
            placeholder="Path of a .py, .m or .js file, or of a program"
          />
          <NButton v-if="isDesktop" size="small" @click="add('file', () => api.browseForAlgorithm({}))"
            >Browse…</NButton
          >
          <NButton size="small" attr-type="submit" :disabled="!path.trim()" :loading="busy === 'file'"
            >Use this file</NButton
          >
        </form>
        <div v-if="setup?.files.length" class="near">
          <span class="muted">Beside the project:</span>
          <NButton v-for="file in setup.files" :key="file" size="tiny" quaternary type="primary" @click="path = file">
            {{ file }}
          </NButton>
        </div>
        <small class="muted"
          >The code runs on this computer with your rights, so choose only a file that you trust.</small
        >
      </section>
      <NoticeBar v-if="error" tone="danger">{{ error }}</NoticeBar>
    </template>
    <details :open="Boolean(added?.fault)">
      <summary class="muted">Interpreters</summary>
      <InterpreterFields />
    </details>
    <template #actions>
      <NButton :type="added ? 'primary' : 'default'" @click="close">{{ added ? 'Done' : 'Cancel' }}</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
section,
p {
  margin: 0 0 14px;
}

h3 {
  margin: 0 0 6px;
  font-size: 14px;
}

.controls {
  display: flex;
  gap: 8px;
  margin-bottom: 4px;
}

.language {
  flex: 0 0 160px;
}

.near {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  font-size: 12px;
}

.path {
  overflow-wrap: anywhere;
}

code {
  user-select: all;
}

details {
  margin-top: 10px;
}

summary {
  cursor: pointer;
}
</style>
